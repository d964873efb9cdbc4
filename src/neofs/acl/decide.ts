import { equalBytes, toHex } from '../../lib/bytes.ts';
import {
  Action,
  type EACLRecord,
  type EACLRecord_Filter,
  HeaderType,
  MatchType,
  Operation,
  Role,
} from '../gen/acl/types_pb.ts';
import { type Header, ObjectType } from '../gen/object/types_pb.ts';
import { type Checksum, ChecksumType } from '../gen/refs/types_pb.ts';
import type { Attribute } from '../messages/attributes.ts';
import { refText } from '../messages/ids.ts';
import { bitOf, FINAL_BIT, hasBit, STICKY_BIT } from './basic.ts';

export interface AccessRequest {
  operation: Operation;
  basicAcl: number;
  /** The container's owner. */
  owner: string;
  /** A session's root issuer, or else the request's signer. */
  sender: string;
  senderKey?: Uint8Array;
  /** Set for a storage node of the container, or the Inner Ring. */
  systemRole?: 'nodes' | 'inner-ring';
  /** The container's table. */
  records?: readonly EACLRecord[];
  /** The table of a bearer token that is valid for this request. */
  bearerRecords?: readonly EACLRecord[];
  xHeaders?: readonly Attribute[];
  /** From `visibleHeaders`. Undefined when a Get or Head names an object that the node does not have. */
  objectHeaders?: readonly Attribute[];
  /** For a Put: who owns the new object. */
  objectOwner?: string;
}

export type AccessStep =
  | { kind: 'role'; role: 'owner' | 'others' | 'nodes' | 'inner-ring' }
  /** `bit` is unset where a system role has a fixed right. */
  | { kind: 'basic'; allowed: boolean; bit?: number }
  | { kind: 'sticky'; allowed: boolean }
  /** A token was sent, but the operation's bearer bit is clear. */
  | { kind: 'bearer-unused'; bit: number }
  /** The ways in which a request is allowed with no record deciding. */
  | { kind: 'final' | 'system' | 'no-table' | 'no-header' }
  | { kind: 'no-match'; table: 'container' | 'bearer' }
  | { kind: 'record'; table: 'container' | 'bearer'; index: number; allowed: boolean };

export interface AccessDecision {
  allowed: boolean;
  /** In a node's order. The last one decided. */
  steps: AccessStep[];
}

const INNER_RING_RIGHTS = [Operation.GET, Operation.HEAD, Operation.SEARCH, Operation.GETRANGEHASH];
/** What a container's nodes may do whatever their bits say. */
export const NODE_RIGHTS = [...INNER_RING_RIGHTS, Operation.PUT];

const checksumText = ({ type, sum }: Checksum): string =>
  `${type === ChecksumType.TZ ? 'TZ' : 'SHA256'}:${toHex(sum)}`;

/** What a rule's object filters can see in this operation. A key repeats when a header holds its parent's. */
export function visibleHeaders(
  operation: Operation,
  { containerId, objectId }: { containerId: string; objectId?: string },
  header?: Header,
): Attribute[] | undefined {
  if (operation === Operation.SEARCH) return [];
  const system = (values: Record<string, string | bigint | undefined>): Attribute[] =>
    Object.entries(values).flatMap(([key, value]) =>
      value === undefined || value === '' ? [] : { key: `$Object:${key}`, value: String(value) },
    );
  const seen = system({ containerID: containerId, objectID: objectId });
  if (!header) return operation === Operation.GET || operation === Operation.HEAD ? undefined : seen;
  if (operation === Operation.GETRANGE || operation === Operation.GETRANGEHASH) return seen;
  for (let level: Header | undefined = header; level; level = level.split?.parentHeader) {
    const { version, payloadHash, homomorphicHash } = level;
    seen.push(
      ...system({
        version: `v${version?.major ?? 0}.${version?.minor ?? 0}`,
        ownerID: refText(level.ownerId),
        creationEpoch: level.creationEpoch,
        payloadLength: level.payloadLength,
        objectType: ObjectType[level.objectType],
        payloadHash: payloadHash && checksumText(payloadHash),
        homomorphicHash: homomorphicHash && checksumText(homomorphicHash),
      }),
      ...level.attributes,
    );
  }
  return seen;
}

export const decimalOf = (text: string): bigint | undefined =>
  /^[+-]?\d+$/.test(text) ? BigInt(text.replace('+', '')) : undefined;

