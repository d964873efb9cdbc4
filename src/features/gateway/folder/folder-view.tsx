import { Download } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { zipFileOf } from '../../../downloads/zip/zip-file.ts';
import type { LinkedFile } from '../../../links/content.ts';
import { entriesIn, totalSize } from '../../../links/tree.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { downloadZip } from '../../../shared/transfers/transfers.ts';
import { Button } from '../../../ui/button.tsx';
import { factLine, formatCount, formatSize } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { Contents } from './contents.tsx';
import { folderName, FolderTree, useOpenFolder } from './folder-tree.tsx';
import { useLinkEnd } from './link-end.ts';

interface Props {
  name: string;
  files: readonly LinkedFile[];
  /** How many more the link named, which are known to be deleted. */
  deleted?: number;
  /** The same for those that were not found. */
  missing?: number;
  /** Silent nodes could hide more. */
  mayLack?: boolean;
  /** The link opens the whole container. */
  maySearch?: boolean;
  actions?: ReactNode;
}

/** A shared folder, as the recipient of its link sees it. */
export function FolderView({
  name,
  files: named,
  deleted = 0,
  missing = 0,
  mayLack,
  maySearch,
  actions,
}: Props): ReactNode {
  const { client, containerId } = useContainer();
  const open = useOpenFolder();
  const [gone, setGone] = useState<ReadonlySet<string>>(new Set());
  const files = useMemo(() => named.filter(({ objectId }) => !gone.has(objectId)), [named, gone]);
  const here = useMemo(() => entriesIn(files, open), [files, open]);

  const zip = (path: string): void =>
    downloadZip({
      client,
      containerId,
      name: path ? folderName(path) : name,
      entries(_, onIncomplete) {
        if (mayLack) onIncomplete();
        return files
          .filter((file) => file.path.startsWith(path))
          .map((file) => zipFileOf(file.path.slice(path.length), file));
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
          <Button variant="primary" icon={Download} disabled={files.length === 0} onClick={() => zip('')}>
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
        <Contents name={name} named={maySearch ? undefined : named} {...here} onZip={zip} />
      </div>
    </Page>
  );
}
