import { RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { IndexHandle } from '../../../files/index/index-handle.ts';
import { type IndexStatus, MAX_INDEXED_OBJECTS } from '../../../files/index/status.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Button } from '../../../ui/button.tsx';
import { formatCount, formatDuration, formatNumber } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Progress } from '../../../ui/progress.tsx';
import { useNow } from '../../../ui/use-now.ts';

const TICK_MS = 30_000;

function Age({ since }: { since: number }): ReactNode {
  const now = useNow(TICK_MS);
  return now - since < 2 * TICK_MS
    ? 'just now'
    : `${formatDuration(Math.max(120, (now - since) / 1000))} ago`;
}

interface Props {
  indexes: readonly IndexHandle[];
  statuses: readonly IndexStatus[];
  /** What is missing until the listing is read, and the button that reads it. */
  unread: [text: string, action: string];
  /** Names a container, where there are several. */
  nameOf?: (containerId: string) => string;
}

/** How far the listing has been read, and how fresh it is. */
export function IndexProgress({ indexes, statuses, unread, nameOf }: Props): ReactNode {
  const some = (...states: IndexStatus['state'][]): boolean =>
    statuses.some(({ state }) => states.includes(state));
  const sum = (pick: (status: IndexStatus) => number): number =>
    statuses.reduce((total, each) => total + pick(each), 0);
  const objects = formatCount(
    sum((status) => status.objects),
    'object',
  );
  const share = sum((status) => status.share ?? 0) / statuses.length;
  const readAt = Math.min(...statuses.map((status) => status.readAt ?? Infinity));
  const carryOn = (): void => indexes.forEach((index) => index.status.get().state !== 'read' && index.read());
  const action = (label: string, onClick: () => void, icon?: typeof RotateCw): ReactNode => (
    <Button
      size="sm"
      variant={icon ? 'ghost' : 'secondary'}
      icon={icon}
      className="ml-auto"
      onClick={onClick}
    >
      {label}
    </Button>
  );

  function summary(): ReactNode {
    if (some('reading'))
      return (
        <>
          <Progress label="Reading the list of files" value={share || undefined} className="w-20 shrink-0" />
          <p className="flex-1 basis-32 tabular-nums">Reading the list of files: {objects} so far</p>
          {action('Stop', () => indexes.forEach((index) => index.tell('stop')))}
        </>
      );
    if (some('stopped', 'unread', 'large'))
      return (
        <>
          <p role="status" className="flex-1 basis-40">
            {some('stopped') ? `Stopped after ${objects}, so files may be missing.` : unread[0]}
          </p>
          {action(some('stopped') ? 'Carry on' : unread[1], carryOn)}
        </>
      );
    return (
      readAt < Infinity && (
        <>
          <p role="status">
            From a list of {objects}, read <Age key={readAt} since={readAt} />
          </p>
          {action('Refresh', () => indexes.forEach((index) => index.refresh()), RotateCw)}
        </>
      )
    );
  }

  return (
    <>
      <div className="flex min-h-9 shrink-0 flex-wrap items-center gap-x-3 border-b bg-canvas px-4 py-1 text-xs text-muted empty:hidden">
        {summary()}
      </div>
      {statuses.some(({ limited }) => limited) && (
        <Notice banner tone="warn">
          This page reads about {formatNumber(MAX_INDEXED_OBJECTS)} objects of a container, and there are
          more, so files are missing here. A condition such as FileName^=report or FilePath^=/docs/ searches
          them all.
        </Notice>
      )}
      {statuses.map(
        ({ error }, at) =>
          Boolean(error) && (
            <div key={at} className="max-h-1/2 max-w-3xl shrink-0 space-y-1 overflow-y-auto p-4">
              {nameOf && <p>{nameOf(indexes[at]?.containerId ?? '')} could not be searched.</p>}
              <ErrorCard error={error} onRetry={carryOn} />
            </div>
          ),
      )}
    </>
  );
}
