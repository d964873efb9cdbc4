import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { parseSearch } from '../../../files/query/filters.ts';
import { fold, wordMatcher } from '../../../files/query/words.ts';
import { tryInput } from '../../../lib/input.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { useQueryParams } from '../../../shared/shell/location.ts';
import { IndexLine } from '../index/index-line.tsx';
import { SMALL_LISTING } from '../index/page-index.ts';
import { useFound } from '../index/use-found.ts';
import { useIndexAnswer, useIndexes } from '../index/use-index.ts';
import { parseSort } from '../list/listing.ts';
import { type FolderListing, useFolder } from './use-folder.ts';

/** A folder that ends within this many rows, and this many more pages, needs no index to be put in order. */
const NEAR_ROWS = 1000;
const NEAR_PAGES = 3;
/** For the sake of a long folder's order, a container of up to this many objects is read unasked. */
const ORDERED_UNASKED = 200_000;

interface Props {
  folder: string;
  filter: string;
  columns: readonly string[];
  /** As the node gives it. */
  listing: FolderListing;
  sizesAsked: boolean;
  refreshes: number;
  onListing: (listing: FolderListing | undefined) => void;
}

/** Reads on for a few pages, and tells whether the folder goes on beyond them. Undefined until that is known. */
function useIsLong({ rows, hasMore, loading, error, loadMore }: FolderListing): boolean | undefined {
  const [pagesAsked, setPagesAsked] = useState(0);
  const [lastAskedAt, setLastAskedAt] = useState<unknown>();
  const readsOn = hasMore && !error && rows.length < NEAR_ROWS && pagesAsked < NEAR_PAGES;
  useEffect(() => {
    if (!readsOn || loading || lastAskedAt === rows) return;
    setPagesAsked(pagesAsked + 1);
    setLastAskedAt(rows);
    loadMore();
  }, [readsOn, loading, lastAskedAt, rows, pagesAsked, loadMore]);
  return readsOn || (loading && rows.length === 0) ? undefined : hasMore;
}

/**
 * Makes the filter and the order cover all of a folder, and gives subfolders their sizes. A short folder is filtered
 * and sorted as it is. A long one is taken from the container's index, once that has been read. An index that is
 * at hand also stands in for any folder until the node has answered.
 */
export default function WholeFolder({
  folder,
  filter,
  columns,
  listing,
  sizesAsked,
  refreshes,
  onListing,
}: Props): ReactNode {
  const { searchV2 } = useContainer().client.capabilities;
  const sortText = useQueryParams().get('sort');
  const query = useMemo(() => {
    const search = tryInput(() => parseSearch(filter)).value ?? { words: filter.split(/\s+/), filters: [] };
    return { ...search, folder, typed: filter.trim(), sort: parseSort(sortText) };
  }, [folder, filter, sortText]);
  const isLong = useIsLong(listing);
  const needsIndex = isLong === true || query.filters.length > 0;
  const asked = Boolean(filter || query.sort);
  const subfolders = useMemo(
    () => listing.rows.flatMap(({ kind, path = '' }) => (kind === 'folder' ? [path] : [])),
    [listing.rows],
  );

  const keys = [...columns, ...query.filters.map(({ key }) => key)];
  const indexes = useIndexes(
    needsIndex
      ? { keys, upTo: asked ? undefined : ORDERED_UNASKED }
      : subfolders.length > 0 && isLong === false
        ? { keys, upTo: SMALL_LISTING }
        : undefined,
  );
  const [index] = indexes.all;
  const [status] = indexes.statuses;
  useEffect(() => {
    if (sizesAsked && index?.status.get().state !== 'read') index?.read();
  }, [sizesAsked, index]);
  const refreshed = useRef(refreshes);
  useEffect(() => {
    if (refreshed.current !== refreshes) index?.refresh();
    refreshed.current = refreshes;
  }, [refreshes, index]);
  const isRead = status?.readAt !== undefined && !status.limited;
  const hasBegun = status?.state === 'reading' || Boolean(status?.objects);
  const fromIndex = needsIndex ? isRead || (asked && hasBegun) : isRead && listing.lookFurther !== undefined;
  const standsIn = isRead && isLong === undefined;
  const found = useFound(indexes, query, fromIndex || standsIn);
  const totals = useIndexAnswer(
    indexes,
    subfolders.join('\0'),
    (each) => each.call('totals', subfolders),
    isRead && !fromIndex,
  );

  // Until the index is read, a long folder on search v1 is filtered as the node can: by the start of the name.
  const prefix = !searchV2 && isLong && !fromIndex ? filter : '';
  const byPrefix = useFolder(folder, prefix, columns);
  const rows = useMemo(() => {
    const matches = wordMatcher(query.words);
    const totalsOf = new Map(totals?.map((each, at) => [subfolders[at], each]));
    return listing.rows.flatMap((row) => {
      const name = fold(row.name);
      const rank =
        query.filters.length > 0 ? (name.includes(fold(query.typed)) ? 0 : undefined) : matches(name, '');
      return rank === undefined
        ? []
        : { ...row, rank, totals: row.kind === 'folder' ? totalsOf.get(row.path) : undefined };
    });
  }, [listing.rows, query, totals, subfolders]);

  function refined(): FolderListing {
    const refresh = (): void => [listing, found].forEach((each) => each.refresh());
    if (fromIndex && (asked || found.total !== undefined)) return { ...found, refresh };
    if (standsIn && found.total) return { ...found, loading: true, refresh };
    // The index will bring the matches, so the node's pages need not be searched for them one by one.
    if (filter && needsIndex && searchV2)
      return {
        ...listing,
        rows,
        hasMore: false,
        searching: status?.state === 'unread' || status?.state === 'large',
        refresh,
      };
    return prefix ? byPrefix : { ...listing, rows, refresh };
  }
  useLayoutEffect(() => onListing(refined()));
  useLayoutEffect(() => () => onListing(undefined), [onListing]);

  const lacking = filter ? 'Only the start of names is matched.' : 'This folder is in the node’s order.';
  return (
    (needsIndex || sizesAsked) && (
      <IndexLine indexes={indexes} unread={[lacking, filter ? 'Look inside names' : 'Sort all of it']} />
    )
  );
}
