import { lazy, type ReactNode, Suspense, useEffect, useMemo, useRef, useState } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import { type Row, sortRows } from '../../../files/folder/row.ts';
import { parseSort, type Sort } from '../../../files/order.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { outages } from '../../../shared/container/outages.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { goTo, useQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { cx } from '../../../ui/cx.ts';
import { ContextMenu } from '../../../ui/menu.tsx';
import type { MenuAnchor } from '../../../ui/menu-popup.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { useCommands } from '../actions/commands.tsx';
import { OutOfReach } from '../out-of-reach.tsx';
import { preferences } from '../preferences.ts';
import { hrefOf, iconKindOf } from '../row-display.ts';
import { useCommandKeys } from '../shortcuts.ts';
import { useSelection } from './selection.ts';
import { StatusBar } from './status-bar.tsx';
import { type TableProps, TableView } from './table-view.tsx';
import { useWant } from './use-want.ts';
import { ListViewer, viewFile } from './view-file.tsx';

const TileView = lazy(() => import('./tile-view.tsx'));
const DetailsPane = lazy(() => import('../details/details-pane.tsx'));

const BY_NAME: Sort = { key: 'name', descending: false };

export interface FileListProps extends Pick<
  TableProps,
  'label' | 'listing' | 'columns' | 'locationOf' | 'fixedOrder'
> {
  empty: ReactNode;
}

/** Gives the list the focus when nothing has it, without the frame that a person who tabs to it needs. */
function focusQuietly(list: HTMLElement | null | undefined): void {
  if (!list || document.activeElement !== document.body) return;
  list.dataset.quiet = '';
  list.addEventListener('blur', () => delete list.dataset.quiet, { once: true });
  list.focus({ preventScroll: true });
}

/** Files, folders or search results, with everything that can be done to them. */
export function FileList({ listing: given, empty, ...table }: FileListProps): ReactNode {
  const container = useContainer();
  const { tiles, details } = useStore(preferences);
  const sortText = useQueryParams().get('sort');
  const { whole, ordered, hasMore, loading, searching, error, incomplete, refresh } = given;
  const hasOutage = useStore(outages).has(container.containerId);
  const chosenSort = useMemo(() => parseSort(sortText), [sortText]);
  const sortsHere = !ordered && Boolean(whole || chosenSort);
  const rows = useMemo(
    () => (sortsHere ? sortRows(given.rows, chosenSort) : given.rows),
    [given.rows, sortsHere, chosenSort],
  );
  const byName = (whole || ordered) && !rows.some(({ rank }) => rank !== rows[0]?.rank);
  const listing: Listing = { ...given, rows };
  const selection = useSelection(listing);
  useWant(listing, selection.growing ? Infinity : 0);
  const { commands, dialog } = useCommands(selection.growing ? [] : selection.rows, {
    onChanged: () => selection.setAll(false),
    onView: viewFile,
  });
  const [menuAt, setMenuAt] = useState<MenuAnchor>();
  useCommandKeys(commands);

  const frame = useRef<HTMLDivElement>(null);
  const filled = rows.length > 0;
  // Opening a folder takes away the list that had the focus.
  useEffect(
    () => focusQuietly(frame.current?.querySelector<HTMLElement>('[aria-multiselectable]')),
    [filled],
  );

  function onOpen(row: Row): void {
    if (tiles && ['image', 'video'].includes(iconKindOf(row))) viewFile(row);
    else goTo(hrefOf(row, container));
  }
  const view = { ...table, listing, selection, onOpen, onView: viewFile, onMenu: setMenuAt };
  const [only] = selection.rows.length === 1 ? selection.rows : [];
  return (
    <>
      {incomplete && !hasOutage && (
        <Notice banner tone="warn" action={{ label: 'Ask again', onClick: refresh }}>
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
            <Suspense>
              {tiles ? (
                <TileView {...view} />
              ) : (
                <TableView {...view} sort={chosenSort ?? (byName ? BY_NAME : undefined)} />
              )}
            </Suspense>
          )}
          {!filled &&
            !error &&
            (loading || hasMore || searching ? (
              <Skeleton lines={6} className="m-4 max-w-xl" />
            ) : (
              <div className="overflow-y-auto">{incomplete && hasOutage ? <OutOfReach /> : empty}</div>
            ))}
        </div>
        <Suspense>{details && only?.versions[0] && <DetailsPane key={only.key} row={only} />}</Suspense>
      </div>
      {filled && (
        <StatusBar listing={listing} selection={selection} commands={commands} sortedHere={sortsHere} />
      )}
      {menuAt && commands.length > 0 && (
        <ContextMenu label="Actions" at={menuAt} items={commands} onClose={() => setMenuAt(undefined)} />
      )}
      <ListViewer
        listing={listing}
        onClosed={(row) => selection.pick(rows.findIndex(({ key }) => key === row.key))}
      />
      {dialog}
    </>
  );
}
