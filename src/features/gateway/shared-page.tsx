import { useSuspenseQuery } from '@tanstack/react-query';
import { listedHeader } from '../../files/entries.ts';
import { kindOf } from '../../files/kinds.ts';
import { foldersTo, pathOf } from '../../files/paths.ts';
import { InputError } from '../../lib/input.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import { MAX_SHARED_FILES, sharedObjectIds } from '../../neofs/acl/share.ts';
import { hasStatus } from '../../neofs/errors.ts';
import { headObject } from '../../neofs/objects/head.ts';
import * as Status from '../../neofs/status/names.ts';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ShareLinkPage } from '../../shared/container/share-link-page.tsx';
import { downloadObject, downloadZip } from '../../shared/transfers/transfers.ts';
import { type ZipFile, zipFileOf } from '../../transfers/zip/zip-file.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { FileIcon } from '../../ui/file-icon.tsx';
import { formatCount, formatSize } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { VisibleText, visibleText } from '../../ui/visible-text.tsx';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';

/** Without the folders that all of them lie in. */
function relative(files: readonly ZipFile[]): ZipFile[] {
  const shared =
    foldersTo(files[0]?.path ?? '').findLast((folder) =>
      files.every(({ path }) => path.startsWith(folder)),
    ) ?? '';
  return files
    .map((file) => ({ ...file, path: file.path.slice(shared.length) }))
    .sort((a, b) => a.path.localeCompare(b.path, undefined, { numeric: true }));
}

function SharedFiles(): ReactNode {
  const { client, containerId, info, scope, href } = useContainer();
  const ids = sharedObjectIds(client.options.bearer?.body?.eaclTable?.records ?? []).slice(
    0,
    MAX_SHARED_FILES,
  );
  const { data: files } = useSuspenseQuery({
    queryKey: [...scope, 'shared'],
    async queryFn({ signal }) {
      if (ids.length === 0)
        throw new InputError('This link names no files. It was probably cut short: ask for it again.');
      const found: ZipFile[] = [];
      let gone: unknown;
      await forEachParallel(ids, async (objectId) => {
        try {
          const file = listedHeader(await headObject(client, { containerId, objectId }, { signal }));
          found.push(zipFileOf(pathOf(file.values) ?? objectId, file));
        } catch (error) {
          if (!hasStatus(error, Status.OBJECT_NOT_FOUND, Status.OBJECT_ALREADY_REMOVED)) throw error;
          gone = error;
        }
      });
      if (found.length === 0) throw gone;
      return relative(found);
    },
  });
  return (
    <Page
      title="Shared with you"
      width="narrow"
      description={`${formatCount(files.length, 'file')}, ${formatSize(files.reduce((sum, { size }) => sum + size, 0n))}`}
      actions={
        <Button
          variant="primary"
          icon={Download}
          onClick={() =>
            downloadZip({ client, containerId, name: containerName(info), entries: () => files })
          }
        >
          Download all
        </Button>
      }
    >
      {files.length < ids.length && (
        <Notice tone="warn">
          {formatCount(ids.length - files.length, 'file was', 'files were')} deleted after this link was made.
        </Notice>
      )}
      <ul className="card divide-y">
        {files.map(({ path, objectId, size }) => (
          <li key={objectId} className="flex items-center gap-2 py-1 pr-1 pl-3">
            <FileIcon kind={kindOf(path)} />
            <Link
              href={href(`/${objectId}`).replace('/c/', '/get/')}
              className="min-w-0 flex-1 truncate leading-8 hover:underline"
            >
              <VisibleText text={path} />
            </Link>
            <span className="text-muted tabular-nums">{formatSize(size)}</span>
            <IconButton
              label={`Download ${visibleText(path)}`}
              icon={Download}
              onClick={() => downloadObject({ client, containerId, objectId })}
            />
          </li>
        ))}
      </ul>
    </Page>
  );
}

export default function SharedPage(): ReactNode {
  return (
    <ShareLinkPage>
      <SharedFiles />
    </ShareLinkPage>
  );
}
