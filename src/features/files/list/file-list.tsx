import { lazy, type ReactNode, Suspense, useEffect, useMemo, useRef, useState } from 'react';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { goTo, useQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button } from '../../../ui/button.tsx';
import { cx } from '../../../ui/cx.ts';
import { ContextMenu } from '../../../ui/menu.tsx';
import type { MenuAnchor } from '../../../ui/menu-popup.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { useCommands } from '../actions/commands.tsx';
import { preferences } from '../preferences.ts';
import { hrefOf, type Row } from '../row.ts';
import { useShortcuts } from '../shortcuts.ts';
import { type Listing, parseSort, type Sort, sortRows } from './listing.ts';
import { useSelection } from './selection.ts';
import { StatusBar } from './status-bar.tsx';
import { type TableProps, TableView } from './table-view.tsx';

const TileView = lazy(() => import('./tile-view.tsx'));
const DetailsPane = lazy(() => import('./details-pane.tsx'));

const BY_NAME: Sort = { key: 'name', descending: false };

interface Props extends Pick<TableProps, 'label' | 'listing' | 'columns' | 'placeOf'> {
  empty: ReactNode;
}

/** Files, folders or search results, with everything that can be done to them. */
export function FileList({ listing: unsorted, empty, ...table }: Props): ReactNode {
  const container = useContainer();
  const { tiles, details } = useStore(preferences);
  const sortText = useQueryParams().get('sort');
  const { small, hasMore, loading, error, incomplete, refresh, loadMore } = unsorted;
  const sort = useMemo(() => parseSort(sortText) ?? (small ? BY_NAME : undefined), [sortText, small]);
  const rows = useMemo(() => (sort ? sortRows(unsorted.rows, sort) : unsorted.rows), [unsorted.rows, sort]);
  const listing: Listing = { ...unsorted, rows };
  const selection = useSelection(rows);
  const { commands, dialog } = useCommands(selection.rows, () => selection.setAll(false));
  const [menuAt, setMenuAt] = useState<MenuAnchor>();
  useShortcuts(Object.fromEntries(commands.flatMap(({ key, onSelect }) => (key ? [[key, onSelect]] : []))));

  const frame = useRef<HTMLDivElement>(null);
  const filled = rows.length > 0;
  // Opening a folder takes away the list that had the focus.
  useEffect(() => {
    if (filled && document.activeElement === document.body)
      frame.current?.querySelector<HTMLElement>('[aria-multiselectable]')?.focus({ preventScroll: true });
  }, [filled]);
  useEffect(() => void (!filled && hasMore && !loading && !error && loadMore()));

  const view = {
    ...table,
    listing,
    selection,
    onOpen: (row: Row) => goTo(hrefOf(row, container)),
    onMenu: setMenuAt,
  };
  const [only] = selection.rows.length === 1 ? selection.rows : [];
  return (
    <>
      {incomplete && (
        <Notice
          banner
          tone="warn"
          actions={
            <Button size="sm" onClick={refresh}>
              Ask again
            </Button>
          }
        >
          This list may be incomplete: some nodes did not answer, or the node had too many matches.
        </Notice>
      )}
      {Boolean(error) && (
        <div className={cx('max-w-3xl overflow-y-auto p-4', filled && 'max-h-1/2 shrink-0')}>
          <ErrorCard error={error} onRetry={refresh} />
        </div>
      )}
      <div className="flex min-h-0 flex-1">
        <div ref={frame} className="flex min-w-0 flex-1 flex-col">
          {filled && (
            <Suspense>{tiles ? <TileView {...view} /> : <TableView {...view} sort={sort} />}</Suspense>
          )}
          {!filled &&
            !error &&
            (loading || hasMore ? (
              <Skeleton lines={6} className="m-4 max-w-xl" />
            ) : (
              <div className="overflow-y-auto">{empty}</div>
            ))}
        </div>
        <Suspense>{details && only?.versions[0] && <DetailsPane key={only.key} row={only} />}</Suspense>
      </div>
      {filled && (
        <StatusBar listing={listing} selection={selection} commands={commands} sorted={sort !== undefined} />
      )}
      {menuAt && (
        <ContextMenu label="Actions" at={menuAt} items={commands} onClose={() => setMenuAt(undefined)} />
      )}
      {dialog}
    </>
  );
}
