import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { nameOf, storedPath } from '../../../files/paths.ts';
import { changesSince, type Gathered, gatherFiles } from '../../../links/gather.ts';
import { totalSize } from '../../../links/tree.ts';
import { visitsAmong } from '../../../links/visits.ts';
import { messageOf } from '../../../neofs/errors.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { formatCount, formatNumber, formatSize } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Disclosure } from '../../../ui/page.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import type { MadeLink } from '../made-links.ts';

const MAX_COMPARED = 10_000;

/** The files that a link's sources stand for now. */
function useFilesNow({ sources = [], path }: MadeLink): UseQueryResult<Gathered> {
  const { client, containerId, scope } = useContainer();
  return useQuery({
    queryKey: [...scope, 'link-files', path],
    queryFn: ({ signal }) =>
      gatherFiles(client, containerId, sources, {
        limit: MAX_COMPARED,
        stopPastLimit: true,
        latest: true,
        signal,
      }),
    staleTime: 0,
    gcTime: 0,
  });
}

/** Says so when a link no longer gives what its folder or files hold now. */
export function WhatChanged({ link, onRenew }: { link: MadeLink; onRenew: () => void }): ReactNode {
  const { data, error } = useFilesNow(link);
  if (error) return <p className="text-xs text-muted">Changes could not be checked. {messageOf(error)}</p>;
  const changes = Object.entries(data ? changesSince(link.files ?? [], data) : {}) as [string, number][];
  const words = changes
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => `${formatNumber(count)} ${kind}`);
  if (words.length === 0) return null;
  return (
    <Notice tone="warn" action={{ label: 'Make afresh', onClick: onRenew }}>
      Its files have changed since it was made: {words.join(', ')}.
    </Notice>
  );
}

/** The visits in an upload link's folder. */
export function WhatCameIn({ link, folder }: { link: MadeLink; folder: string }): ReactNode {
  const { href } = useContainer();
  const { data, error } = useFilesNow(link);
  if (error) return <p className="text-xs text-muted">Its folder could not be read. {messageOf(error)}</p>;
  if (!data) return null;
  const visits = visitsAmong(data.files);
  if (visits.length === 0) return <p className="text-xs text-muted">Nothing has come in.</p>;
  const files = visits.flatMap((visit) => visit.files);
  const atLeast = data.count > MAX_COMPARED ? 'at least ' : '';
  return (
    <Disclosure
      summary={`In its folder: ${atLeast}${formatCount(files.length, 'file')} from ${formatCount(visits.length, 'visit')}`}
    >
      <ul className="max-h-64 overflow-y-auto">
        {visits.map(({ path, files }) => (
          <li key={path}>
            <Link
              href={href('', { path: storedPath(folder + path) })}
              className="flex h-8 items-center gap-2 rounded-md px-2 -outline-offset-2 hover:bg-hover"
            >
              <FileIcon kind="folder" />
              <span className="min-w-0 flex-1 truncate">
                <VisibleText text={nameOf(path)} />
              </span>
              <span className="text-xs text-muted">
                {formatCount(files.length, 'file')}, {formatSize(totalSize(files))}
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}
