import { ArrowRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Facet } from '../../../files/facets/facet.ts';
import { pageFiltersOf } from '../../../files/query/filters.ts';
import type { Condition, Term } from '../../../files/query/syntax.ts';
import { tryInput } from '../../../lib/input.ts';
import { IconButton } from '../../../ui/button.tsx';
import { FieldError, Input } from '../../../ui/field.tsx';

const ENDS = [
  ['From', '>='],
  ['To', '<='],
] as const;

interface Props {
  facet: Facet;
  terms: readonly Term[];
  onRange: (conditions: Condition[]) => void;
}

/** Any range of a facet, with both its ends. */
export function RangeForm({ facet: { key, kind }, terms, onRange }: Props): ReactNode {
  const [ends, setEnds] = useState(
    ENDS.map(
      ([, operator]) => terms.find((term) => term.key === key && term.operator === operator)?.value ?? '',
    ),
  );
  const [problem, setProblem] = useState<string>();
  function apply(): void {
    const conditions = ENDS.map(([, operator], at) => ({
      key,
      operator,
      value: ends[at]?.trim() ?? '',
    })).filter(({ value }) => value);
    const checked = tryInput(() => pageFiltersOf(conditions));
    setProblem(checked.problem);
    if (!checked.problem) onRange(conditions);
  }
  return (
    <form
      className="grid grid-cols-[auto_1fr_auto] items-center gap-1.5 px-2 pt-1 text-xs"
      onSubmit={(event) => {
        event.preventDefault();
        apply();
      }}
    >
      {ENDS.map(([label], at) => (
        <label key={label} className="col-span-2 col-start-1 grid grid-cols-subgrid items-center">
          <span className="text-muted">{label}</span>
          <Input
            type={kind === 'date' ? 'date' : 'text'}
            placeholder={kind === 'size' ? ['1 MB', '2 GB'][at] : undefined}
            autoFocus={at === 0}
            value={ends[at]}
            onValue={(text) => setEnds(ends.with(at, text))}
          />
        </label>
      ))}
      <IconButton type="submit" variant="secondary" label="Use this range" icon={ArrowRight} />
      {problem && (
        <div className="col-span-3">
          <FieldError>{problem}</FieldError>
        </div>
      )}
    </form>
  );
}
