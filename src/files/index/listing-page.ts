import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import { EMPTY } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { SetExtendedACLResponseSchema } from '../../neofs/gen/container/service_pb.ts';
import { ObjectService } from '../../neofs/gen/object/service_pb.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { fieldBytes } from '../../neofs/messages/encoding.ts';
import { BODY_FIELD } from '../../neofs/messages/envelope.ts';
import { idBytes, idRef } from '../../neofs/messages/ids.ts';
import { MAX_PAGE_ROWS, searchPage } from '../../neofs/search/search.ts';
import type { SearchRequest } from '../../neofs/search/terms.ts';
import * as Status from '../../neofs/status/names.ts';

const ID_BYTES = 32;
const Field = { result: 1, cursor: 2, id: 1, attribute: 2 };

/** SearchV2, read as a response whose body has no known fields: its status and signatures are checked as any other's. */
const SEARCH_UNDECODED = { ...ObjectService.method.searchV2, output: SetExtendedACLResponseSchema };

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

/** Calls `read` at each length-delimited field. It must consume the field, or return false. */
function eachField(bytes: Uint8Array, read: (field: number, reader: BinaryReader) => boolean): void {
  const reader = new BinaryReader(bytes);
  while (reader.pos < reader.len) {
    const [field, type] = reader.tag();
    if (type !== WireType.LengthDelimited || !read(field, reader)) reader.skip(type, field);
  }
}

function readRow(row: Uint8Array, take: RowTaker): void {
  let id: Uint8Array = EMPTY;
  const values: string[] = [];
  eachField(row, (field, reader) => {
    // An ID message is a tag, a length and the bytes.
    if (field === Field.id) id = reader.bytes().subarray(2);
    else if (field === Field.attribute) values.push(reader.string());
    return field === Field.id || field === Field.attribute;
  });
  if (id.length === ID_BYTES) take(id, values);
}

function pageIn(body: Uint8Array): Omit<ListingPage, 'incomplete'> {
  const page: PageSummary = { count: 0, cursor: '' };
  let lastRow: Uint8Array = EMPTY;
  eachField(body, (field, reader) => {
    if (field === Field.cursor) page.cursor = reader.string();
    if (field !== Field.result) return field === Field.cursor;
    lastRow = reader.bytes();
    page.count++;
    return true;
  });
  readRow(lastRow, (id) => (page.lastId = Uint8Array.from(id)));
  function takeRows(take: RowTaker): void {
    eachField(body, (field, reader) => {
      if (field === Field.result) readRow(reader.bytes(), take);
      return field === Field.result;
    });
  }
  return { ...page, takeRows };
}

/** One page of a search. */
export async function listingPage(
  client: NeoFSClient,
  request: SearchRequest,
  signal: AbortSignal,
): Promise<ListingPage> {
  if (!client.capabilities.searchV2) {
    const { rows, ...page } = await searchPage(client, request, { signal });
    const last = rows.at(-1);
    const takeRows = (take: RowTaker): void =>
      rows.forEach(({ objectId, values }) => take(idBytes(objectId), values));
    return { ...page, count: rows.length, lastId: last && idBytes(last.objectId), takeRows };
  }
  const { containerId, filters, attributes = [], cursor, count = MAX_PAGE_ROWS } = request;
  const body = {
    containerId: idRef(containerId),
    version: 1,
    filters: [...filters],
    attributes: [...attributes],
    cursor,
    count,
  };
  const { bytes, status } = await client.unary(SEARCH_UNDECODED, body, {
    verb: Verb.OBJECT_SEARCH,
    containerId,
    signal,
  });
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
