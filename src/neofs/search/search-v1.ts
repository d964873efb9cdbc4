import { toHex } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { loadHeaders } from '../compat/load-headers.ts';
import { hasStatus, MISSING } from '../errors.ts';
import { ObjectService } from '../gen/object/service_pb.ts';
import { type Header, ObjectType } from '../gen/object/types_pb.ts';
import { Verb } from '../gen/session/types_pb.ts';
import { attributeValue } from '../messages/attributes.ts';
import { idRef, refText } from '../messages/ids.ts';
import * as Status from '../status/names.ts';
import { inNodeOrder, pageOf } from './node-order.ts';
import { type Filter, integerOf, isNumeric, passes, type SearchPage, type SearchRequest } from './terms.ts';

/** Every match costs a Head before the first row can be placed in order, so a larger answer is cut and marked. */
const MAX_V1_MATCHES = 5000;

const FLAGS = ['$Object:ROOT', '$Object:PHY'];

const HEADER_FIELDS = new Map<string, (header: Header) => string>([
  ['version', ({ version }) => `v${version?.major ?? 0}.${version?.minor ?? 0}`],
  ['objectType', ({ objectType }) => ObjectType[objectType] ?? String(objectType)],
  ['ownerID', ({ ownerId }) => refText(ownerId)],
  ['creationEpoch', ({ creationEpoch }) => String(creationEpoch)],
  ['payloadLength', ({ payloadLength }) => String(payloadLength)],
  ['payloadHash', ({ payloadHash }) => toHex(payloadHash?.sum ?? new Uint8Array())],
  ['split.parent', ({ split }) => refText(split?.parent)],
  ['split.first', ({ split }) => refText(split?.first)],
  [
    'split.splitID',
    ({ split }) =>
      toHex(split?.splitId ?? new Uint8Array()).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
  ],
  ['ROOT', ({ objectType, split }) => (objectType === ObjectType.REGULAR && !split ? '1' : '')],
]);

function valueOf(header: Header, key: string): string {
  const field = key.startsWith('$Object:') ? HEADER_FIELDS.get(key.slice('$Object:'.length)) : undefined;
  return field ? field(header) : (attributeValue(header.attributes, key) ?? '');
}

/** What one Search v1 call finds. `cut` says that there is more. */
export async function matchingIds(
  client: NeoFSClient,
  containerId: string,
  filters: Filter[],
  signal?: AbortSignal,
): Promise<{ ids: string[]; cut: boolean }> {
  const ids = new Set<string>();
  const body = { containerId: idRef(containerId), version: 1, filters };
  let replies = 0;
  for await (const { message } of client.stream(ObjectService.method.search, body, {
    verb: Verb.OBJECT_SEARCH,
    containerId,
    signal,
  })) {
    for (const id of message.body?.idList ?? []) ids.add(refText(id));
    if (ids.size > MAX_V1_MATCHES || ++replies > MAX_V1_MATCHES)
      return { ids: [...ids].slice(0, MAX_V1_MATCHES), cut: true };
  }
  return { ids: [...ids], cut: false };
}

/** A SearchV2 page, made from a Search v1 call and the headers of its matches. */
export async function searchPageV1(
  client: NeoFSClient,
  request: Required<SearchRequest>,
  { signal }: Abortable,
): Promise<SearchPage> {
  const { containerId, filters } = request;
  const bounds = filters.filter(isNumeric);
  const wrong = bounds.find(({ value }) => integerOf(value) === undefined);
  if (wrong) throw new InputError(`“${wrong.value}” is not a whole number.`);
  const sent = filters.filter((filter) => client.capabilities.numericMatchers || !isNumeric(filter));
  const { ids, cut } = await matchingIds(client, containerId, sent, signal);
  let incomplete = cut;
  const onFailure = (error: unknown): void => {
    // Search may be allowed where Head is not, and an object may be deleted between the two calls.
    if (!hasStatus(error, Status.ACCESS_DENIED, ...MISSING)) throw error;
    incomplete ||= error.code === Status.ACCESS_DENIED;
  };
  const headers = await loadHeaders(client, containerId, ids, { signal, onFailure, cached: true });
  const rows = [...headers].flatMap(([objectId, header]) => {
    if (!bounds.every((bound) => passes(bound, valueOf(header, bound.key)))) return [];
    const isFiltered = (key: string): boolean => filters.some((filter) => filter.key === key);
    return {
      objectId,
      read: (key: string) => (FLAGS.includes(key) && isFiltered(key) ? '1' : valueOf(header, key)),
    };
  });
  return { ...pageOf(inNodeOrder(rows, filters[0]), request), incomplete };
}
