import type { ReactNode } from 'react';
import { isUnpaid, UNPAID } from '../../neofs/containers/unpaid.ts';
import type { NeoFSError } from '../../neofs/errors.ts';
import { describeStatus } from '../../neofs/status/describe.ts';
import { BAD_REQUEST, INTERNAL } from '../../neofs/status/names.ts';
import { NodeWords } from '../../ui/node-words.tsx';
import { ProblemCard } from '../../ui/problem-card.tsx';
import { StatusChip, toneOfStatus } from '../../ui/status-chip.tsx';

interface StatusCardProps {
  status: NeoFSError;
  actions?: ReactNode;
  /** The node's words are in view, and not behind the chip. */
  expanded?: boolean;
}

export function StatusCard({ status, actions, expanded }: StatusCardProps): ReactNode {
  const info = describeStatus(status.buriedCode ?? status.code, status.flavour);
  const unpaid: boolean = isUnpaid(status);
  const { title, meaning, advice } = unpaid ? UNPAID : info;
  // These codes say too little by themselves, and their advice points at the message.
  const vague = !unpaid && (!info.name || info.code === INTERNAL || info.code === BAD_REQUEST);
  return (
    <ProblemCard
      tone={toneOfStatus(info.code)}
      title={title}
      aside={<StatusChip status={status} />}
      actions={actions}
    >
      <p>{meaning}</p>
      <p>
        <span className="font-semibold">What to do: </span>
        {advice}
      </p>
      {(expanded || vague) && <NodeWords status={status} />}
    </ProblemCard>
  );
}
