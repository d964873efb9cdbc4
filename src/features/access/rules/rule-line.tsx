import type { ReactNode } from 'react';
import { ruleLine } from '../../../neofs/acl/rule-text.ts';
import { Action, type EACLRecord } from '../../../neofs/gen/acl/types_pb.ts';
import { sentenceOf } from '../../../ui/acl/rule-words.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { Verdict } from './verdict.tsx';

interface RuleLineProps {
  number?: number;
  record: EACLRecord;
  children?: ReactNode;
}

/** One rule as a sentence, and as neofs-cli would take it. `children` are remarks on it. */
export function RuleLine({ number, record, children }: RuleLineProps): ReactNode {
  const allows = record.action === Action.ALLOW;
  return (
    <div className="flex min-w-0 flex-1 basis-56 items-start gap-2">
      <span className="w-5 shrink-0 text-right text-muted tabular-nums">{number}</span>
      <span className="flex w-16 shrink-0 max-sm:hidden">
        <Verdict of={allows}>{allows ? 'Allow' : 'Deny'}</Verdict>
      </span>
      <div className="min-w-0 flex-1 wrap-anywhere">
        <div className="flex flex-wrap items-baseline justify-between gap-x-4">
          <p>
            {sentenceOf(record)}{' '}
            {record.comment && <i className="text-muted">{visibleText(record.comment)}</i>}
          </p>
          <p className="font-mono text-xs text-muted">{visibleText(ruleLine(record)).slice(0, 300)}</p>
        </div>
        {children}
      </div>
    </div>
  );
}
