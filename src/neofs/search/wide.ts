import type { Abortable, NeoFSClient } from '../client/client.ts';
import { followCursor, searchPage } from './search.ts';
import { type SearchPage, type SearchRequest, SPLIT_ID_KEY } from './terms.ts';

/** A node returns at most eight attributes, and the first filter's key is one of them. */
const KEYS_PER_CALL = 7;
const MAX_TRIES = 3;

export interface WideRow {
  objectId: string;
  /** Only the attributes that the object has. */
  values: Map<string, string>;
}

export type WidePage = Omit<SearchPage, 'rows'> & { rows: WideRow[] };

/** The rows that every page has. One that came or went between the calls is left out, as if the search had just missed it. */
function join(pages: readonly SearchPage[], groups: readonly string[][]): Map<string, WideRow> {
  let joined: Map<string, WideRow> | undefined;
  for (const [index, page] of pages.entries()) {
    const kept = new Map<string, WideRow>();
    for (const { objectId, values } of page.rows) {
      const row = joined ? joined.get(objectId) : { objectId, values: new Map<string, string>() };
      if (!row) continue;
      groups[index]?.forEach((key, at) => values[at] && row.values.set(key, values[at]));
      kept.set(objectId, row);
    }
    joined = kept;
  }
  return joined ?? new Map<string, WideRow>();
}

/** One page with any number of attributes: the same search is sent for each seven of them, and the answers are joined. */
export async function searchWide(
  client: NeoFSClient,
  { attributes = [], ...request }: SearchRequest,
  options?: Abortable,
  search = (narrow: SearchRequest): Promise<SearchPage> => searchPage(client, narrow, options),
): Promise<WidePage> {
  const lead = request.filters[0]?.key ?? '';
  const keys = [...new Set(attributes)].filter((key) => key !== lead && key !== SPLIT_ID_KEY);
  const groups = [[lead, ...keys.splice(0, KEYS_PER_CALL)]];
  while (keys.length > 0) groups.push([lead, ...keys.splice(0, KEYS_PER_CALL)]);
  for (let tries = 1; ; tries++) {
    const pages = await Promise.all(groups.map((group) => search({ ...request, attributes: group })));
    const rows = join(pages, groups);
    // The pages may end at different rows. Going on from any but the earliest end would skip some.
    const unended = pages.filter(({ cursor }) => cursor);
    const earliest = unended.find((page) => {
      const last = page.rows.at(-1);
      return !last || rows.has(last.objectId);
    });
    const inStep = unended.length === 0 || earliest !== undefined;
    if (inStep || tries === MAX_TRIES)
      return {
        rows: [...rows.values()],
        cursor: (earliest ?? unended[0])?.cursor ?? '',
        incomplete: !inStep || pages.some(({ incomplete }) => incomplete),
      };
  }
}

/** Every page of a wide search. */
export const widePages = (
  client: NeoFSClient,
  request: SearchRequest,
  options?: Abortable,
): AsyncGenerator<WidePage> =>
  followCursor(request.cursor, (cursor) => searchWide(client, { ...request, cursor }, options));
