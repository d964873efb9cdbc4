import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { kindOf } from '../../../files/kinds.ts';
import { nameOf } from '../../../files/paths.ts';
import type { LinkedFile } from '../../../links/content.ts';
import { type Subfolder, totalSize } from '../../../links/tree.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { Thumbnail } from '../../../shared/container/thumbnail.tsx';
import { downloadObject } from '../../../shared/transfers/transfers.ts';
import { IconButton } from '../../../ui/button.tsx';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { formatCount, formatDate, formatSize } from '../../../ui/format.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { FolderLink, folderName } from './folder-tree.tsx';

export type Layout = 'list' | 'tiles';

interface EntryProps {
  layout: Layout;
  name: string;
  icon: ReactNode;
  /** Fills a tile's square. */
  picture: ReactNode;
  size?: bigint;
  note?: string;
  /** Draws the link or button that opens the entry. */
  opener: (props: { className: string; children: ReactNode }) => ReactNode;
  onDownload: () => void;
}

function Entry({ layout, name, icon, picture, size, note, opener, onDownload }: EntryProps): ReactNode {
  const sizeText = size !== undefined && formatSize(size);
  // The opener's hit area covers the whole entry, and the download button lies above it.
  const title = opener({
    className: 'block w-full text-left after:absolute after:inset-0',
    children: <FileName name={name} />,
  });
  const download = (
    <IconButton
      label={`Download ${visibleText(name)}`}
      icon={Download}
      onClick={onDownload}
      className="relative"
    />
  );
  if (layout === 'list')
    return (
      <li className="relative flex h-11 items-center gap-3 pr-1 pl-3 hover:bg-hover sm:h-10">
        {icon}
        <div className="min-w-0 flex-1">{title}</div>
        <span className="text-muted max-sm:hidden">{note}</span>
        <span className="w-16 shrink-0 text-right text-muted tabular-nums">{sizeText}</span>
        {download}
      </li>
    );
  return (
    <li className="card relative overflow-hidden hover:bg-hover">
      <div className="relative grid aspect-4/3 place-items-center border-b bg-canvas">{picture}</div>
      <div className="flex items-center py-1.5 pr-1 pl-2.5">
        <div className="min-w-0 flex-1">
          {title}
          <p className="text-xs text-muted">{sizeText}</p>
        </div>
        {download}
      </div>
    </li>
  );
}

type FileEntryProps = { file: LinkedFile; layout: Layout; onOpen: () => void };

export function FileEntry({ file, layout, onOpen }: FileEntryProps): ReactNode {
  const { client, containerId } = useContainer();
  const { objectId, size, modified } = file;
  const name = nameOf(file.path);
  return (
    <Entry
      layout={layout}
      name={name}
      icon={<FileIcon kind={kindOf(name)} />}
      picture={<Thumbnail containerId={containerId} objectId={objectId} name={name} size={size} />}
      size={size}
      note={modified === undefined ? undefined : formatDate(modified)}
      opener={(props) => <button type="button" data-opens={objectId} onClick={onOpen} {...props} />}
      onDownload={() => downloadObject({ client, containerId, objectId })}
    />
  );
}

/** Its files are unset where they have not been read. */
export type ListedFolder = Pick<Subfolder, 'path'> & Partial<Subfolder>;

export function FolderEntry({
  folder: { path, files },
  ...entry
}: { folder: ListedFolder } & Pick<EntryProps, 'layout' | 'onDownload'>): ReactNode {
  return (
    <Entry
      {...entry}
      name={folderName(path)}
      icon={<FileIcon kind="folder" />}
      picture={<FileIcon kind="folder" className="size-10! stroke-1!" />}
      size={files && totalSize(files)}
      note={files && formatCount(files.length, 'file')}
      opener={(props) => <FolderLink path={path} {...props} />}
    />
  );
}
