import { RotateCw } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { InputError } from '../../lib/input.ts';
import { isUnpaid } from '../../neofs/containers/unpaid.ts';
import {
  messageOf,
  NeoFSError,
  TransportError,
  type TransportFault,
  UnsupportedError,
  VerificationError,
} from '../../neofs/errors.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { ProblemCard } from '../../ui/problem-card.tsx';
import { useOutage } from '../network/outage.ts';
import { GuestContext } from '../shell/guest.ts';
import { SlotViews } from '../shell/slot-views.tsx';
import { AddFunds } from './add-funds.tsx';
import { guestWords } from './guest-words.ts';
import { StatusCard } from './status-card.tsx';

export interface ErrorCardProps {
  error: unknown;
  onRetry?: () => void;
  /** For developers' pages: the node's words are in view. */
  expanded?: boolean;
}

const FAULTS: Record<TransportFault, [title: string, advice: string]> = {
  unreachable: ['The node cannot be reached', 'Check your connection, then the endpoint in the settings.'],
  http: [
    'The endpoint is not answering as a node',
    'Its proxy may be down or misconfigured. Try again, or check the endpoint in the settings.',
  ],
  grpc: [
    'The call failed on its way to the node',
    'The node behind the proxy may be down, or may lack this call. Try again, or use another endpoint.',
  ],
  cut: ['The connection broke', 'Nothing partial was kept. Try again.'],
  stalled: ['The node stopped answering', 'Try again, or use another endpoint.'],
  malformed: ['The answer cannot be read', 'It was not used. Try another endpoint.'],
};

function explain(error: unknown): [title: string, advice?: string] {
  if (error instanceof TransportError) return FAULTS[error.fault];
  if (error instanceof VerificationError)
    return [
      'The node’s answer failed a check',
      'What it sent was not used: the data is damaged, or the node or its proxy changed it. Try again, or use another endpoint.',
    ];
  return ['That did not work'];
}

export default function ExplainedError({ error, onRetry, expanded }: ErrorCardProps): ReactNode {
  const outage = useOutage();
  const retry = onRetry && (
    <Button size="sm" icon={RotateCw} onClick={() => onRetry()}>
      Try again
    </Button>
  );
  if (error instanceof UnsupportedError) return <Notice title="Not on this network">{error.message}</Notice>;
  if (error instanceof InputError || use(GuestContext))
    return (
      <Notice tone="danger" actions={retry}>
        {guestWords(error)}
      </Notice>
    );
  // A node may stall on one call and answer the rest, so the banner about the connection would not explain that.
  if (outage && !expanded && error instanceof TransportError && error.fault !== 'stalled')
    return (
      <p role="status" className="flex flex-wrap items-center gap-x-3 gap-y-1 text-muted">
        This needs the connection. {retry}
      </p>
    );
  const actions = (
    <>
      {isUnpaid(error) ? <AddFunds containerId={error.request?.containerId} /> : retry}
      <SlotViews name="error.actions" props={{ error }} fallback={() => null} />
    </>
  );
  if (error instanceof NeoFSError) return <StatusCard status={error} actions={actions} expanded={expanded} />;
  const [title, advice] = explain(error);
  return (
    <ProblemCard title={title} actions={actions}>
      <p>{messageOf(error).slice(0, 2000)}</p>
      {advice && (
        <p>
          <span className="font-semibold">What to do: </span>
          {advice}
        </p>
      )}
    </ProblemCard>
  );
}
