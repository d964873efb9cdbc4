import { InputError } from '../../lib/input.ts';
import { Action, type EACLRecord, MatchType, Operation } from '../gen/acl/types_pb.ts';
import { isGrantable } from './basic.ts';
import { denyOthers } from './container-kinds.ts';
import { type AccessSetup, outcomeFor } from './outcome.ts';
import { OBJECT_ID, objectFilter, PAYLOAD_LENGTH, READS, rulesFor, STRANGER } from './rules.ts';
import { dropBox, publicRead, sizeCap } from './templates.ts';

/** Each file adds 160 bytes or more to a token that travels with every call. */
export const MAX_SHARED_FILES = 500;

/** What a bearer token is to open. */
export type Share =
  | { kind: 'files'; objectIds: readonly string[] }
  | { kind: 'container' }
  | { kind: 'upload'; maxBytes?: bigint };

const FILE_READS = [Operation.GET, Operation.HEAD, Operation.GETRANGE];

/** A table that allows these operations on these objects, and nothing else. */
export function readRules(objectIds: readonly string[], operations: readonly Operation[]): EACLRecord[] {
  if (objectIds.length > MAX_SHARED_FILES)
    throw new InputError(
      `A link can name at most ${MAX_SHARED_FILES} files. Share fewer, or the whole container.`,
    );
  const allowed = objectIds.flatMap((id) =>
    rulesFor(Action.ALLOW, operations, undefined, [objectFilter(OBJECT_ID, MatchType.STRING_EQUAL, id)]),
  );
  return [...allowed, ...denyOthers()];
}

/** The table of a share link's token. Each operation ends in a rule without filters, since no match means "allow". */
export function shareRules(share: Share): EACLRecord[] {
  if (share.kind === 'container') return publicRead();
  if (share.kind === 'upload')
    return [
      ...(share.maxBytes === undefined ? [] : sizeCap(share.maxBytes)),
      // Release 0.55.0 can take an ordinary object that names another for its tombstone.
      ...rulesFor(Action.DENY, [Operation.PUT], undefined, [
        objectFilter('__NEOFS__ASSOCIATE', MatchType.STRING_NOT_EQUAL, ''),
      ]),
      ...dropBox(),
    ];
  return readRules(share.objectIds, FILE_READS);
}

const NEEDS: Record<Share['kind'], Operation[]> = {
  files: [Operation.GET, Operation.HEAD],
  container: READS.filter((operation) => operation !== Operation.GETRANGE),
  upload: [Operation.PUT],
};

const isOpen = (setup: AccessSetup, operation: Operation): boolean =>
  outcomeFor(setup, STRANGER, operation).verdict === 'allowed';

/** What such a link needs, that strangers may not do and no token can grant. */
export const closedOperations = (setup: AccessSetup, kind: Share['kind']): Operation[] =>
  NEEDS[kind].filter((operation) => !isGrantable(setup.basicAcl, operation) && !isOpen(setup, operation));

/** `open`: strangers can do it without a token. `by-token`: a token can grant it. `closed`: no token can. */
export function shareability(setup: AccessSetup, kind: Share['kind']): 'open' | 'by-token' | 'closed' {
  if (NEEDS[kind].every((operation) => isOpen(setup, operation))) return 'open';
  return closedOperations(setup, kind).length > 0 ? 'closed' : 'by-token';
}

const filterValues = (
  records: readonly EACLRecord[],
  operation: Operation,
  key: string,
  action: Action,
  matchType: MatchType,
): string[] =>
  records
    .filter((record) => record.operation === operation && record.action === action)
    .flatMap(({ filters }) =>
      filters.filter((filter) => filter.key === key && filter.matchType === matchType),
    )
    .map(({ value }) => value);

/** The objects that a token's table opens by their IDs. */
export const sharedObjectIds = (records: readonly EACLRecord[]): string[] => [
  ...new Set(filterValues(records, Operation.GET, OBJECT_ID, Action.ALLOW, MatchType.STRING_EQUAL)),
];

/** The largest upload that a table lets through, if it sets a limit. */
export function sizeLimitOf(records: readonly EACLRecord[]): bigint | undefined {
  const [limit] = filterValues(records, Operation.PUT, PAYLOAD_LENGTH, Action.DENY, MatchType.NUM_GT);
  return limit !== undefined && /^\d{1,20}$/.test(limit) ? BigInt(limit) : undefined;
}
