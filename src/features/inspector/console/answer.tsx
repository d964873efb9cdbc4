import { SendHorizontal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button } from '../../../ui/button.tsx';
import { EmptyState, Notice } from '../../../ui/notice.tsx';
import { Spinner } from '../../../ui/progress.tsx';
import { Segments } from '../../../ui/segments.tsx';
import { StatusText } from '../../../ui/status-chip.tsx';
import { CallDetail } from '../call/call-detail.tsx';
import { sendingStore, type Sent } from '../workspace/workspace.ts';
import { AnswerDiff } from './answer-diff.tsx';

const SIDES = [
  { value: 'difference', label: 'Difference' },
  { value: 'first', label: 'First node' },
  { value: 'second', label: 'Second node' },
] as const;

function SentView({ setup, call, second, verdict }: Sent): ReactNode {
  const [side, setSide] = useState<(typeof SIDES)[number]['value']>('difference');
  const failedStep = setup.find(({ passed }) => !passed);
  return (
    <>
      {failedStep && (
        <Notice tone="danger" title={`Not sent, because an earlier step failed: ${failedStep.name}`}>
          <StatusText text={failedStep.detail} callId={failedStep.call?.id} />
        </Notice>
      )}
      {!failedStep && setup.length > 0 && (
        <p className="text-xs text-muted">Done first: {setup.map(({ name }) => name).join('; ')}.</p>
      )}
      {verdict && (
        <Notice tone={verdict.passed ? 'ok' : verdict.skipped ? 'warn' : 'danger'}>
          {verdict.passed ? (
            'The answer is the expected one.'
          ) : (
            <StatusText text={verdict.detail} callId={call?.id} />
          )}
        </Notice>
      )}
      {second && <Segments label="Answer" value={side} onChange={setSide} options={SIDES} />}
      {call && second && side === 'difference' ? (
        <AnswerDiff first={call} second={second} />
      ) : (
        call && <CallDetail inConsole call={second && side === 'second' ? second : call} />
      )}
    </>
  );
}

export function Answer(): ReactNode {
  const { stop, step, sent, error } = useStore(sendingStore);
  if (error) return <ErrorCard expanded error={error} />;
  if (sent) return <SentView {...sent} />;
  if (stop)
    return (
      <div className="flex items-center justify-between gap-3">
        <Spinner label={step ?? 'Signing'} />
        <Button onClick={stop}>Stop</Button>
      </div>
    );
  return (
    <EmptyState icon={SendHorizontal} title="The answer appears here">
      Choose a method or an example, and press Send or Ctrl+Enter.
    </EmptyState>
  );
}
