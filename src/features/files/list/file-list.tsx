import {
  lazy,
  type ReactNode,
  Suspense,
  useDeferredValue,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import { type Row, sortRows } from '../../../files/folder/row.ts';
import { parseSort, type Sort } from '../../../files/order.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { outages } from '../../../shared/container/outages.ts';
import { placeOf } from '../../../shared/container/row-place.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { goTo, useQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { cx } from '../../../ui/cx.ts';
import { focusHome, isFocusIdle } from '../../../ui/focus.ts';
import { ContextMenu } from '../../../ui/menu.tsx';
import type { MenuAnchor, MenuEntry } from '../../../ui/menu-popup.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { lastInput } from '../../../ui/pointer.ts';
import { Skeleton } from '../../../ui/progress.tsx';
import { useCommands } from '../actions/commands.tsx';
import { OutOfReach } from '../out-of-reach.tsx';
import { preferences, toggle } from '../preferences.ts';
import { useCommandKeys, useShortcuts } from '../shortcuts.ts';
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
  /** For a right click beside the rows. */
  menu?: MenuEntry[];
}

/** Gives the list the focus when nothing has it, without the outline that a person who tabs to it needs. */
function focusQuietly(list: HTMLElement | null | undefined): void {
  if (!list || !isFocusIdle()) return;
  list.dataset.quiet = '';
  list.addEventListener('blur', () => delete list.dataset.quiet, { once: true });
  list.focus({ preventScroll: true });
}

/** Files, folders or search results, with everything that can be done to them. */
export function FileList({ listing: given, empty, menu: listMenu, ...table }: FileListProps): ReactNode {
  const container = useContainer();
  const { tiles: wantsTiles, details } = useStore(preferences);
  // The table stays until the tiles' code is here. React would hold an empty fallback for 300 ms.
  const tiles = useDeferredValue(wantsTiles);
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
  /** `row` is what a finger opened the menu of, without selecting it. */
  const [menu, setMenu] = useState<{ at: MenuAnchor; row?: Row; isForList?: boolean }>();
  const { commands, dialog } = useCommands(menu?.row ? [menu.row] : selection.growing ? [] : selection.rows, {
    onView: onOpen,
    isOutOfFolder: table.locationOf !== undefined,
  });
  useCommandKeys(commands);
  useShortcuts({
    t: toggle('tiles'),
    i: toggle('details'),
    ArrowDown: focusHome,
    'Ctrl+a': () => {
      focusHome();
      selection.setAll(true);
    },
  });
  const indexOf = ({ key }: Row): number => rows.findIndex((row) => row.key === key);

  const frame = useRef<HTMLDivElement>(null);
  const filled = rows.length > 0;
  // Opening a folder takes away the list that had the focus.
  useEffect(
    () => focusQuietly(frame.current?.querySelector<HTMLElement>('[aria-multiselectable]')),
    [filled],
  );

  function onOpen(row: Row): void {
    if (row.kind === 'folder') return goTo(placeOf(row, container));
    // The viewer hands the focus back to what had it.
    focusHome();
    viewFile(row);
  }
  function onMenu(at: MenuAnchor, row?: Row): void {
    const isAside = row && !selection.has(row);
    const isByFinger = lastInput() === 'touch';
    if (isAside && !isByFinger) selection.pick(indexOf(row));
    focusHome();
    setMenu({ at, row: isAside && isByFinger ? row : undefined, isForList: !row });
  }
  const view = { ...table, listing, selection, onOpen, onMenu };
  const items = menu?.isForList ? listMenu : commands;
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
        <Suspense>{details && filled && <DetailsPane rows={selection.rows} />}</Suspense>
      </div>
      {filled && (
        <StatusBar listing={listing} selection={selection} commands={commands} sortedHere={sortsHere} />
      )}
      {menu && items && items.length > 0 && (
        <ContextMenu label="Actions" at={menu.at} items={items} onClose={() => setMenu(undefined)} />
      )}
      <ListViewer listing={listing} onClosed={(row) => selection.land(indexOf(row))} />
      {dialog}
    </>
  );
}
