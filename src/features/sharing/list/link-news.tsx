import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { changesSince, type Gathered, gatherFiles, type Source } from '../../../links/gather.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { formatNumber } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { ErrorLine } from '../../../ui/status-chip.tsx';
import type { MadeLink } from '../made-links.ts';

const MAX_COMPARED = 10_000;

/** The files that a link's sources stand for now. */
export function useFilesNow(sources: readonly Source[], { partial = false } = {}): UseQueryResult<Gathered> {
  const { client, containerId, scope } = useContainer();
  return useQuery({
    queryKey: [...scope, 'link-files', sources, partial],
    queryFn: ({ signal }) =>
      gatherFiles(client, containerId, sources, {
        limit: MAX_COMPARED,
        stopPastLimit: true,
        latest: true,
        partial,
        signal,
      }),
    staleTime: 0,
    gcTime: 0,
  });
}

/** Says so when a link no longer gives what its folder or files hold now. */
export function WhatChanged({ link, onRenew }: { link: MadeLink; onRenew: () => void }): ReactNode {
  const { data, error } = useFilesNow(link.sources ?? []);
  if (error)
    return (
      <p className="text-xs text-muted">
        Changes could not be checked. <ErrorLine error={error} />
      </p>
    );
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
