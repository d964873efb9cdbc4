import type { Abortable, NeoFSClient } from '../client/client.ts';
import { searchPage } from './search.ts';
import type { SearchPage, SearchRequest } from './terms.ts';

/** A node returns at most eight attributes, and the first filter's key takes one place. */
const KEYS_PER_CALL = 7;

export interface WideRow {
  objectId: string;
  /** Only the attributes that the object has. */
  values: Map<string, string>;
}

export type WidePage = Omit<SearchPage, 'rows'> & { rows: WideRow[] };

/** One page with any number of attributes: the same search is sent for each seven of them, and the answers are joined. */
export async function searchWide(
  client: NeoFSClient,
  { attributes = [], ...request }: SearchRequest,
  options?: Abortable,
): Promise<WidePage> {
  const lead = request.filters[0]?.key ?? '';
  const keys = [...new Set(attributes)].filter((key) => key !== lead);
  const groups = [[lead, ...keys.splice(0, KEYS_PER_CALL)]];
  while (keys.length > 0) groups.push([lead, ...keys.splice(0, KEYS_PER_CALL)]);
  for (let attempt = 1; ; attempt++) {
    const pages = await Promise.all(
      groups.map((group) => searchPage(client, { ...request, attributes: group }, options)),
    );
    const first = pages[0] as SearchPage;
    const rows = new Map(first.rows.map(({ objectId }) => [objectId, new Map<string, string>()]));
    let joined = 0;
    for (const [index, page] of pages.entries()) {
      for (const { objectId, values } of page.rows) {
        const row = rows.get(objectId);
        joined += row ? 1 : 0;
        groups[index]?.forEach((key, at) => values[at] && row?.set(key, values[at]));
      }
    }
    // An object that came or went between the calls leaves some row without all of its values.
    const whole = joined >= rows.size * pages.length;
    if (whole || attempt === 3) {
      return {
        rows: [...rows].map(([objectId, values]) => ({ objectId, values })),
        cursor: first.cursor,
        incomplete: !whole || pages.some(({ incomplete }) => incomplete),
      };
    }
  }
}
