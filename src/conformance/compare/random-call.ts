import type { JsonObject } from '@bufbuild/protobuf';
import type { CallSpec } from '../../inspect/console/call-spec.ts';
import { SPOIL_NAMES, SPOILS } from '../../inspect/console/spoils.ts';
import { methodNamed } from '../../inspect/wire/methods.ts';
import {
  BAD_IDS,
  BEARERS,
  lastingObjects,
  PAYLOADS,
  randomAttributes,
  READ_CONTAINERS,
  readableObjects,
  UNKNOWN_ID,
  WRITE_CONTAINERS,
} from './dataset.ts';
import { randomSearch } from './random-search.ts';
import type { SeededRandom } from './seeded-random.ts';

const POSITIONS = [
  '0',
  '0',
  '1',
  '5',
  '9',
  '10',
  '11',
  '20',
  '25',
  '26',
  '27',
  String(2n ** 63n),
  String(2n ** 64n - 1n),
];
const EXPIRY = '__NEOFS__EXPIRATION_EPOCH';
const FAR_EPOCH = '99999999';

const idOr = (random: SeededRandom, usual: string): string =>
  random.maybe(3, [UNKNOWN_ID, UNKNOWN_ID, ...BAD_IDS]) ?? usual;

function addressIn(random: SeededRandom, container: string, objects: string[]): JsonObject {
  return {
    containerID: idOr(random, `{{${container}}}`),
    objectID: idOr(random, random.pick([...objects, UNKNOWN_ID])),
  };
}

function read(random: SeededRandom): JsonObject {
  const container = random.pick(READ_CONTAINERS);
  return { address: addressIn(random, container, readableObjects(container)), raw: random.chance(20) };
}

const range = (random: SeededRandom): JsonObject => ({
  offset: random.pick(POSITIONS),
  length: random.pick(POSITIONS),
});

function get(random: SeededRandom): JsonObject {
  const ends = ['firstPos', 'lastPos']
    .filter(() => random.chance(70))
    .map((end) => [end, random.pick(POSITIONS)]);
  const kind = random.pick(['whole', 'range', 'extended']);
  return {
    ...read(random),
    ...((kind === 'range' || random.chance(2)) && { range: range(random) }),
    ...(kind === 'extended' && { extendedRange: Object.fromEntries(ends) as JsonObject }),
    payloadOnly: random.chance(25),
  };
}

function put(random: SeededRandom): Partial<CallSpec> {
  const container = random.pick(WRITE_CONTAINERS);
  const objectType = random.pick(['REGULAR', 'REGULAR', 'REGULAR', 'TOMBSTONE', 'LOCK']);
  const isRegular = objectType === 'REGULAR';
  const attributes = randomAttributes(random);
  const add = (key: string, value: string): unknown => attributes.push({ key, value });
  // A lock on a piece would change what a later tombstone for it is answered.
  const targets = lastingObjects(container).filter(
    (id) => objectType !== 'LOCK' || !/_(first|last)/.test(id),
  );
  const unknown = objectType === 'LOCK' ? UNKNOWN_ID.replace(/i$/, 'j') : UNKNOWN_ID;
  if (!isRegular && random.chance(92))
    add('__NEOFS__ASSOCIATE', random.maybe(8, BAD_IDS) ?? random.pick([...targets, unknown]));
  if (random.chance(isRegular ? 20 : 92))
    add(EXPIRY, random.maybe(20, ['0', '-1', 'soon', String(2n ** 64n)]) ?? FAR_EPOCH);
  const odd = random.maybe(8, [
    ['', 'x'],
    ['Empty', ''],
    ['Class', 'twice'],
    ['Zero', 'a\0b'],
    ['Timestamp', 'noon'],
  ] as const);
  if (odd) add(odd[0], odd[1]);
  const version = random.maybe(8, ['2.7', '2.17', '2.18', '2.99', '3.0', '1.0']);
  const header = {
    containerID: idOr(random, `{{${container}}}`),
    // The nodes' own epochs differ, and would give the object two IDs.
    creationEpoch: random.pick(['1', FAR_EPOCH]),
    objectType: random.maybe(2, ['STORAGE_GROUP', 'LINK']) ?? objectType,
    attributes,
    ...(version && { version }),
    ...(random.chance(6) && { ownerID: random.pick(['{{account}}', '{{other}}', '3yZe7d']) }),
  };
  return {
    body: { init: { header } },
    payload: isRegular || random.chance(5) ? `text:${random.pick(PAYLOADS)}` : undefined,
    key: random.maybe(40, ['other'] as const),
  };
}

