import {
  Boxes,
  ChevronDown,
  FilePlus,
  FileQuestion,
  FolderPlus,
  FolderUp,
  Sigma,
  Tags,
  Upload,
} from 'lucide-react';
import { lazy, type ReactNode, startTransition, Suspense, useState } from 'react';
import { Redirect } from 'wouter';
import { folderFrom, nameOf, parentOf } from '../../../files/paths.ts';
import { containerName, useContainer } from '../../../shared/container/open-container.tsx';
import { folderQuery } from '../../../shared/container/row-place.ts';
import { goTo, setQueryParams, useQueryParams } from '../../../shared/shell/location.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { Menu } from '../../../ui/menu.tsx';
import { useTitle } from '../../../ui/page.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { FolderDrops } from '../actions/folder-drops.tsx';
import { PasteButton } from '../actions/paste-button.tsx';
import { Breadcrumb } from '../breadcrumb.tsx';
import { openEditor } from '../edit/editing.ts';
import { ViewMenu } from '../list/view-menu.tsx';
import { useShortcuts } from '../shortcuts.ts';
import { Folder } from './folder.tsx';
import { useFolder } from './use-folder.ts';
import { useUploader } from './use-uploader.tsx';

const NewFolderDialog = lazy(() => import('./new-folder-dialog.tsx'));
const RawList = lazy(() => import('./raw-list.tsx'));

function Files(): ReactNode {
  const container = useContainer();
  const { containerId, href } = container;
  const query = useQueryParams();
  const raw = query.has('raw');
  const folder = raw ? '' : folderFrom(query.get('path') ?? '');
  const filter = query.get('filter') ?? '';
  const uploader = useUploader(folder);
  const [creating, setCreating] = useState(false);
  const newFolder = (): void => startTransition(() => setCreating(true));
  const model = useFolder(folder, filter, query.get('sort'));
  const newText = (): void => openEditor({ container, containerId, folder });
  useTitle(folder ? visibleText(`${nameOf(folder)} · ${containerName(container.info)}`) : undefined);
  useShortcuts({
    u: uploader.chooseFiles,
    n: newFolder,
    Backspace: folder ? () => goTo(href('', folderQuery(parentOf(folder)))) : undefined,
  });

  return (
    <FolderDrops folder={folder} onFiles={uploader.drop}>
      <div className="flex shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b px-4 py-2">
        <div className="flex min-w-0 flex-1 basis-32">
          <Breadcrumb folder={folder} current={!raw} />
        </div>
        {!raw && <PasteButton folder={folder} />}
        <div className="flex items-center justify-end gap-1">
          <ViewMenu
            onRefresh={model.refresh}
            usualSort={raw ? undefined : 'name'}
            items={[
              !raw && {
                label: 'Add up folder sizes',
                icon: Sigma,
                group: 'more',
                onSelect: model.addUpSizes,
              },
              {
                label: 'Raw objects',
                icon: Boxes,
                group: 'more',
                checked: raw,
                onSelect: () => setQueryParams({ raw: raw ? undefined : 'true' }, { replace: false }),
              },
              {
                label: 'Objects with no path',
                icon: FileQuestion,
                group: 'more',
                onSelect: () => goTo(href('/search', { q: '!FilePath' })),
              },
            ]}
          />
          <IconButton label="New folder" icon={FolderPlus} onClick={newFolder} />
          <IconButton label="New text file" icon={FilePlus} onClick={newText} />
          <div className="ml-1 flex gap-px">
            <Button variant="primary" icon={Upload} className="rounded-r-none" onClick={uploader.chooseFiles}>
              <span className="max-sm:sr-only">Upload</span>
            </Button>
            <Menu
              label="More ways to upload"
              variant="primary"
              icon={ChevronDown}
              className="rounded-l-none"
              items={[
                { label: 'Upload a folder', icon: FolderUp, onSelect: uploader.chooseFolder },
                { label: 'Upload with attributes', icon: Tags, onSelect: uploader.withOptions },
              ]}
            />
          </div>
        </div>
      </div>
      {uploader.view}
      <Suspense>
        {raw ? (
          <RawList />
        ) : (
          <Folder
            key={folder}
            model={model}
            filling={uploader.filling.includes(folder)}
            folder={folder}
            filter={filter}
            onUpload={uploader.chooseFiles}
            menu={[
              { label: 'New folder', icon: FolderPlus, shortcut: 'N', onSelect: newFolder },
              { label: 'New text file', icon: FilePlus, onSelect: newText },
              'separator',
              { label: 'Upload files', icon: Upload, shortcut: 'U', onSelect: uploader.chooseFiles },
              { label: 'Upload a folder', icon: FolderUp, onSelect: uploader.chooseFolder },
            ]}
          />
        )}
      </Suspense>
      <Suspense>
        {creating && <NewFolderDialog folder={folder} onClose={() => setCreating(false)} />}
      </Suspense>
    </FolderDrops>
  );
}

/** `?view=raw` is the older address of the raw objects. Any other `view` is the file in the viewer. */
export default function FilesPage(): ReactNode {
  const { href } = useContainer();
  const query = useQueryParams();
  if (query.get('view') !== 'raw') return <Files />;
  return <Redirect replace to={href('', { ...Object.fromEntries(query), view: undefined, raw: 'true' })} />;
}
