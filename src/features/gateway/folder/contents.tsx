import { FolderOpen } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { kindOf } from '../../../files/kinds.ts';
import type { LinkedFile } from '../../../links/content.ts';
import { GuestFilesContext } from '../../../shared/container/guest-files.ts';
import { Button } from '../../../ui/button.tsx';
import { EmptyState } from '../../../ui/notice.tsx';
import { Segments } from '../../../ui/segments.tsx';
import { LinkViewer, viewFile } from '../link-viewer.tsx';
import { FileEntry, FolderEntry, type Layout, type ListedFolder } from './entries.tsx';
import { Trail, useFolderHref, useOpenFolder } from './folder-tree.tsx';

const ENTRIES_AT_ONCE = 500;

const LAYOUTS = [
  { value: 'list', label: 'List' },
  { value: 'tiles', label: 'Thumbnails' },
] as const;

interface EntriesProps {
  subfolders: readonly ListedFolder[];
  files: readonly LinkedFile[];
  onZip: (path: string) => void;
  /** Set while the folder goes on past these entries. */
  onMore?: () => void;
}

function Entries({ subfolders, files, layout, onZip, onMore }: EntriesProps & { layout: Layout }): ReactNode {
  const [shown, setShown] = useState(ENTRIES_AT_ONCE);
  const count = subfolders.length + files.length;
  if (count === 0 && !onMore) return <EmptyState icon={FolderOpen} title="There are no files here" />;
  function showMore(): void {
    setShown(shown + ENTRIES_AT_ONCE);
    if (count < shown + ENTRIES_AT_ONCE) onMore?.();
  }
  return (
    <>
      <ul
        aria-label="Files"
        className={
          layout === 'list'
            ? 'card divide-y overflow-hidden'
            : 'grid grid-cols-[repeat(auto-fill,minmax(9.5rem,1fr))] gap-3'
        }
      >
        {subfolders.slice(0, shown).map((folder) => (
          <FolderEntry
            key={folder.path}
            folder={folder}
            layout={layout}
            onDownload={() => onZip(folder.path)}
          />
        ))}
        {files.slice(0, Math.max(0, shown - subfolders.length)).map((file, index) => (
          <FileEntry key={index} file={file} layout={layout} onOpen={() => viewFile(file.objectId)} />
        ))}
      </ul>
      {(count > shown || onMore) && <Button onClick={showMore}>Show more</Button>}
    </>
  );
}

interface Props extends EntriesProps {
  /** The name of the top folder. */
  name: string;
  /** All of the link's files, unless it may search. */
  named?: readonly LinkedFile[];
}

/** The open folder of a link, with the way to it and its viewer. */
export function Contents({ name, named, ...entries }: Props): ReactNode {
  const { files } = entries;
  const [chosenLayout, setLayout] = useState<Layout>();
  const pictures = files.filter(({ path }) => kindOf(path) === 'image');
  const layout = chosenLayout ?? (2 * pictures.length > files.length ? 'tiles' : 'list');
  return (
    <div className="min-w-0 flex-1 space-y-3">
      <div className="flex flex-wrap items-center gap-2">
        <Trail name={name} />
        <Segments<Layout> label="View" value={layout} onChange={setLayout} options={LAYOUTS} />
      </div>
      <Entries key={useOpenFolder()} {...entries} layout={layout} />
      <GuestFilesContext value={{ named, folderHref: useFolderHref() }}>
        <LinkViewer files={files} />
      </GuestFilesContext>
    </div>
  );
}
