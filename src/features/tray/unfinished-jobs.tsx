import { type ReactNode, useEffect, useState } from 'react';
import { type JobRecord, pendingSteps } from '../../files/jobs/job.ts';
import { journalIds } from '../../files/jobs/journal-ids.ts';
import { finishChange } from '../../files/planning/finish.ts';
import type { Change } from '../../files/planning/plan.ts';
import { canUndo, dismissChange, undoChange } from '../../files/planning/undo.ts';
import type { Action } from '../../queue/transfer.ts';
import { useClient, useNetworkKey } from '../../shared/network/client.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { engine, journalScope, queueChange } from '../../shared/transfers/transfer-queue.ts';
import { filesFromInput } from '../../shared/transfers/transfers.ts';
import { Button } from '../../ui/button.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { formatCount, formatNumber } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { visibleText } from '../../ui/visible-text.tsx';
import { phrase } from './wording.ts';

function titleOf(action: Action, subject: string): string {
  const name = `“${visibleText(subject)}”`;
  return action === 'upload' ? `The upload of ${name}` : phrase(action, 'doing', name);
}

function UnfinishedJob({ record }: { record: JobRecord }): ReactNode {
  const client = useClient();
  const { id, action, subject, steps } = record.job;
  const start = (change: Change): void => void queueChange(() => client, steps[0]?.containerId ?? '', change);
  const pending = pendingSteps(record).map(([, step]) => step);
  const kept = engine.filesOf(id);
  const missing = pendingSteps(record).flatMap(([index, step]) =>
    step.kind === 'upload' && !(kept?.has(index) && !kept.get(index)?.claimedSame) ? [step.relativePath] : [],
  );
  const finishWith = (files: File[]): void => start(finishChange(record, filesFromInput(files)));
  const isOneUpload = steps.length === 1 && steps[0]?.kind === 'upload';
  const actions = (
    <>
      {missing.length === 0 && (
        <Button size="sm" onClick={() => start(finishChange(record, kept))}>
          Finish
        </Button>
      )}
      {missing.some((path) => path.includes('/')) && (
        <FileButton folder size="sm" onFiles={finishWith}>
          Choose the folder again
        </FileButton>
      )}
      {missing.some((path) => !path.includes('/')) && (
        <FileButton multiple={!isOneUpload} size="sm" onFiles={finishWith}>
          {isOneUpload ? 'Choose the file again' : 'Choose the files again'}
        </FileButton>
      )}
      {canUndo(record) && !isOneUpload && (
        <Button size="sm" onClick={() => start(undoChange(record))}>
          Undo
        </Button>
      )}
      <Button size="sm" onClick={() => start(dismissChange(record))}>
        {isOneUpload ? 'Discard' : 'Leave as is'}
      </Button>
    </>
  );
  return (
    <Notice banner tone="warn" actions={actions}>
      {titleOf(action, subject)} was interrupted
      {steps.length > 1 &&
        ` after ${formatNumber(steps.length - pending.length)} of ${formatCount(steps.length, 'file')}`}
      .
      {missing.length > 0 &&
        ' To finish it, choose the same again. What is stored already is not sent twice.'}
    </Notice>
  );
}

/** The jobs of this network and account that were stopped, or that a closed or reloaded tab left. */
export function UnfinishedJobs(): ReactNode {
  const client = useClient();
  const scope = journalScope(useNetworkKey(), client);
  useEffect(() => void engine.recover(scope, client), [scope, client]);
  const ids = useStore(journalIds);
  const revision = useStore(engine.revision);
  const [records, setRecords] = useState<JobRecord[]>([]);
  useEffect(() => {
    let current = true;
    const look = (): void => void engine.unfinished(scope).then((found) => current && setRecords(found));
    look();
    // Another tab that closes lets go of its jobs without a word.
    addEventListener('focus', look);
    return () => {
      current = false;
      removeEventListener('focus', look);
    };
  }, [scope, ids, revision]);
  return records.map((record) => <UnfinishedJob key={record.job.id} record={record} />);
}
