import { numberToBytesBE } from '@noble/curves/utils.js';
import { type Bytes, compareBytes, concat, fromBase64, toBase64, toHex, utf8 } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { hasStatus } from '../errors.ts';
import { ObjectService } from '../gen/object/service_pb.ts';
import { type Header, MatchType, ObjectType } from '../gen/object/types_pb.ts';
import { Verb } from '../gen/session/types_pb.ts';
import { attributeValue } from '../messages/attributes.ts';
import { idBytes, idRef, refText } from '../messages/ids.ts';
import {
  type Filter,
  integerOf,
  isNumeric,
  MAX_MAGNITUDE,
  passes,
  type SearchPage,
  type SearchRequest,
} from '../search/terms.ts';
import * as Status from '../status/names.ts';
import { loadHeaders } from './load-headers.ts';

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

/** A row's place in the order, built as a SearchV2 node builds its cursor, so that callers cannot tell the two apart. */
function indexKey(objectId: string, first: Filter | undefined, value: string): Bytes {
  const id = idBytes(objectId);
  if (!first || first.matchType === MatchType.NOT_PRESENT) return id;
  if (!isNumeric(first)) return concat([utf8(`${first.key}\0${value}\0`), id]);
  const number = BigInt(value);
  return concat([
    utf8(`${first.key}\0`),
    Uint8Array.of(number < 0n ? 0 : 1),
    numberToBytesBE(number < 0n ? MAX_MAGNITUDE + number : number, 32),
    id,
  ]);
}

async function matchingIds(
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
  const { containerId, filters, attributes, cursor, count } = request;
  const bounds = filters.filter(isNumeric);
  const wrong = bounds.find(({ value }) => integerOf(value) === undefined);
  if (wrong) throw new InputError(`“${wrong.value}” is not a whole number.`);
  const sent = filters.filter((filter) => client.capabilities.numericMatchers || !isNumeric(filter));
  const { ids, cut } = await matchingIds(client, containerId, sent, signal);
  const [first] = filters;
  let incomplete = cut;
  const onFailure = (error: unknown): void => {
    // Search may be allowed where Head is not, and an object may be deleted between the two calls.
    if (!hasStatus(error, Status.ACCESS_DENIED, Status.OBJECT_NOT_FOUND, Status.OBJECT_ALREADY_REMOVED))
      throw error;
    incomplete ||= error.code === Status.ACCESS_DENIED;
  };
  const headers = await loadHeaders(client, containerId, ids, { signal, onFailure, cached: true });
  const after = fromBase64(cursor);
  const rows = [...headers]
    .filter(([, header]) => bounds.every((bound) => passes(bound, valueOf(header, bound.key))))
    .map(([objectId, header]) => {
      const read = (key: string): string => {
        if (FLAGS.includes(key) && filters.some((filter) => filter.key === key)) return '1';
        return key === first?.key && isNumeric(first)
          ? String(integerOf(valueOf(header, key)))
          : valueOf(header, key);
      };
      return {
        objectId,
        values: attributes.map(read),
        key: indexKey(objectId, first, first ? read(first.key) : ''),
      };
    })
    .filter(({ key }) => compareBytes(key, after) > 0)
    .sort((a, b) => compareBytes(a.key, b.key));
  const last = rows.length > count ? rows[count - 1] : undefined;
  return {
    rows: rows.slice(0, count).map(({ objectId, values }) => ({ objectId, values })),
    cursor: last ? toBase64(last.key) : '',
    incomplete,
  };
}
