import { Check, Contrast, KeyRound, Link2, Pin, TriangleAlert, X } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import {
  type Answer,
  answerFor,
  type EffectiveSetup,
  LINK_HOLDER,
  namedAccounts,
  NODES,
} from '../../neofs/acl/effective.ts';
import { plainOperation, STRANGER } from '../../neofs/acl/rules.ts';
import { Operation } from '../../neofs/gen/acl/types_pb.ts';
import { cx } from '../cx.ts';
import { shortId } from '../format.ts';
import { usePaged } from '../pager.tsx';
import type { Icon } from '../tone.ts';
import { useRoving } from '../use-roving.ts';
import { LEAK_WORDS, reasonsFor } from './answer-words.ts';
import { ROLES } from './roles.ts';

const ACCOUNTS_PER_PAGE = 2;
const COLUMNS = [
  Operation.SEARCH,
  Operation.HEAD,
  Operation.GET,
  Operation.GETRANGE,
  Operation.PUT,
  Operation.DELETE,
];
const LOOKS: Record<Answer['verdict'], [word: string, icon: Icon, className: string]> = {
  yes: ['Yes', Check, 'bg-accent-soft text-accent'],
  own: ['Own files', Pin, 'bg-accent-soft text-accent'],
  no: ['No', X, 'text-muted'],
  'some-files': ['Some files', Contrast, 'bg-warn-soft text-warn'],
  sometimes: ['Depends', Contrast, 'bg-warn-soft text-warn'],
  'if-granted': ['If granted', Link2, 'bg-info-soft text-info'],
};
const ROW = 'grid auto-cols-fr grid-flow-col gap-x-1 px-2 @2xl:grid-cols-[12rem]';

interface AclAnswerProps {
  setup: EffectiveSetup;
  /** The reader is the owner. */
  mine?: boolean;
  /** False on a network that has no rules for a token to carry. */
  links?: boolean;
}

/** Who can do what. Choosing an answer gives its reason. */
export function AclAnswer({ setup, mine, links = true }: AclAnswerProps): ReactNode {
  const { records, owner } = setup;
  const named = useMemo(() => namedAccounts(records, owner), [records, owner]);
  const [accounts, pager] = usePaged(named, ACCOUNTS_PER_PAGE, 'accounts');
  const [chosen, setChosen] = useState<{ party: string; operation: Operation }>();
  const columns = setup.rangeHash ? COLUMNS.toSpliced(4, 0, Operation.GETRANGEHASH) : COLUMNS;
  const rows = [
    { party: owner, icon: ROLES.owner.icon, name: mine ? 'You, the owner' : 'The owner' },
    ...accounts.map((party) => ({ party, icon: KeyRound, name: shortId(party) })),
    ...(links ? [{ party: LINK_HOLDER, icon: ROLES.bearer.icon, name: 'Someone with a link' }] : []),
    { party: STRANGER, ...ROLES.others },
    { party: NODES, ...ROLES.nodes },
  ].map((row) => ({
    ...row,
    cells: columns.map((operation) => ({ operation, ...answerFor(setup, row.party, operation) })),
  }));
  const roving = useRoving(rows.length * columns.length, columns.length);
  const leaks = new Set(rows.flatMap(({ cells }) => cells.flatMap(({ leak }) => leak ?? [])));
  const explained = rows
    .find(({ party }) => party === chosen?.party)
    ?.cells.find(({ operation }) => operation === chosen?.operation);

  return (
    <div className="card @container overflow-clip">
      <div role="grid" aria-label="Who can do what" onKeyDown={roving.onKeyDown} className="pb-1">
        <div role="row" className={cx(ROW, 'items-end pt-2 pb-1 text-[11px] text-muted @2xl:text-xs')}>
          <span role="columnheader" className="@max-2xl:sr-only">
            <span className="sr-only">Who</span>
          </span>
          {columns.map((operation) => (
            <span
              key={operation}
              role="columnheader"
              className="text-center font-medium first-letter:uppercase"
            >
              {plainOperation(operation)}
            </span>
          ))}
        </div>
        {rows.map(({ party, name, icon: Glyph, cells }, row) => (
          <div key={party} role="row" className={cx(ROW, 'relative py-px @max-2xl:pt-7')}>
            <span
              role="rowheader"
              title={named.includes(party) ? party : undefined}
              className="flex items-center gap-2 px-1 font-medium @max-2xl:absolute @max-2xl:top-1.5 @max-2xl:left-1"
            >
              <Glyph className="text-muted" /> {name}
            </span>
            {cells.map((cell, column) => {
              const { operation, verdict, leak } = cell;
              const [word, icon, className] = LOOKS[verdict];
              const Mark = leak ? TriangleAlert : icon;
              return (
                <div key={operation} role="gridcell" className="grid min-w-0">
                  <button
                    type="button"
                    {...roving.item(row * columns.length + column)}
                    aria-label={`${name}, ${plainOperation(operation)}: ${word}${leak ? ', with a way around' : ''}`}
                    aria-current={cell === explained}
                    onFocus={() => setChosen({ party, operation })}
                    onClick={() => setChosen({ party, operation })}
                    className={cx(
                      'flex min-h-6.5 min-w-0 items-center justify-center gap-x-1.5 rounded-md border border-transparent text-xs font-medium hover:border-edge aria-[current=true]:border-current @max-2xl:flex-col @max-2xl:py-0.5 @max-2xl:text-[10px] @max-2xl:leading-3',
                      leak ? 'bg-danger-soft text-danger' : className,
                    )}
                  >
                    <Mark className="size-3.5!" /> {word}
                  </button>
                </div>
              );
            })}
          </div>
        ))}
      </div>
      <div className="flex items-center gap-x-3 border-t bg-canvas px-3 py-1.5 text-xs leading-5 @max-2xl:flex-wrap">
        <div className="min-w-0 grow basis-56 wrap-anywhere">
          {[...leaks].map((leak) => (
            <p key={leak} className="flex gap-1.5 font-medium text-danger">
              <TriangleAlert className="mt-0.5" /> {LEAK_WORDS[leak]}
            </p>
          ))}
          <p aria-live="polite" className={cx(!explained && 'text-muted')}>
            {chosen && explained
              ? reasonsFor(setup, chosen.party, chosen.operation, explained).join(' ')
              : 'Choose an answer to see why.'}
          </p>
        </div>
        {pager}
      </div>
    </div>
  );
}
