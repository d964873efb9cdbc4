import { useInfiniteQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { zipFileOf } from '../../../downloads/zip/zip-file.ts';
import { fileRulesOf, liveFilesOf } from '../../../files/history.ts';
import { type FolderPage, listFolder, walkCurrent } from '../../../files/listing/list.ts';
import { isFolderPath } from '../../../files/paths.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { downloadZip } from '../../../shared/transfers/transfers.ts';
import { Button } from '../../../ui/button.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { Contents } from './contents.tsx';
import { folderName, useOpenFolder } from './folder-tree.tsx';
import { useLinkEnd } from './link-end.ts';

/** A container with too many files to list at once, read one folder at a time. */
export function LargeContainer({ name }: { name: string }): ReactNode {
  const { client, containerId, info, scope } = useContainer();
  const folder = useOpenFolder();
  const { data, error, refetch, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: [...scope, 'shared-folder', folder],
    queryFn: ({ pageParam: after, signal }) => listFolder(client, { containerId, folder, after }, { signal }),
    initialPageParam: undefined as FolderPage['next'],
    getNextPageParam: ({ next }) => next,
  });
  const entries = data?.pages.flatMap((page) => page.entries);
  const files = (entries ?? [])
    .flatMap((entry) =>
      entry.kind === 'file' && !isFolderPath(entry.path) ? liveFilesOf(entry, fileRulesOf(info)) : [],
    )
    .map(({ path, live }) => ({ ...live[0], path }));

  const zip = (top: string): void =>
    downloadZip({
      client,
      containerId,
      name: top ? folderName(top) : name,
      async *entries(signal, onIncomplete) {
        for await (const { path, live } of walkCurrent(client, containerId, top, { signal, onIncomplete }))
          if (path !== top) yield zipFileOf(path.slice(top.length), live[0]);
      },
    });

  return (
    <Page
      title={visibleText(name)}
      description={useLinkEnd()}
      actions={
        <Button variant="primary" icon={Download} onClick={() => zip('')}>
          Download all
        </Button>
      }
    >
      {data?.pages.some(({ incomplete }) => incomplete) && (
        <Notice tone="warn">Some files may be out of reach just now.</Notice>
      )}
      {entries && (
        <Contents
          name={name}
          subfolders={entries.filter(({ kind }) => kind === 'folder')}
          files={files}
          onZip={zip}
          onMore={hasNextPage ? () => void fetchNextPage() : undefined}
        />
      )}
      {!entries && !error && <Skeleton />}
      <ErrorCard error={error} onRetry={() => void refetch()} />
    </Page>
  );
}
