import { Action, type EACLRecord, MatchType, Operation } from '../gen/acl/types_pb.ts';
import { denyOthers } from './container-kinds.ts';
import { accountsTarget, OBJECT_TYPE, objectFilter, PAYLOAD_LENGTH, READS, rulesFor } from './rules.ts';

/** Ends a table with DENY for each operation that `records` do not give to all others. */
const closing = (records: EACLRecord[], given: readonly Operation[]): EACLRecord[] => [
  ...records,
  ...denyOthers().filter(({ operation }) => !given.includes(operation)),
];

export const publicRead = (): EACLRecord[] => closing(rulesFor(Action.ALLOW, READS), READS);

export const readFor = (addresses: readonly string[]): EACLRecord[] =>
  closing(rulesFor(Action.ALLOW, READS, [accountsTarget(addresses)]), []);

/** Allows uploads only. Locks are denied: they are put like any object, and would stop the owner from deleting files. */
export const dropBox = (): EACLRecord[] =>
  closing(
    [
      ...rulesFor(Action.DENY, [Operation.PUT], undefined, [
        objectFilter(OBJECT_TYPE, MatchType.STRING_EQUAL, 'LOCK'),
      ]),
      ...rulesFor(Action.ALLOW, [Operation.PUT]),
    ],
    [Operation.PUT],
  );

/** Goes in front of a table. */
export const sizeCap = (bytes: bigint): EACLRecord[] =>
  rulesFor(Action.DENY, [Operation.PUT], undefined, [
    objectFilter(PAYLOAD_LENGTH, MatchType.NUM_GT, String(bytes)),
  ]);
