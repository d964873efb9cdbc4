import { ChevronDown, ChevronUp, Pause, Play, RotateCw, X } from 'lucide-react';
import { type ReactNode, Suspense, useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { summarise, type Summary } from '../../queue/summary.ts';
import type { Action, Transfer } from '../../queue/transfer.ts';
import { walletIsAwaited } from '../../shared/account/account-store.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { openQuestions } from '../../shared/transfers/questions.ts';
import { transferQueue } from '../../shared/transfers/transfer-queue.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { openModals } from '../../ui/focus.ts';
import { formatNumber } from '../../ui/format.ts';
import { Progress } from '../../ui/progress.tsx';
import { type Icon, TONES } from '../../ui/tone.ts';
import { QuestionDialog } from './question-dialog.tsx';
import { TransferList } from './transfer-list.tsx';
import { UnfinishedJobs } from './unfinished-jobs.tsx';
import { useChangeToast } from './use-change-toast.ts';
import { headline, pace } from './wording.ts';

function ForAll({
  label,
  icon,
  act,
}: {
  label: string;
  icon: Icon;
  act: (transfer: Transfer) => unknown;
}): ReactNode {
  return (
    <Button size="sm" variant="ghost" icon={icon} title={label} onClick={() => transferQueue.forAll(act)}>
      <span className="max-sm:sr-only">{label}</span>
    </Button>
  );
}

function Actions({ summary: { counts, open } }: { summary: Summary }): ReactNode {
  const resume = {
    label: 'Resume all',
    icon: Play,
    act: (each: Transfer) => each.is('paused') && each.resume(),
  };
  const pause = { label: 'Pause all', icon: Pause, act: (each: Transfer) => each.pause() };
  const close = (): void => {
    transferQueue.forAll((each) => each.cancel());
    transferQueue.clearEnded();
  };
  return (
    <>
      {counts.failed > 0 && (
        <ForAll label="Retry failed" icon={RotateCw} act={(each) => each.is('failed') && each.resume()} />
      )}
      {open > 0 && <ForAll {...(open === counts.paused ? resume : pause)} />}
      {open > 0 ? (
        <ForAll label="Cancel all" icon={X} act={(each) => each.cancel()} />
      ) : (
        <IconButton size="sm" label="Close the transfers" icon={X} onClick={close} />
      )}
    </>
  );
}

/** Other work has a toast for its end, and comes into the tray only when it takes a while or goes wrong. */
const ALWAYS_SHOWN: readonly Action[] = ['upload', 'download', 'check'];
const A_WHILE_MS = 1000;

function useHasLasted(isOn: boolean): boolean {
  const [hasLasted, setLasted] = useState(false);
  useEffect(() => {
    const timer = isOn ? setTimeout(() => setLasted(true), A_WHILE_MS) : undefined;
    return () => {
      clearTimeout(timer);
      setLasted(false);
    };
  }, [isOn]);
  return hasLasted;
}

function Queue({ transfers, now }: { transfers: readonly Transfer[]; now: number }): ReactNode {
  const summary = summarise(transfers);
  const { counts, open, troubled, movedBytes, totalBytes } = summary;
  // Closed by hand, it opens again for the next thing that goes wrong.
  const [chosen, setChosen] = useState({ shown: false, troubled: 0 });
  if (troubled !== chosen.troubled)
    setChosen({ shown: chosen.shown || troubled > chosen.troubled, troubled });
  const isWalletAwaited = useStore(walletIsAwaited);
  const isAsking = useStore(openQuestions).length > 0;
  const isSlow = useHasLasted(open > 0 && !isAsking);
  const { shown } = chosen;
  if (!isSlow && !shown && !troubled && !transfers.some(({ work }) => ALWAYS_SHOWN.includes(work.action)))
    return null;
  const Chevron = shown ? ChevronDown : ChevronUp;
  const { icon: Outcome, text } =
    TONES[counts.failed > 0 ? 'danger' : troubled > 0 ? 'warn' : counts.done > 0 ? 'ok' : 'neutral'];
  const tally = open > 0 && open + counts.done > 1 && `${formatNumber(counts.done)} done · `;
  return (
    <>
      <div className="flex min-h-10 items-center gap-x-2 py-1 pr-3 pl-1.5">
        <IconButton
          size="sm"
          label="Show each transfer"
          icon={Chevron}
          aria-expanded={shown}
          onClick={() => setChosen({ shown: !shown, troubled })}
        />
        <div className="flex min-w-0 flex-1 gap-x-4 max-md:flex-col md:items-center">
          <p role="status" className="flex shrink-0 items-center gap-1.5 font-medium">
            {open === 0 && <Outcome className={text} />}
            {headline(summary, isWalletAwaited)}
          </p>
          {open > 0 && (
            <>
              <Progress
                label="All transfers"
                value={totalBytes ? movedBytes / totalBytes : counts.done / (open + counts.done) || undefined}
                className="shrink-0 max-md:my-1 md:w-40"
              />
              <p className="truncate text-xs text-muted tabular-nums">
                {tally}
                {pace(movedBytes, totalBytes, transferQueue.bytesPerSecond())}
              </p>
            </>
          )}
        </div>
        <Actions summary={summary} />
      </div>
      {shown && <TransferList transfers={transfers} now={now} />}
    </>
  );
}

/** Docked below the page, so that it never covers a file. */
export default function Tray(): ReactNode {
  const view = useStore(transferQueue.view);
  useChangeToast();
  // The viewer covers the page, and would hide a download's progress or a failure.
  const dock = useStore(openModals).at(0)?.querySelector('[data-tray-dock]');
  const tray = (
    <section aria-label="Transfers" className="shrink-0 border-t bg-canvas empty:hidden">
      <Suspense>
        <UnfinishedJobs />
      </Suspense>
      {view.transfers.length > 0 && <Queue {...view} />}
    </section>
  );
  return (
    <>
      {dock ? createPortal(tray, dock) : tray}
      <QuestionDialog />
    </>
  );
}
