import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import { useClientFor } from '../../../shared/container/object-header.ts';
import { refreshContents, useContainer } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { formatCount, formatNumber, formatSize } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Progress, Spinner } from '../../../ui/progress.tsx';
import { toast } from '../../../ui/toast.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { labelOf } from '../row.ts';
import type { ActionProps } from './commands.tsx';
import { FailureList } from './failure-list.tsx';
import { gather, isMarker, type Item } from './gather.ts';
import { type Job, useBatch } from './use-batch.ts';

const COUNT_SHOWN_EVERY = 500;

export interface Tally {
  /** "3 files (12 MiB)" */
  files: string;
  olderVersions: number;
}

function tallyOf(items: readonly Item[]): Tally {
  const files = items.filter((item) => item.newest && !isMarker(item));
  const size = files.reduce((sum, { newest }) => sum + (newest?.size ?? 0n), 0n);
  const versions = files.flatMap(({ objects }) => objects).filter(({ bookkeeping }) => !bookkeeping);
  return {
    files:
      files.length > 0 ? `${formatCount(files.length, 'file')} (${formatSize(size)})` : 'an empty folder',
    olderVersions: versions.length - files.length,
  };
}

interface Props extends ActionProps {
  /** The verb of the title and of the button. */
  action: string;
  /** The confirmation, when all has worked. */
  done: string;
  danger?: boolean;
  /** Says what will happen, once the files have been counted. */
  describe: (tally: Tally) => ReactNode;
  /** Undefined stays in the form, which then has something more to ask. */
  plan: (items: readonly Item[]) => Job[] | undefined | Promise<Job[] | undefined>;
  /** A container that is written to, besides those of the rows. */
  destination?: string;
  children?: ReactNode;
}

/** Counts what the rows stand for, asks, does the work, and lists what failed. */
export function BatchDialog({
  rows,
  onClose,
  onDone,
  action,
  done,
  danger,
  describe,
  plan,
  destination,
  children,
}: Props): ReactNode {
  const open = useContainer();
  const clientFor = useClientFor();
  const [counted, setCounted] = useState(0);
  const gathered = useQuery({
    queryKey: ['gathering', useId()],
    gcTime: 0,
    staleTime: Infinity,
    async queryFn({ signal }) {
      const found = { items: [] as Item[], incomplete: false };
      for await (const item of gather(clientFor, rows, {
        signal,
        onIncomplete: () => (found.incomplete = true),
      }))
        if (found.items.push(item) % COUNT_SHOWN_EVERY === 0) setCounted(found.items.length);
      return { ...found, tally: tallyOf(found.items) };
    },
  });
  const { batch, start, stop } = useBatch();
  const { mutate, isPending, error, reset } = useMutation({
    async mutationFn() {
      const items =
        gathered.data?.items ??
        (await gathered.refetch({ cancelRefetch: false, throwOnError: true })).data?.items;
      const jobs = batch?.left ?? (await plan(items ?? []));
      if (!jobs) return;
      const written = await start(jobs);
      if (written) onDone(written);
      const touched = new Set([
        open.containerId,
        destination ?? open.containerId,
        ...rows.map((row) => row.containerId),
      ]);
      await Promise.all([...touched].map(refreshContents));
      if (!written) return;
      onClose();
      toast(done);
    },
  });

  const [only] = rows.length === 1 ? rows : [];
  const running = batch && !batch.left;
  // Nothing is deleted before its count has been shown.
  const held = danger && !gathered.data;
  return (
    <Dialog
      title={`${action} ${only ? `“${visibleText(labelOf(only))}”` : formatCount(rows.length, 'item')}`}
      onClose={running ? stop : onClose}
      onEdit={() => error && reset()}
      onSubmit={() => !isPending && !held && mutate()}
      footer={
        <>
          <Button data-autofocus={danger} onClick={running ? stop : onClose}>
            {running ? 'Stop' : batch ? 'Close' : 'Cancel'}
          </Button>
          <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={isPending} disabled={held}>
            {batch?.left?.length ? 'Try the rest again' : action}
          </Button>
        </>
      }
    >
      {!batch && children}
      {!batch && gathered.isPending && (
        <Spinner label={`Counting files… ${counted > 0 ? formatNumber(counted) : ''}`} />
      )}
      {!batch && gathered.data && <p>{describe(gathered.data.tally)}</p>}
      {!batch && gathered.data?.incomplete && (
        <Notice tone="warn">
          Some nodes did not answer, so there may be more files or versions than these.
        </Notice>
      )}
      {batch && (
        <p role="status">
          {formatNumber(batch.done)} of {formatNumber(batch.total)} done
          {batch.failures.length > 0 && `, ${formatNumber(batch.failures.length)} failed`}
        </p>
      )}
      {running && <Progress label={action} value={batch.share} />}
      {batch?.left && batch.failures.length > 0 && <FailureList failures={batch.failures} />}
      <ErrorCard error={error ?? gathered.error} />
    </Dialog>
  );
}
