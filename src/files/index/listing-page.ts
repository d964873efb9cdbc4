import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import { EMPTY, fromUtf8 } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { BODY_FIELD } from '../../neofs/crypto/envelope.ts';
import { fieldBytes } from '../../neofs/messages/encoding.ts';
import { idBytes } from '../../neofs/messages/ids.ts';
import type { ContainerSearch } from '../../neofs/search/container-search.ts';
import { callSearch, searchPage } from '../../neofs/search/search.ts';
import type { SearchPage, SearchRequest } from '../../neofs/search/terms.ts';
import * as Status from '../../neofs/status/names.ts';

const ID_BYTES = 32;
const MAX_SHORT_TEXT = 1024;

/** The ID is valid only during the call. The values are in the order requested. */
export type RowTaker = (id: Uint8Array, values: string[]) => void;

export interface PageSummary {
  count: number;
  lastId?: Uint8Array;
  /** Empty on the last page. */
  cursor: string;
}

/** A page whose rows are decoded one at a time. A thousand at once would outlive several collections, and so pile up. */
export interface ListingPage extends PageSummary {
  incomplete: boolean;
  /** Can be called once. */
  takeRows: (take: RowTaker) => void;
}

/** Frees a buffer now, where the browser can. The collector would wait until tens of them are dead. */
export const release = ({ buffer }: Uint8Array): void =>
  void (buffer as { transfer?: (length: number) => unknown }).transfer?.(0);

/** A string field. For short text, calling the browser's decoder costs several times more than this loop. */
function textIn(reader: BinaryReader, bytes: Uint8Array): string {
  const length = reader.uint32();
  const start = reader.pos;
  const end = start + length;
  reader.pos = end;
  if (length > MAX_SHORT_TEXT) return fromUtf8(bytes.subarray(start, end));
  const units = new Array<number>(length);
  let count = 0;
  for (let at = start; at < end;) {
    const lead = bytes[at++] ?? 0xff;
    // Surrogates, and the characters that need a pair of them.
    if (lead >= 0xf0 || lead === 0xed) return fromUtf8(bytes.subarray(start, end));
    let unit = lead < 0x80 ? lead : ((lead & 0x1f) << 6) | ((bytes[at++] ?? 0) & 0x3f);
    if (lead >= 0xe0) unit = (unit << 6) | ((bytes[at++] ?? 0) & 0x3f);
    units[count++] = unit;
  }
  if (count < length) units.length = count;
  return String.fromCharCode.apply(null, units);
}

const tagOf = (field: number): number => (field << 3) | WireType.LengthDelimited;
const Tag = { row: tagOf(1), cursor: tagOf(2), id: tagOf(1), attribute: tagOf(2) };

const skip = (reader: BinaryReader, tag: number): unknown => reader.skip(tag & 7, tag >>> 3);

function pageIn(body: Uint8Array): Omit<ListingPage, 'incomplete'> {
  const reader = new BinaryReader(body);
  /** Where each row's length stands. */
  const rowStarts: number[] = [];
  const page: PageSummary = { count: 0, cursor: '' };
  while (reader.pos < reader.len) {
    const tag = reader.uint32();
    if (tag === Tag.row) page.count = rowStarts.push(reader.pos);
    if (tag === Tag.cursor) page.cursor = reader.string();
    else skip(reader, tag);
  }

  function readRow(start: number, take: RowTaker): void {
    reader.pos = start;
    const end = reader.uint32() + reader.pos;
    let id: Uint8Array = EMPTY;
    const values: string[] = [];
    while (reader.pos < end) {
      const tag = reader.uint32();
      if (tag === Tag.attribute) values.push(textIn(reader, body));
      // An ID message is a tag, a length and the bytes.
      else if (tag === Tag.id) id = reader.bytes().subarray(2);
      else skip(reader, tag);
    }
    if (id.length === ID_BYTES) take(id, values);
  }
  for (const last of rowStarts.slice(-1)) readRow(last, (id) => (page.lastId = Uint8Array.from(id)));
  return { ...page, takeRows: (take) => rowStarts.forEach((start) => readRow(start, take)) };
}

function decoded({ rows, ...page }: SearchPage): ListingPage {
  const last = rows.at(-1);
  const takeRows = (take: RowTaker): void =>
    rows.forEach(({ objectId, values }) => take(idBytes(objectId), values));
  return { ...page, count: rows.length, lastId: last && idBytes(last.objectId), takeRows };
}

/** One page of a search. It may list objects that were deleted. */
export const listingPage = (
  search: ContainerSearch,
  request: SearchRequest,
  signal: AbortSignal,
): Promise<ListingPage> =>
  search.ask(
    request,
    () => nodePage(search.client, request, signal),
    async (local) => decoded(await local.page(request)),
  );

export async function nodePage(
  client: NeoFSClient,
  request: SearchRequest,
  signal: AbortSignal,
): Promise<ListingPage> {
  if (!client.capabilities.searchV2) return decoded(await searchPage(client, request, { signal }));
  const { bytes, status } = await callSearch(client, request, { signal, undecodedBody: true });
  const page = pageIn(fieldBytes(bytes, BODY_FIELD) ?? EMPTY);
  return {
    ...page,
    incomplete: status === Status.INCOMPLETE,
    takeRows(take) {
      page.takeRows(take);
      if (bytes.length === bytes.buffer.byteLength) release(bytes);
    },
  };
}
