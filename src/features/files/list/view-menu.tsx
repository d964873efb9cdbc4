import { Columns3, Keyboard, LayoutGrid, PanelRight, RotateCw, SlidersHorizontal } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { parseSort, type Sort, SORT_KEYS } from '../../../files/order.ts';
import { setQueryParams, useQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Menu } from '../../../ui/menu.tsx';
import type { MenuEntry } from '../../../ui/menu-popup.tsx';
import { useMedia } from '../../../ui/use-media.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { preferences, toggle, useColumns } from '../preferences.ts';
import { useShortcuts } from '../shortcuts.ts';

const DIALOGS = {
  columns: lazy(() => import('./columns-dialog.tsx')),
  help: lazy(() => import('../shortcuts-dialog.tsx')),
};

export function ViewMenu({
  onRefresh,
  items = [],
  usualSort,
}: {
  onRefresh: () => void;
  items?: MenuEntry[];
  /** The order of the list while none is chosen. */
  usualSort?: Sort['key'];
}): ReactNode {
  const { tiles, details } = useStore(preferences);
  const [columns] = useColumns();
  const sort = parseSort(useQueryParams().get('sort'));
  const [open, setOpen] = useState<keyof typeof DIALOGS>();
  useShortcuts({ '?': () => setOpen('help'), r: onRefresh });
  const hasRoom = useMedia('(width >= 64rem)');
  const isTouchOnly = useMedia('(hover: none)');
  const Dialog = open && DIALOGS[open];
  return (
    <>
      <Menu
        label="View"
        icon={SlidersHorizontal}
        items={[
          { label: 'Thumbnails', icon: LayoutGrid, shortcut: 'T', checked: tiles, onSelect: toggle('tiles') },
          hasRoom && {
            label: 'Details pane',
            icon: PanelRight,
            shortcut: 'I',
            checked: details,
            onSelect: toggle('details'),
          },
          { label: 'Columns', icon: Columns3, onSelect: () => setOpen('columns') },
          'separator',
          ...[...SORT_KEYS, ...columns.map((key) => `@${key}`)].map((key) => ({
            label: `Sort by ${visibleText(key.replace('@', ''))}`,
            checked: (sort?.key ?? usualSort) === key,
            onSelect: () =>
              setQueryParams({
                sort: (sort?.key ?? usualSort) === key && !sort?.descending ? `-${key}` : key,
              }),
          })),
          'separator',
          { label: 'Refresh', icon: RotateCw, shortcut: 'R', onSelect: onRefresh },
          !isTouchOnly && {
            label: 'Keyboard shortcuts',
            icon: Keyboard,
            shortcut: '?',
            onSelect: () => setOpen('help'),
          },
          ...items,
        ]}
      />
      <Suspense>{Dialog && <Dialog onClose={() => setOpen(undefined)} />}</Suspense>
    </>
  );
}
