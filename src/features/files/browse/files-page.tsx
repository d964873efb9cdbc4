import {
  Boxes,
  ChevronDown,
  FilePlus,
  FileQuestion,
  FolderPlus,
  FolderUp,
  History,
  Sigma,
  Tags,
  Upload,
} from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { folderFrom, parentOf } from '../../../files/paths.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { goTo, setQueryParams, useQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { Menu } from '../../../ui/menu.tsx';
import { clipboard } from '../actions/clipboard.ts';
import { FolderDrops } from '../actions/folder-drops.tsx';
import { Breadcrumb } from '../breadcrumb.tsx';
import { editing } from '../edit/editing.ts';
import { ViewMenu } from '../list/view-menu.tsx';
import { folderQuery } from '../row-display.ts';
import { useShortcuts } from '../shortcuts.ts';
import { FilterBox } from './filter-box.tsx';
import { Folder } from './folder.tsx';
import { useFolder } from './use-folder.ts';
import { useUploader } from './use-uploader.tsx';

const NewFolderDialog = lazy(() => import('./new-folder-dialog.tsx'));
const PasteButton = lazy(() => import('../actions/paste-button.tsx'));
const RawList = lazy(() => import('./raw-list.tsx'));

export default function FilesPage(): ReactNode {
  const container = useContainer();
  const { containerId, href } = container;
  const query = useQueryParams();
  const raw = query.get('view') === 'raw';
  const folder = raw ? '' : folderFrom(query.get('path') ?? '');
  const filter = query.get('filter') ?? '';
  const uploader = useUploader(folder);
  const changeFiles = useChangeFiles();
  const [creating, setCreating] = useState(false);
  const model = useFolder(folder, filter, query.get('sort'));
  const canPaste = useStore(clipboard) !== undefined && !raw;
  useShortcuts({
    u: uploader.chooseFiles,
    n: () => setCreating(true),
    Backspace: folder ? () => goTo(href('', folderQuery(parentOf(folder)))) : undefined,
  });

  return (
    <FolderDrops folder={folder} onFiles={uploader.drop}>
      <div className="flex shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b px-4 py-2">
        <div className="flex min-w-0 flex-1 basis-48">
          <Breadcrumb folder={folder} current={!raw} />
        </div>
        <Suspense>{canPaste && <PasteButton folder={folder} />}</Suspense>
        <div className="flex items-center justify-end gap-1 max-sm:w-full">
          {!raw && <FilterBox key={folder} filter={filter} />}
          <ViewMenu
            onRefresh={model.refresh}
            items={[
              !raw && { label: 'Add up folder sizes', icon: Sigma, onSelect: model.addUpSizes },
              {
                label: 'Raw objects',
                icon: Boxes,
                checked: raw,
                onSelect: () => setQueryParams({ view: raw ? undefined : 'raw' }, { replace: false }),
              },
              {
                label: 'Objects with no path',
                icon: FileQuestion,
                onSelect: () => goTo(href('/search', { q: '!FilePath' })),
              },
              {
                label: 'Delete all older versions',
                icon: History,
                onSelect: () => void changeFiles((changes) => changes.dropOlderVersionsChange(containerId)),
              },
            ]}
          />
          <IconButton label="New folder" icon={FolderPlus} onClick={() => setCreating(true)} />
          <IconButton
            label="New text file"
            icon={FilePlus}
            onClick={() => editing.set({ container, containerId, folder })}
          />
          <div className="ml-1 flex gap-px">
            <Button variant="primary" icon={Upload} className="rounded-r-none" onClick={uploader.chooseFiles}>
              Upload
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
          />
        )}
      </Suspense>
      <Suspense>
        {creating && <NewFolderDialog folder={folder} onClose={() => setCreating(false)} />}
      </Suspense>
    </FolderDrops>
  );
}