export function valueMatches({ matchType, value: wanted }: EACLRecord_Filter, value: string): boolean {
  if (matchType === MatchType.STRING_EQUAL) return value === wanted;
  if (matchType === MatchType.STRING_NOT_EQUAL) return value !== wanted;
  const number = decimalOf(value);
  const bound = decimalOf(wanted);
  if (number === undefined || bound === undefined) return false;
  const holds: Partial<Record<MatchType, boolean>> = {
    [MatchType.NUM_GT]: number > bound,
    [MatchType.NUM_GE]: number >= bound,
    [MatchType.NUM_LT]: number < bound,
    [MatchType.NUM_LE]: number <= bound,
  };
  return holds[matchType] ?? false;
}

export const headersFor = (
  { headerType }: EACLRecord_Filter,
  { xHeaders, objectHeaders }: AccessRequest,
): readonly Attribute[] | undefined =>
  ({ [HeaderType.REQUEST]: xHeaders, [HeaderType.OBJECT]: objectHeaders })[headerType as number];

export function filterMatches(filter: EACLRecord_Filter, request: AccessRequest): boolean {
  const named = headersFor(filter, request)?.filter(({ key }) => key === filter.key) ?? [];
  if (filter.matchType === MatchType.NOT_PRESENT) return named.length === 0;
  return named.some(({ value }) => valueMatches(filter, value));
}

export function targetsSender({ targets }: EACLRecord, { sender, senderKey, owner }: AccessRequest): boolean {
  return targets.some(({ role, keys }) => {
    if (role === Role.SYSTEM) return false;
    const named = keys.filter(({ length }) => length === 25 || length === 33);
    if (named.length === 0) return role === (sender === owner ? Role.USER : Role.OTHERS);
    return named.some((key) =>
      key.length === 25 ? refText({ value: key }) === sender : senderKey && equalBytes(key, senderKey),
    );
  });
}

function consult(
  records: readonly EACLRecord[],
  table: 'container' | 'bearer',
  request: AccessRequest,
): AccessStep {
  for (const [index, record] of records.entries()) {
    if (record.operation !== request.operation || !targetsSender(record, request)) continue;
    if (!request.objectHeaders && record.filters.some(({ headerType }) => headerType === HeaderType.OBJECT))
      return { kind: 'no-header' };
    if (record.filters.every((filter) => filterMatches(filter, request)))
      return { kind: 'record', table, index, allowed: record.action === Action.ALLOW };
  }
  return { kind: 'no-match', table };
}

/** Decides an object request as a node does, once its signatures and tokens have been accepted. */
export function decideAccess(request: AccessRequest): AccessDecision {
  const { operation, basicAcl, sender, owner, systemRole, records, bearerRecords } = request;
  const role = sender === owner ? 'owner' : (systemRole ?? 'others');
  const steps: AccessStep[] = [{ kind: 'role', role }];
  const end = (step: AccessStep): AccessDecision => ({
    allowed: !('allowed' in step) || step.allowed,
    steps: [...steps, step],
  });

  let basic: AccessStep & { allowed: boolean };
  if (role === 'inner-ring') basic = { kind: 'basic', allowed: INNER_RING_RIGHTS.includes(operation) };
  else if (role === 'nodes' && NODE_RIGHTS.includes(operation)) basic = { kind: 'basic', allowed: true };
  else
    basic = { kind: 'basic', allowed: hasBit(basicAcl, bitOf(operation, role)), bit: bitOf(operation, role) };
  if (!basic.allowed) return end(basic);
  steps.push(basic);

  if (request.objectOwner !== undefined && role !== 'nodes' && hasBit(basicAcl, STICKY_BIT)) {
    if (request.objectOwner !== sender) return end({ kind: 'sticky', allowed: false });
    steps.push({ kind: 'sticky', allowed: true });
  }
  if (hasBit(basicAcl, FINAL_BIT)) return end({ kind: 'final' });
  if (role === 'nodes' || role === 'inner-ring') return end({ kind: 'system' });

  if (bearerRecords) {
    const bit = bitOf(operation, 'bearer');
    if (hasBit(basicAcl, bit)) return end(consult(bearerRecords, 'bearer', request));
    steps.push({ kind: 'bearer-unused', bit });
  }
  return end(records ? consult(records, 'container', request) : { kind: 'no-table' });
}
