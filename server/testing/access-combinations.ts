import { create } from '@bufbuild/protobuf';
import { FINAL_BIT, STICKY_BIT } from '../../src/neofs/acl/basic.ts';
import {
  Action,
  EACLRecordSchema,
  HeaderType,
  MatchType,
  Operation,
  Role,
} from '../../src/neofs/gen/acl/types_pb.ts';
import { ownerBytes } from '../../src/neofs/messages/ids.ts';

const { GET, HEAD, PUT, DELETE, SEARCH, GETRANGE } = Operation;
const OPERATIONS = [GET, HEAD, PUT, DELETE, SEARCH, GETRANGE];

/** A 32-bit linear congruential generator, written out so that no library's update can change the sequence. */
export function dice(seed: number) {
  const next = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = <T>(items: readonly T[]) => items[Math.floor(next() * items.length)]!;
  return {
    pick,
    chance: (share: number) => next() < share,
    some: <T>(counts: number[], make: () => T) => Array.from({ length: pick(counts) }, make),
  };
}
type Dice = ReturnType<typeof dice>;

/** The owner can always upload, so that there is something to read. */
export function randomBasicAcl({ chance }: Dice) {
  const bits = Array.from({ length: 28 }, (_, bit) => (bit === 11 || chance(0.85) ? 2 ** bit : 0));
  return (
    bits.reduce((a, b) => a + b) + (chance(0.1) ? 2 ** FINAL_BIT : 0) + (chance(0.3) ? 2 ** STICKY_BIT : 0)
  );
}

export const ATTRIBUTE_SETS = [
  { Class: 'secret', Level: '9' },
  { Class: 'public', Level: '003' },
  { Level: 'high' },
].map((set) => Object.entries(set).map(([key, value]) => ({ key, value })));

export interface World {
  people: { address: string; publicKey: Uint8Array }[];
  containerId: string;
  objectIds: string[];
}

function randomFilter({ pick }: Dice, { people, containerId, objectIds }: World) {
  const { STRING_EQUAL, STRING_NOT_EQUAL, NOT_PRESENT, NUM_GT, NUM_GE, NUM_LT, NUM_LE } = MatchType;
  const text = [STRING_EQUAL, STRING_EQUAL, STRING_NOT_EQUAL, NOT_PRESENT];
  const numeric = [NUM_GT, NUM_GE, NUM_LT, NUM_LE];
  const [key, matchers, values] = pick<[string, MatchType[], string[]]>([
    ['Class', text, ['secret', 'public']],
    ['Level', [...numeric, NOT_PRESENT], ['3', '9', '-1']],
    ['Pass', text, ['yes', 'no']],
    ['$Object:payloadLength', numeric, ['0', '10', '30']],
    ['$Object:objectID', text, objectIds],
    ['$Object:containerID', text, [containerId]],
    ['$Object:ownerID', text, people.map(({ address }) => address)],
    ['$Object:objectType', text, ['REGULAR', 'TOMBSTONE']],
  ]);
  const [matchType, value] = [pick(matchers), pick(values)];
  const headerType = key === 'Pass' ? HeaderType.REQUEST : HeaderType.OBJECT;
  return { headerType, key, matchType, value: matchType === NOT_PRESENT ? '' : value };
}

export const randomRecords = (roll: Dice, world: World, operations = OPERATIONS, counts = [12, 24, 36]) =>
  roll.some(counts, () =>
    create(EACLRecordSchema, {
      operation: roll.pick(operations),
      action: roll.pick([Action.ALLOW, Action.DENY, Action.DENY]),
      filters: roll.some([0, 1, 1, 1, 2], () => randomFilter(roll, world)),
      targets: roll.some([1, 1, 2], () => {
        const { address, publicKey } = roll.pick(world.people);
        return roll.pick([
          { role: Role.OTHERS },
          { role: Role.OTHERS },
          { role: Role.USER },
          { keys: [ownerBytes(address)] },
          { role: Role.OTHERS, keys: [publicKey] },
        ]);
      }),
    }),
  );

const TOKEN_FAULTS = ['expired', 'early', 'forged', 'issuer', 'container', 'user'] as const;

export function randomRequest(roll: Dice, world: World) {
  const operation = roll.pick(OPERATIONS);
  return {
    operation,
    sender: roll.pick([0, 1, 1, 2]),
    /** Number 3 does not exist. A network of several 0.55.0 nodes never answers a GetRange for such an object. */
    object: roll.pick([0, 0, 1, 1, 2, 2, operation === GETRANGE ? 0 : 3]),
    objectOwner: roll.chance(0.3) ? roll.pick([0, 1, 2]) : undefined,
    xHeaders: roll.some([0, 1], () => ({ key: 'Pass', value: roll.pick(['yes', 'no']) })),
    token: roll.chance(0.45) && {
      records: randomRecords(roll, world, [operation, operation, GET], [0, 3, 6]),
      forSender: roll.chance(0.5),
      fault: roll.chance(0.25) && roll.pick(TOKEN_FAULTS),
    },
  };
}
