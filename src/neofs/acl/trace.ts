import { type BearerToken, type EACLRecord, Operation } from '../gen/acl/types_pb.ts';
import type { Header } from '../gen/object/types_pb.ts';
import type { Attribute } from '../messages/attributes.ts';
import { addressOfKey, refText } from '../messages/ids.ts';
import { type BearerCheck, checkBearer } from '../tokens/bearer-checks.ts';
import { isBlind, needsHeader } from './conditions.ts';
import {
  type AccessRequest,
  type AccessStep,
  decideAccess,
  filterMatches,
  headersFor,
  targetsSender,
  visibleHeaders,
} from './decide.ts';

/** A request, with all that a node knows when it decides on it. */
export interface Question extends Pick<
  AccessRequest,
  'operation' | 'basicAcl' | 'owner' | 'sender' | 'systemRole' | 'records' | 'xHeaders'
> {
  containerId: string;
  objectId?: string;
  /**
   * For a Put, the new object's; for a deletion, the tombstone's.
   * `absent`: the node has no such object. `hidden`: it may have, but the header is not known here.
   */
  header: Header | 'absent' | 'hidden';
  bearer?: BearerToken;
  epoch: bigint;
}

/** Why a node skipped a record, or that it decided or was never reached. */
export type RecordResult =
  | { fate: 'operation' | 'target' | 'decides' | 'unreached' }
  /** `seen` is what the request had under the filter's key. */
  | { fate: 'filter'; filter: number; seen?: string };

/** How a node decides on a request, step by step. */
export interface Trace {
  allowed: boolean;
  /** Up to the first that failed, after which there are no steps. */
  tokenChecks: BearerCheck[];
  steps: AccessStep[];
  /** The table that was consulted, if it came to that. */
  table?: { of: 'container' | 'bearer'; records: readonly EACLRecord[]; fates: RecordResult[] };
  /** The index of a record that reads a header which this page cannot see, so the node may decide otherwise. */
  doubt?: number;
}

/** A split object is put piece by piece, and each piece is judged by the root's header. */
const judgedHeader = (operation: Operation, header: Header): Header =>
  (operation === Operation.PUT && header.split?.splitId.length === 0 && header.split.parentHeader) || header;

function objectHeadersOf(question: Question): Attribute[] | undefined {
  const { operation, header } = question;
  if (typeof header === 'object') return visibleHeaders(operation, question, judgedHeader(operation, header));
  const seen = visibleHeaders(operation, question);
  return header === 'hidden' ? (seen ?? visibleHeaders(Operation.GETRANGE, question)) : seen;
}

function resultOf(record: EACLRecord, request: AccessRequest): RecordResult {
  if (record.operation !== request.operation) return { fate: 'operation' };
  if (!targetsSender(record, request)) return { fate: 'target' };
  const filter = record.filters.findIndex((each) => !filterMatches(each, request));
  const failed = record.filters[filter];
  if (!failed) return { fate: 'decides' };
  return {
    fate: 'filter',
    filter,
    seen: headersFor(failed, request)?.find(({ key }) => key === failed.key)?.value,
  };
}

/** Follows a request through a node's checks, from its bearer token to the record that decides. */
export async function traceAccess(question: Question): Promise<Trace> {
  const { bearer, header, operation, sender } = question;
  const checks = bearer ? await checkBearer(bearer, question) : [];
  const failed = checks.findIndex(({ passed }) => passed === false);
  if (failed >= 0) return { allowed: false, tokenChecks: checks.slice(0, failed + 1), steps: [] };

  const bearerRecords = bearer && (bearer.body?.eaclTable?.records ?? []);
  const writes = operation === Operation.PUT || operation === Operation.DELETE;
  const request: AccessRequest = {
    ...question,
    bearerRecords,
    senderKey: [...(question.records ?? []), ...(bearerRecords ?? [])]
      .flatMap(({ targets }) => targets.flatMap(({ keys }) => keys))
      .find((key) => key.length === 33 && addressOfKey(key) === sender),
    objectHeaders: objectHeadersOf(question),
    objectOwner: writes && typeof header === 'object' ? refText(header.ownerId) : undefined,
  };
  const { allowed, steps } = decideAccess(request);
  const last = steps.at(-1);
  if (!last || !('table' in last)) return { allowed, tokenChecks: checks, steps };

  const records = (last.table === 'bearer' ? bearerRecords : question.records) ?? [];
  const end = last.kind === 'record' ? last.index : records.length;
  const fates = records.map((record, index): RecordResult =>
    index > end ? { fate: 'unreached' } : resultOf(record, request),
  );
  const doubt = records.findIndex(
    ({ filters }, index) =>
      header === 'hidden' &&
      ['filter', 'decides'].includes(fates[index]?.fate ?? '') &&
      filters.some((filter) => needsHeader(filter) && !isBlind(operation, filter)),
  );
  return {
    allowed,
    tokenChecks: checks,
    steps,
    table: { of: last.table, records, fates },
    doubt: doubt < 0 ? undefined : doubt,
  };
}
