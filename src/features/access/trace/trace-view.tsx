import type { ReactNode } from 'react';
import type { Question, Trace } from '../../../neofs/acl/trace.ts';
import { AclBits } from '../../../ui/acl/bits.tsx';
import { cx } from '../../../ui/cx.ts';
import { CheckItem, Notice } from '../../../ui/notice.tsx';
import { RuleLine } from '../rules/rule-line.tsx';
import { decidingBit, fateWords, stepWords } from './step-words.ts';

/** A share link to many files has hundreds of rules that were skipped for the same reason. */
const MAX_SHOWN_RULES = 30;

export function TraceView({ question, trace }: { question: Question; trace: Trace }): ReactNode {
  const { tokenChecks, steps, table, doubt } = trace;
  const lines = [
    ...tokenChecks,
    ...steps.map((step) => ({
      passed: !('allowed' in step) || step.allowed,
      text: stepWords(step, question.operation),
    })),
  ];
  const lit = decidingBit(steps.at(-1));
  const read = (table?.fates ?? []).flatMap((fate, index) => {
    const record = table?.records[index];
    return record && fate.fate !== 'operation' && fate.fate !== 'unreached' ? { fate, record, index } : [];
  });
  return (
    <>
      <ol aria-label="Steps" className="space-y-1.5">
        {lines.map(({ passed, text }, index) => (
          <CheckItem
            key={index}
            passed={passed}
            className={cx(index === lines.length - 1 && 'font-semibold')}
          >
            {text}
          </CheckItem>
        ))}
      </ol>
      {doubt !== undefined && (
        <Notice tone="warn">
          Rule {doubt + 1} looks at the object’s header, which this page may not read. The node may decide
          otherwise.
        </Notice>
      )}
      {read.length > 0 && (
        <ol aria-label="Rules for this operation" className="card divide-y overflow-hidden">
          {read.slice(-MAX_SHOWN_RULES).map(({ fate, record, index }) => (
            <li
              key={index}
              aria-current={fate.fate === 'decides'}
              className="flex border-l-4 border-l-transparent px-1 py-1.5 aria-[current=true]:border-l-warn aria-[current=true]:bg-canvas"
            >
              <RuleLine number={index + 1} record={record}>
                <p className={cx('text-xs', fate.fate === 'decides' ? 'font-semibold' : 'text-muted')}>
                  {fateWords(fate, record)}
                </p>
              </RuleLine>
            </li>
          ))}
        </ol>
      )}
      {lit !== undefined && <AclBits value={question.basicAcl} lit={lit} />}
    </>
  );
}