function search(random: SeededRandom): JsonObject {
  const container = random.pick(READ_CONTAINERS);
  return { containerID: idOr(random, `{{${container}}}`), ...randomSearch(random, container) };
}

function remove(random: SeededRandom): JsonObject {
  const container = random.pick(WRITE_CONTAINERS);
  return { address: addressIn(random, container, lastingObjects(container)) };
}

const anyContainer = (random: SeededRandom): JsonObject => ({
  containerID:
    random.maybe(30, [UNKNOWN_ID, ...BAD_IDS]) ??
    `{{${random.pick([...READ_CONTAINERS, ...WRITE_CONTAINERS])}}}`,
});

/**
 * Each method with its share of the calls. Balance and container Put are left out, because some forms of them can
 * crash a node, and the other container changes because a refusal takes the chain 15 seconds.
 */
const METHODS: [method: string, share: number, make: (random: SeededRandom) => Partial<CallSpec>][] = [
  ['ObjectService/SearchV2', 38, (random) => ({ body: search(random) })],
  ['ObjectService/Get', 20, (random) => ({ body: get(random) })],
  ['ObjectService/GetRange', 9, (random) => ({ body: { ...read(random), range: range(random) } })],
  ['ObjectService/Head', 9, (random) => ({ body: { ...read(random), mainOnly: random.chance(10) } })],
  ['ObjectService/Put', 15, put],
  ['ObjectService/Delete', 3, (random) => ({ body: remove(random) })],
  ['ObjectService/Search', 1, (random) => ({ body: { ...anyContainer(random), version: 1 } })],
  [
    'ObjectService/GetRangeHash',
    1,
    (random) => ({ body: { address: read(random).address ?? {}, ranges: [range(random)], type: 'SHA256' } }),
  ],
  ['ContainerService/Get', 1, (random) => ({ body: anyContainer(random) })],
  ['ContainerService/GetExtendedACL', 1, (random) => ({ body: anyContainer(random) })],
  [
    'ContainerService/List',
    1,
    (random) => ({ body: { ownerID: random.pick(['{{other}}', UNKNOWN_ID, '3yZe7d']) } }),
  ],
  ['NetmapService/NetworkInfo', 1, () => ({})],
];
const BY_SHARE = METHODS.flatMap((entry) => Array<typeof entry>(entry[1]).fill(entry));

export function randomCall(random: SeededRandom): CallSpec {
  const [method, , make] = random.pick(BY_SHARE);
  const isObjectCall = method.startsWith('Object');
  const spoils = SPOIL_NAMES.filter(
    (name) => SPOILS[name].suits(methodNamed(method)) && (isObjectCall || !/bearer|session/.test(name)),
  );
  const spoil = random.maybe(method === 'ObjectService/Put' ? 15 : 6, spoils);
  const spec: CallSpec = {
    method,
    key: random.maybe(35, ['other', 'stranger'] as const),
    scheme: random.maybe(10, [0, 2] as const),
    version: random.maybe(10, ['none', '2.14', '2.18', '2.22', '2.99']),
    ttl: random.maybe(10, [0, 1, 1, 7]),
    xHeaders: random.maybe(20, [[{ key: 'Pass', value: 'yes' }], [{ key: 'Pass', value: 'no' }]]),
    session: random.maybe(isObjectCall ? 8 : 0, ['v1', 'v2']),
    bearer: random.maybe(isObjectCall ? 10 : 0, BEARERS),
    spoil: spoil && [spoil],
    ...make(random),
  };
  return JSON.parse(JSON.stringify(spec)) as CallSpec;
}
