import { create } from '@bufbuild/protobuf';
import { toHex } from '../../lib/bytes.ts';
import {
  type Action,
  type EACLRecord,
  type EACLRecord_Filter,
  EACLRecord_FilterSchema,
  type EACLRecord_Target,
  EACLRecord_TargetSchema,
  EACLRecordSchema,
  HeaderType,
  type MatchType,
  Operation,
  Role,
} from '../gen/acl/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import { addressOfKey, ownerBytes, toBase58 } from '../messages/ids.ts';
import { OPERATIONS } from './basic.ts';

export const MAX_RULES = 2000;
export const OBJECT_ID = '$Object:objectID';
export const CONTAINER_ID = '$Object:containerID';
export const OBJECT_TYPE = '$Object:objectType';
export const PAYLOAD_LENGTH = '$Object:payloadLength';

/** The header fields that a filter can name, in plain words. */
export const HEADER_FIELDS: ReadonlyMap<string, string> = new Map([
  [OBJECT_ID, 'object ID'],
  [PAYLOAD_LENGTH, 'size'],
  [OBJECT_TYPE, 'object type'],
  ['$Object:ownerID', 'object’s owner'],
  ['$Object:creationEpoch', 'creation epoch'],
  [CONTAINER_ID, 'container ID'],
  ['$Object:version', 'object version'],
  ['$Object:payloadHash', 'payload hash'],
  ['$Object:homomorphicHash', 'homomorphic hash'],
]);

export const READS = [Operation.GET, Operation.HEAD, Operation.SEARCH, Operation.GETRANGE];

/** "a, b and c" */
export const listOf = (words: readonly string[]): string => new Intl.ListFormat('en-GB').format(words);

export const plainOperation = (operation: Operation): string =>
  OPERATIONS.find((each) => each.operation === operation)?.plain ?? `do operation ${operation}`;

export const roleTarget = (role: Role): EACLRecord_Target => create(EACLRecord_TargetSchema, { role });
export const accountsTarget = (addresses: readonly string[]): EACLRecord_Target =>
  create(EACLRecord_TargetSchema, { keys: addresses.map(ownerBytes) });

export const objectFilter = (key: string, matchType: MatchType, value: string): EACLRecord_Filter =>
  create(EACLRecord_FilterSchema, { headerType: HeaderType.OBJECT, key, matchType, value });

/** One record for each operation. */
export const rulesFor = (
  action: Action,
  operations: readonly Operation[],
  targets: EACLRecord_Target[] = [roleTarget(Role.OTHERS)],
  filters: EACLRecord_Filter[] = [],
): EACLRecord[] =>
  operations.map((operation) => create(EACLRecordSchema, { action, operation, targets, filters }));

/** The addresses that a target names, directly or by public key. A node ignores entries of any other length. */
export const accountsOf = ({ keys }: EACLRecord_Target): string[] =>
  keys.flatMap((key) => (key.length === 25 ? toBase58(key) : key.length === 33 ? addressOfKey(key) : []));

/** Stands for every account that is neither the owner nor named. */
export const STRANGER = 'stranger';

/** Whom a record is about: addresses, and `STRANGER` for the role "others". */
export const subjectsOf = ({ targets }: EACLRecord, owner: string): string[] =>
  targets.flatMap((target) => {
    if (target.role === Role.SYSTEM) return [];
    const accounts = accountsOf(target);
    if (accounts.length > 0) return accounts;
    return target.role === Role.USER ? owner : target.role === Role.OTHERS ? STRANGER : [];
  });

/** Whether `subjects` cover an account. The role "others" covers all but the owner, even accounts that a rule names. */
export const takesIn = (subjects: readonly string[], subject: string, owner: string): boolean =>
  subjects.includes(subject) || (subject !== owner && subjects.includes(STRANGER));

/** Equal for records that a node cannot tell apart. */
export const ruleKey = (record: EACLRecord): string => toHex(stable(EACLRecordSchema, record));

export const sameRules = (a: readonly EACLRecord[], b: readonly EACLRecord[]): boolean =>
  a.length === b.length && a.every((record, index) => ruleKey(record) === ruleKey(b[index] as EACLRecord));
