import { type ReactNode, useState } from 'react';
import { messageOf, NeoFSError } from '../../../neofs/errors.ts';
import { describeStatus } from '../../../neofs/status/describe.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { usePaged } from '../../../ui/pager.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { OldOneRemains } from './rewrite.ts';
import type { Batch } from './use-batch.ts';

const FAILURES_PER_PAGE = 8;

const causeOf = (error: unknown): unknown => (error instanceof OldOneRemains ? error.cause : error);

function summaryOf(error: unknown): string {
  const cause = causeOf(error);
  const why =
    cause instanceof NeoFSError
      ? describeStatus(cause.buriedCode ?? cause.code, cause.flavour).title
      : messageOf(cause);
  return error === cause ? why : `${messageOf(error)} ${why}`;
}

export function FailureList({ failures }: Pick<Batch, 'failures'>): ReactNode {
  const [shown, pager] = usePaged(failures, FAILURES_PER_PAGE, 'failures');
  const [chosen = failures[0], setChosen] = useState<Batch['failures'][number]>();
  return (
    <>
      <ul aria-label="Failures" className="card divide-y overflow-hidden">
        {shown.map((failure, index) => (
          <li key={index}>
            <button
              type="button"
              aria-pressed={failure === chosen}
              onClick={() => setChosen(failure)}
              className="block w-full px-3 py-1.5 text-left -outline-offset-2 wrap-anywhere hover:bg-canvas aria-pressed:bg-hover"
            >
              <VisibleText text={failure.job.item.relative} />
              <span className="block text-xs text-danger">{summaryOf(failure.error).slice(0, 300)}</span>
            </button>
          </li>
        ))}
      </ul>
      {pager}
      <ErrorCard error={causeOf(chosen?.error)} />
    </>
  );
}
