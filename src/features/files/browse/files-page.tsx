import {
  Boxes,
  ChevronDown,
  FileQuestion,
  FolderOpen,
  FolderPlus,
  FolderUp,
  History,
  SearchX,
  Tags,
  Upload,
} from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { folderFrom, nameOf, parentOf } from '../../../files/paths.ts';
import { containerName, refreshContents, useContainer } from '../../../shared/container/open-container.tsx';
import { goTo, setQueryParams, useQueryParams } from '../../../shared/shell/location.ts';
import { useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { DropZone } from '../../../ui/drop-zone.tsx';
import { Menu } from '../../../ui/menu.tsx';
import { EmptyState, Notice } from '../../../ui/notice.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { FileList } from '../list/file-list.tsx';
import { ViewMenu } from '../list/view-menu.tsx';
import { useColumns } from '../preferences.ts';
import { folderQuery } from '../row.ts';
import { useShortcuts } from '../shortcuts.ts';
import { Breadcrumb } from './breadcrumb.tsx';
import { FilterBox } from './filter-box.tsx';
import { useFolder } from './use-folder.ts';
import { useUploader } from './use-uploader.tsx';

const NewFolderDialog = lazy(() => import('./new-folder-dialog.tsx'));
const RawList = lazy(() => import('./raw-list.tsx'));

function Folder({
  folder,
  filter,
  onUpload,
}: {
  folder: string;
  filter: string;
  onUpload: () => void;
}): ReactNode {
  const [columns] = useColumns();
  const empty = filter ? (
    <EmptyState icon={SearchX} title={`No name here starts with “${visibleText(filter)}”`}>
      The filter looks at the start of names in this folder. Search looks through the whole container.
    </EmptyState>
  ) : (
    <EmptyState
      icon={FolderOpen}
      title={folder ? 'This folder is empty' : 'No files yet'}
      actions={<Button onClick={onUpload}>Pick files</Button>}
    >
      Drop files or folders here, or paste them.
    </EmptyState>
  );
  const { lookFurther, ...listing } = useFolder(folder, filter, columns);
  return (
    <>
      {lookFurther && (
        <Notice
          banner
          actions={
            <Button size="sm" busy={listing.loading} onClick={lookFurther}>
              Look for them
            </Button>
          }
        >
          There may be more files here: those stored with no path, as neofs-cli does.
        </Notice>
      )}
      <FileList label="Files" listing={listing} columns={columns} empty={empty} />
    </>
  );
}

export default function FilesPage(): ReactNode {
  const { containerId, info, href } = useContainer();
  const query = useQueryParams();
  const raw = query.get('view') === 'raw';
  const folder = raw ? '' : folderFrom(query.get('path') ?? '');
  const filter = query.get('filter') ?? '';
  const uploader = useUploader(folder);
  const changeFiles = useChangeFiles();
  const [creating, setCreating] = useState(false);
  useShortcuts({
    u: uploader.chooseFiles,
    n: () => setCreating(true),
    Backspace: folder ? () => goTo(href('', folderQuery(parentOf(folder)))) : undefined,
  });

  return (
    <DropZone
      label={`Upload to ${visibleText(nameOf(folder) || containerName(info))}`}
      onFiles={uploader.drop}
    >
      <div className="flex shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b px-4 py-2">
        <div className="flex min-w-0 flex-1 basis-48">
          <Breadcrumb folder={folder} current={!raw} />
        </div>
        <div className="flex items-center justify-end gap-1 max-sm:w-full">
          {!raw && <FilterBox key={folder} filter={filter} />}
          <ViewMenu
            onRefresh={() => void refreshContents(containerId)}
            items={[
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
            key={`${folder}\0${filter}`}
            folder={folder}
            filter={filter}
            onUpload={uploader.chooseFiles}
          />
        )}
      </Suspense>
      <Suspense>
        {creating && <NewFolderDialog folder={folder} onClose={() => setCreating(false)} />}
      </Suspense>
    </DropZone>
  );
}
