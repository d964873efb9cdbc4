import type { Abortable, CallOptions, NeoFSClient } from '../client/client.ts';
import type { Reply } from '../client/connection.ts';
import { BODY_FIELD } from '../crypto/envelope.ts';
import { UnreachableError, VerificationError } from '../errors.ts';
import { ObjectService, type SearchV2Response } from '../gen/object/service_pb.ts';
import { Verb } from '../gen/session/types_pb.ts';
import { fieldBytes } from '../messages/encoding.ts';
import { idRef, refText } from '../messages/ids.ts';
import * as Status from '../status/names.ts';
import { MAX_PAGE_ROWS, type SearchPage, type SearchRequest } from './terms.ts';

/** A node fills each page that has a successor, so this many empty ones in a row mean a cursor that never ends. */
const MAX_EMPTY_PAGES = 20;

/** A node outside the container that reaches none of its nodes answers OK with no body. An empty answer has one. */
function requireBody(bytes: Uint8Array, status: number): void {
  if (status === Status.OK && !fieldBytes(bytes, BODY_FIELD))
    throw new UnreachableError('This container’s nodes');
}

export function callSearch(
  client: NeoFSClient,
  { containerId, filters, attributes = [], cursor, count = MAX_PAGE_ROWS }: SearchRequest,
  options: Pick<CallOptions, 'signal' | 'undecodedBody'>,
): Promise<Reply<SearchV2Response>> {
  const terms = { filters: [...filters], attributes: [...attributes], cursor, count };
  return client.unary(
    ObjectService.method.searchV2,
    { containerId: idRef(containerId), version: 1, ...terms },
    { ...options, verb: Verb.OBJECT_SEARCH, containerId, checkReply: requireBody },
  );
}

/** One SearchV2 page. A node without SearchV2 gives the same answer, at the cost of a Head for each match. */
export async function searchPage(
  client: NeoFSClient,
  request: SearchRequest,
  { signal }: Abortable = {},
): Promise<SearchPage> {
  const { containerId, filters, attributes = [], cursor = '', count = MAX_PAGE_ROWS } = request;
  if (!client.capabilities.searchV2) {
    const { searchPageV1 } = await import('./search-v1.ts');
    return searchPageV1(client, { containerId, filters, attributes, cursor, count }, { signal });
  }
  const { message, status } = await callSearch(client, request, { signal });
  const next = message.body?.cursor ?? '';
  if (next && next === cursor)
    throw new VerificationError(
      'cursor',
      'Cursor check failed: the node answered with the cursor that it was given.',
    );
  const rows = (message.body?.result ?? []).map((row) => ({
    objectId: refText(row.id),
    values: attributes.map((_, index) => row.attributes[index] ?? ''),
  }));
  return { rows, cursor: next, incomplete: status === Status.INCOMPLETE };
}

type Rows = { rows: readonly { objectId: string }[] };

/** Returns a check for each page of one search. It throws when the pages go on but bring nothing new. */
export function watchProgress(): (page: Rows) => void {
  const pageEnds = new Set<string>();
  let emptyPages = 0;
  return ({ rows }) => {
    const last = rows.at(-1)?.objectId;
    emptyPages = last ? 0 : emptyPages + 1;
    if (emptyPages > MAX_EMPTY_PAGES || (last && pageEnds.has(last))) {
      throw new VerificationError(
        'cursor',
        'Cursor check failed: the node’s pages never end, and bring nothing new.',
      );
    }
    if (last) pageEnds.add(last);
  };
}

/** Reads page after page. It fails, rather than going on for ever, when the pages bring nothing new. */
export async function* followCursor<Page extends Rows & { cursor: string; listed?: Rows['rows'] }>(
  cursor: string | undefined,
  readPage: (cursor?: string) => Promise<Page>,
): AsyncGenerator<Page> {
  const checkProgress = watchProgress();
  do {
    const page = await readPage(cursor);
    checkProgress({ rows: page.listed ?? page.rows });
    yield page;
    cursor = page.cursor;
  } while (cursor);
}

/** Every page of a search. */
export const searchPages = (
  client: NeoFSClient,
  request: SearchRequest,
  options?: Abortable,
): AsyncGenerator<SearchPage> =>
  followCursor(request.cursor, (cursor) => searchPage(client, { ...request, cursor }, options));
