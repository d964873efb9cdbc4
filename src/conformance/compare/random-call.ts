import type { JsonObject } from '@bufbuild/protobuf';
import type { CallSpec } from '../../inspect/console/call-spec.ts';
import { SPOIL_NAMES, SPOILS } from '../../inspect/console/spoils.ts';
import { methodNamed } from '../../inspect/wire/methods.ts';
import type { Dice } from './dice.ts';
import { randomSearch } from './random-search.ts';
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
} from './scene.ts';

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

const idOr = (dice: Dice, usual: string): string =>
  dice.maybe(3, [UNKNOWN_ID, UNKNOWN_ID, ...BAD_IDS]) ?? usual;

function addressIn(dice: Dice, container: string, objects: string[]): JsonObject {
  return {
    containerID: idOr(dice, `{{${container}}}`),
    objectID: idOr(dice, dice.pick([...objects, UNKNOWN_ID])),
  };
}

function read(dice: Dice): JsonObject {
  const container = dice.pick(READ_CONTAINERS);
  return { address: addressIn(dice, container, readableObjects(container)), raw: dice.chance(20) };
}

const range = (dice: Dice): JsonObject => ({ offset: dice.pick(POSITIONS), length: dice.pick(POSITIONS) });

function get(dice: Dice): JsonObject {
  const ends = ['firstPos', 'lastPos']
    .filter(() => dice.chance(70))
    .map((end) => [end, dice.pick(POSITIONS)]);
  const kind = dice.pick(['whole', 'range', 'extended']);
  return {
    ...read(dice),
    ...((kind === 'range' || dice.chance(2)) && { range: range(dice) }),
    ...(kind === 'extended' && { extendedRange: Object.fromEntries(ends) as JsonObject }),
    payloadOnly: dice.chance(25),
  };
}

function put(dice: Dice): Partial<CallSpec> {
  const container = dice.pick(WRITE_CONTAINERS);
  const objectType = dice.pick(['REGULAR', 'REGULAR', 'REGULAR', 'TOMBSTONE', 'LOCK']);
  const isRegular = objectType === 'REGULAR';
  const attributes = randomAttributes(dice);
  const add = (key: string, value: string): unknown => attributes.push({ key, value });
  // A lock on a piece would change what a later tombstone for it is answered.
  const targets = lastingObjects(container).filter(
    (id) => objectType !== 'LOCK' || !/_(first|last)/.test(id),
  );
  const unknown = objectType === 'LOCK' ? UNKNOWN_ID.replace(/i$/, 'j') : UNKNOWN_ID;
  if (!isRegular && dice.chance(92))
    add('__NEOFS__ASSOCIATE', dice.maybe(8, BAD_IDS) ?? dice.pick([...targets, unknown]));
  if (dice.chance(isRegular ? 20 : 92))
    add(EXPIRY, dice.maybe(20, ['0', '-1', 'soon', String(2n ** 64n)]) ?? FAR_EPOCH);
  const odd = dice.maybe(8, [
    ['', 'x'],
    ['Empty', ''],
    ['Class', 'twice'],
    ['Zero', 'a\0b'],
    ['Timestamp', 'noon'],
  ] as const);
  if (odd) add(odd[0], odd[1]);
  const version = dice.maybe(8, ['2.7', '2.17', '2.18', '2.99', '3.0', '1.0']);
  const header = {
    containerID: idOr(dice, `{{${container}}}`),
    // The nodes' own epochs differ, and would give the object two IDs.
    creationEpoch: dice.pick(['1', FAR_EPOCH]),
    objectType: dice.maybe(2, ['STORAGE_GROUP', 'LINK']) ?? objectType,
    attributes,
    ...(version && { version }),
    ...(dice.chance(6) && { ownerID: dice.pick(['{{account}}', '{{other}}', '3yZe7d']) }),
  };
  return {
    body: { init: { header } },
    payload: isRegular || dice.chance(5) ? `text:${dice.pick(PAYLOADS)}` : undefined,
    key: dice.maybe(40, ['other'] as const),
  };
}

function search(dice: Dice): JsonObject {
  const container = dice.pick(READ_CONTAINERS);
  return { containerID: idOr(dice, `{{${container}}}`), ...randomSearch(dice, container) };
}

function remove(dice: Dice): JsonObject {
  const container = dice.pick(WRITE_CONTAINERS);
  return { address: addressIn(dice, container, lastingObjects(container)) };
}

const anyContainer = (dice: Dice): JsonObject => ({
  containerID:
    dice.maybe(30, [UNKNOWN_ID, ...BAD_IDS]) ?? `{{${dice.pick([...READ_CONTAINERS, ...WRITE_CONTAINERS])}}}`,
});

/**
 * Each method with its share of the calls. Balance and container Put are left out, because some forms of them can
 * crash a node, and the other container changes because a refusal takes the chain 15 seconds.
 */
const METHODS: [method: string, share: number, make: (dice: Dice) => Partial<CallSpec>][] = [
  ['ObjectService/SearchV2', 38, (dice) => ({ body: search(dice) })],
  ['ObjectService/Get', 20, (dice) => ({ body: get(dice) })],
  ['ObjectService/GetRange', 9, (dice) => ({ body: { ...read(dice), range: range(dice) } })],
  ['ObjectService/Head', 9, (dice) => ({ body: { ...read(dice), mainOnly: dice.chance(10) } })],
  ['ObjectService/Put', 15, put],
  ['ObjectService/Delete', 3, (dice) => ({ body: remove(dice) })],
  ['ObjectService/Search', 1, (dice) => ({ body: { ...anyContainer(dice), version: 1 } })],
  [
    'ObjectService/GetRangeHash',
    1,
    (dice) => ({ body: { address: read(dice).address ?? {}, ranges: [range(dice)], type: 'SHA256' } }),
  ],
  ['ContainerService/Get', 1, (dice) => ({ body: anyContainer(dice) })],
  ['ContainerService/GetExtendedACL', 1, (dice) => ({ body: anyContainer(dice) })],
  [
    'ContainerService/List',
    1,
    (dice) => ({ body: { ownerID: dice.pick(['{{other}}', UNKNOWN_ID, '3yZe7d']) } }),
  ],
  ['NetmapService/NetworkInfo', 1, () => ({})],
];
const BY_SHARE = METHODS.flatMap((entry) => Array<typeof entry>(entry[1]).fill(entry));

export function randomCall(dice: Dice): CallSpec {
  const [method, , make] = dice.pick(BY_SHARE);
  const isObjectCall = method.startsWith('Object');
  const spoils = SPOIL_NAMES.filter(
    (name) => SPOILS[name].suits(methodNamed(method)) && (isObjectCall || !/bearer|session/.test(name)),
  );
  const spoil = dice.maybe(method === 'ObjectService/Put' ? 15 : 6, spoils);
  const spec: CallSpec = {
    method,
    key: dice.maybe(35, ['other', 'stranger'] as const),
    scheme: dice.maybe(10, [0, 2] as const),
    version: dice.maybe(10, ['none', '2.14', '2.18', '2.22', '2.99']),
    ttl: dice.maybe(10, [0, 1, 1, 7]),
    xHeaders: dice.maybe(20, [[{ key: 'Pass', value: 'yes' }], [{ key: 'Pass', value: 'no' }]]),
    session: dice.maybe(isObjectCall ? 8 : 0, ['v1', 'v2']),
    bearer: dice.maybe(isObjectCall ? 10 : 0, BEARERS),
    spoil: spoil && [spoil],
    ...make(dice),
  };
  return JSON.parse(JSON.stringify(spec)) as CallSpec;
}
