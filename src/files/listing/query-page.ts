import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { ContainerSearch } from '../../neofs/search/container-search.ts';
import { watchProgress } from '../../neofs/search/search.ts';
import { type Filter, MAX_PAGE_ROWS, ROOT_FILTER } from '../../neofs/search/terms.ts';
import { listedKeys, listedObject, type ListedObject } from '../entries.ts';
import { meets } from '../query/compare.ts';
import { planSearch } from '../query/plan.ts';

/** With no match in this many pages, the caller hears how far the search has come. */
const PAGES_PER_STEP = 25;

/** Which page of which query to get. */
export interface QueryRequest {
  containerId: string;
  filters: readonly Filter[];
  /** Also finds parts, links, locks and tombstones. */
  everyKind?: boolean;
  /** More attributes to return. */
  columns?: readonly string[];
  cursor?: string;
  count?: number;
}

/** Some matches of a query. */
export interface QueryPage {
  /** May be empty although more pages follow. */
  objects: ListedObject[];
  /** How many objects the node returned for this page, matching or not. */
  examined: number;
  /** Empty on the last page. */
  cursor: string;
  /** Some nodes did not answer, or an old node had too many matches, so objects may be missing. */
  incomplete: boolean;
}

/** The next matches of any set of filters, planned so that the node's scan limit loses none. */
export async function queryPage(
  client: NeoFSClient,
  { containerId, filters, everyKind, columns = [], cursor = '', count = MAX_PAGE_ROWS }: QueryRequest,
  options?: Abortable,
): Promise<QueryPage> {
  const { sent, checked } = planSearch(filters, client.capabilities, everyKind);
  const attributes = [
    'FilePath',
    'FileName',
    ...checked.map(({ key }) => key),
    ...listedKeys(client.capabilities),
    ...columns,
  ];
  const result: QueryPage = { objects: [], examined: 0, cursor, incomplete: false };
  const search = new ContainerSearch(client, containerId, {
    ...options,
    everyKind: !checked.includes(ROOT_FILTER),
  });
  const checkProgress = watchProgress();
  for (let step = 0; step < PAGES_PER_STEP; step++) {
    const request = {
      filters: sent,
      attributes,
      cursor: result.cursor,
      count: step ? MAX_PAGE_ROWS : count,
    };
    const page = await search.page(request, ({ values }) =>
      checked.every((filter) => meets(filter, values.get(filter.key))),
    );
    checkProgress({ rows: page.listed });
    result.objects = page.rows.map(listedObject);
    result.examined += page.listed.length;
    result.incomplete = search.incomplete;
    result.cursor = page.cursor;
    if (!page.cursor || result.objects.length > 0) break;
  }
  return result;
}
