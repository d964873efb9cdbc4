import type { JsonObject } from '@bufbuild/protobuf';
import { sha256 } from '@noble/hashes/sha2.js';
import { toBase64, toHex, utf8 } from '../../lib/bytes.ts';
import { ATTRIBUTE_VALUES, PAYLOADS } from './dataset.ts';
import type { SeededRandom } from './seeded-random.ts';

const NUMERIC = ['NUM_GT', 'NUM_GE', 'NUM_LT', 'NUM_LE'];
const TEXTUAL = [
  'STRING_EQUAL',
  'STRING_EQUAL',
  'STRING_NOT_EQUAL',
  'COMMON_PREFIX',
  'COMMON_PREFIX',
  'NOT_PRESENT',
];
const FLAGS = ['$Object:ROOT', '$Object:PHY'];
const REFUSED_KEYS = ['', '$Object:objectID', '$Object:containerID', '$Object:homomorphicHash'];
const ODD_VALUES = ['', 'zz', '0', '-', '1e3', 'N', `-${2n ** 256n - 1n}`, `-${2n ** 256n}`];
/** Asked for as an attribute, it makes a node count an error against its shard. */
const SPLIT_ID = '$Object:split.splitID';

interface Filter extends JsonObject {
  key: string;
  matchType: string;
  value: string;
}

function valuesByKey(container: string): Record<string, string[]> {
  const split = `${container}_split`;
  const locked = `${container}_locked`;
  return {
    ...ATTRIBUTE_VALUES,
    Name: ['1', '10', 'split', 'removed', 'locked'],
    Absent: ['x'],
    '$Object:payloadLength': ['0', '1', '10', '11', '26'],
    '$Object:objectType': ['REGULAR', 'TOMBSTONE', 'LOCK', 'LINK', 'regular'],
    '$Object:ownerID': ['{{account}}', '{{other}}'],
    '$Object:version': ['v2.25', 'v2', '2.25'],
    '$Object:creationEpoch': ['0', '1', '99999999'],
    '$Object:payloadHash': PAYLOADS.map((text) => toHex(sha256(utf8(text)))).flatMap((hex) => [
      hex,
      hex.toUpperCase(),
    ]),
    '$Object:split.parent': [`{{${split}}}`, `{{${locked}}}`],
    '$Object:split.first': [`{{${split}_first}}`, `{{${locked}}}`],
    [SPLIT_ID]: ['5b3c1d0e-8f0a-4c57-9d55-1f0b6d6e7a10'],
    '$Object:unknown': ['x'],
    __NEOFS__ASSOCIATE: [`{{${locked}}}`, `{{${container}_removed}}`],
  };
}

function randomFilter(random: SeededRandom, key: string, values: string[] = ['x']): Filter {
  if (FLAGS.includes(key) && random.chance(92))
    return { key, matchType: 'MATCH_TYPE_UNSPECIFIED', value: '' };
  const isNumeric = random.chance(/Level|Length|Epoch|Name/.test(key) ? 55 : 4);
  const matchType =
    random.maybe(2, ['MATCH_TYPE_UNSPECIFIED', '99']) ?? random.pick(isNumeric ? NUMERIC : TEXTUAL);
  const value = random.maybe(10, ODD_VALUES) ?? random.pick(values);
  const isCut = matchType === 'COMMON_PREFIX' && !value.includes('{{');
  return { key, matchType, value: isCut ? [...value].slice(0, random.below(5)).join('') : value };
}

/** Cursors that no node gave: of the right form for one kind of search or another, or of none. */
function madeUpCursor(random: SeededRandom, key: string): string {
  const id = '\x7f'.repeat(32);
  const entry = random.pick([
    id,
    `${key}\0/a\0${id}`,
    `${key}\0\0${id}`,
    `${key}\0\x01${'\0'.repeat(31)}\x05${id}`,
    `${key}\0\x02${'\0'.repeat(32)}${id}`,
    `Other\0a\0${id}`,
    'short',
  ]);
  return random.maybe(15, ['?', 'YQ']) ?? toBase64(utf8(entry));
}

export function randomSearch(random: SeededRandom, container: string): JsonObject {
  const values = valuesByKey(container);
  const keys = [...Object.keys(values), ...Object.keys(ATTRIBUTE_VALUES), ...FLAGS, ...FLAGS];
  const anyKey = (): string => random.maybe(1, REFUSED_KEYS) ?? random.pick(keys);
  const lead = anyKey();
  const drawn = random.list(random.maybe(1, [9]) ?? random.pick([0, 1, 1, 1, 1, 2, 2, 2, 3]), (index) => {
    const key = index === 0 || random.chance(25) ? lead : anyKey();
    return randomFilter(random, key, values[key]);
  });
  // NOT_PRESENT beside another filter on the first key can crash a node.
  const filters = drawn.filter(
    ({ key, matchType }, index) =>
      index === 0 || key !== lead || ![matchType, drawn[0]?.matchType].includes('NOT_PRESENT'),
  );
  const wanted = random.list(random.maybe(1, [9]) ?? random.pick([0, 1, 2, 3]), (index) =>
    index === 0 && random.chance(97) ? lead : anyKey(),
  );
  const cursor = random.chance(8) ? madeUpCursor(random, lead) : '';
  return {
    version: random.maybe(1, [0, 2]) ?? 1,
    filters,
    attributes: wanted.includes(SPLIT_ID) || (filters.length === 0 && random.chance(90)) ? [] : wanted,
    count: random.maybe(2, [0, 1001]) ?? random.pick([1, 2, 5, 100, 1000]),
    ...(cursor && { cursor }),
  };
}
