import { FolderOpen, SearchX } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect } from 'react';
import type { FolderModel } from '../../../files/folder/folder-model.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button } from '../../../ui/button.tsx';
import type { MenuEntry } from '../../../ui/menu-popup.tsx';
import { EmptyState, Notice } from '../../../ui/notice.tsx';
import { useDocumentEvent } from '../../../ui/use-document-event.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { cursorWish } from '../cursor-wish.ts';
import { FileList } from '../list/file-list.tsx';
import { useColumns } from '../preferences.ts';

const IndexProgress = lazy(async () => ({
  default: (await import('../list/index-progress.tsx')).IndexProgress,
}));

interface Props {
  model: FolderModel;
  folder: string;
  filter: string;
  /** Files are on their way here, so it is not to be called empty. */
  filling: boolean;
  onUpload: () => void;
  menu: MenuEntry[];
}

const folderAt = (element: Element | null): string | undefined =>
  element?.closest<HTMLElement>('[data-folder]')?.dataset.folder;

export function Folder({ model, folder, filter, filling, onUpload, menu }: Props): ReactNode {
  const { href } = useContainer();
  const [columns] = useColumns();
  const listing = useStore(model);
  useDocumentEvent('pointerover', ({ target }) => model.restOn(folderAt(target as Element)));
  useDocumentEvent('keyup', () => {
    const cursor = document.activeElement?.getAttribute('aria-activedescendant');
    model.restOn(folderAt(document.getElementById(cursor ?? '')));
  });
  // In the folder above, the cursor will be on this one, unless a file's own page was opened.
  useEffect(() => () => cursorWish.update((wish) => (wish && !wish.endsWith('/') ? wish : folder)), [folder]);
  const empty = filter ? (
    <EmptyState icon={SearchX} title={`Nothing in this folder matches “${visibleText(filter)}”`} />
  ) : (
    <EmptyState
      icon={FolderOpen}
      title={filling ? 'Files are on their way' : folder ? 'This folder is empty' : 'No files yet'}
      actions={!filling && <Button onClick={onUpload}>Pick files</Button>}
    >
      {!filling && 'Drop files or folders here, or paste them.'}
    </EmptyState>
  );
  return (
    <>
      {filter && (
        <Notice banner action={{ label: 'Search the whole container', href: href('/search', { q: filter }) }}>
          Only this folder is searched.
        </Notice>
      )}
      {listing.indexStatus && (
        <Suspense>
          <IndexProgress
            indexes={[model.index]}
            statuses={[listing.indexStatus]}
            unread={
              filter
                ? ['Only the start of names is matched.', 'Look inside names']
                : ['This folder is in the node’s order.', 'Sort all of it']
            }
          />
        </Suspense>
      )}
      {listing.lacksUnfiled && (
        <Notice
          banner
          actions={
            <Button size="sm" busy={listing.loading} onClick={model.lookFurther}>
              Look for them
            </Button>
          }
        >
          There may be more files here: those stored with no path, as neofs-cli does.
        </Notice>
      )}
      <FileList key={filter} label="Files" listing={listing} columns={columns} empty={empty} menu={menu} />
    </>
  );
}
