import { Download, FolderOpen } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { zipFileOf } from '../../../downloads/zip/zip-file.ts';
import { kindOf } from '../../../files/kinds.ts';
import type { LinkedFile } from '../../../links/content.ts';
import { entriesIn, type Subfolder, totalSize } from '../../../links/tree.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { downloadZip } from '../../../shared/transfers/transfers.ts';
import { Button } from '../../../ui/button.tsx';
import { factLine, formatCount, formatSize } from '../../../ui/format.ts';
import { EmptyState, Notice } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { Segments } from '../../../ui/segments.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { LinkViewer, viewFile } from '../link-viewer.tsx';
import { FileEntry, FolderEntry, type Layout } from './entries.tsx';
import { folderName, FolderTree, Trail, useOpenFolder } from './folder-tree.tsx';
import { useLinkEnd } from './link-end.ts';

const ENTRIES_AT_ONCE = 500;

const LAYOUTS = [
  { value: 'list', label: 'List' },
  { value: 'tiles', label: 'Thumbnails' },
] as const;

interface ContentsProps extends ReturnType<typeof entriesIn<LinkedFile>> {
  layout: Layout;
  onZip: (folder: Subfolder) => void;
}

function Contents({ subfolders, files, layout, onZip }: ContentsProps): ReactNode {
  const [shown, setShown] = useState(ENTRIES_AT_ONCE);
  const count = subfolders.length + files.length;
  if (count === 0) return <EmptyState icon={FolderOpen} title="There are no files here" />;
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
          <FolderEntry key={folder.path} folder={folder} layout={layout} onDownload={() => onZip(folder)} />
        ))}
        {files.slice(0, Math.max(0, shown - subfolders.length)).map((file, index) => (
          <FileEntry key={index} file={file} layout={layout} onOpen={() => viewFile(file.objectId)} />
        ))}
      </ul>
      {count > shown && <Button onClick={() => setShown(shown + ENTRIES_AT_ONCE)}>Show more</Button>}
      <LinkViewer files={files} />
    </>
  );
}

interface Props {
  name: string;
  files: readonly LinkedFile[];
  /** How many more the link named, which are known to be deleted. */
  deleted?: number;
  /** The same for those that were not found. */
  missing?: number;
  /** Silent nodes could hide more. */
  mayLack?: boolean;
  actions?: ReactNode;
}

/** A shared folder, as the recipient of its link sees it. */
export function FolderView({
  name,
  files: named,
  deleted = 0,
  missing = 0,
  mayLack,
  actions,
}: Props): ReactNode {
  const { client, containerId } = useContainer();
  const open = useOpenFolder();
  const [gone, setGone] = useState<ReadonlySet<string>>(new Set());
  const [chosenLayout, setLayout] = useState<Layout>();
  const files = useMemo(() => named.filter(({ objectId }) => !gone.has(objectId)), [named, gone]);
  const here = useMemo(() => entriesIn(files, open), [files, open]);
  const pictures = here.files.filter(({ path }) => kindOf(path) === 'image');
  const layout = chosenLayout ?? (2 * pictures.length > here.files.length ? 'tiles' : 'list');

  const zip = ({ path, files }: Subfolder): void =>
    downloadZip({
      client,
      containerId,
      name: path ? folderName(path) : name,
      entries(_, onIncomplete) {
        if (mayLack) onIncomplete();
        return files.map((file) => zipFileOf(file.path.slice(path.length), file));
      },
      onDeleted: (objectId) => setGone((before) => new Set(before).add(objectId)),
    });

  return (
    <Page
      title={visibleText(name)}
      description={factLine(formatCount(files.length, 'file'), formatSize(totalSize(files)), useLinkEnd())}
      actions={
        <>
          {actions}
          <Button
            variant="primary"
            icon={Download}
            disabled={files.length === 0}
            onClick={() => zip({ path: '', files })}
          >
            Download all
          </Button>
        </>
      }
    >
      {(missing > 0 || mayLack) && (
        <Notice tone="warn">
          {mayLack ? 'Some files' : formatCount(missing, 'more file')} cannot be reached just now
          {mayLack ? '.' : ', or may have been removed.'}
        </Notice>
      )}
      {deleted + gone.size > 0 && (
        <Notice tone="warn">
          {formatCount(deleted + gone.size, 'file was', 'files were')} deleted after this link was made.
        </Notice>
      )}
      <div className="flex gap-6">
        {files.some(({ path }) => path.includes('/')) && <FolderTree name={name} files={files} />}
        <div className="min-w-0 flex-1 space-y-3">
          <div className="flex flex-wrap items-center gap-2">
            <Trail name={name} />
            <Segments<Layout> label="View" value={layout} onChange={setLayout} options={LAYOUTS} />
          </div>
          <Contents key={open} {...here} layout={layout} onZip={zip} />
        </div>
      </div>
    </Page>
  );
}
