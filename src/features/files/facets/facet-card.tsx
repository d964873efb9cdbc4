import { CalendarDays, Check, Columns3, Hash, Ruler, SlidersHorizontal, Tag } from 'lucide-react';
import { type ReactNode, useId, useMemo, useState } from 'react';
import type { ListedObject } from '../../../files/entries.ts';
import { type Choice, facetOf, isChosen, withConditions } from '../../../files/facets/facet.ts';
import { isOwnKey } from '../../../files/facets/tally.ts';
import type { Term } from '../../../files/query/syntax.ts';
import { IconButton } from '../../../ui/button.tsx';
import { cx } from '../../../ui/cx.ts';
import { formatNumber } from '../../../ui/format.ts';
import { toggled } from '../../../ui/toggled.ts';
import { visibleText, VisibleText } from '../../../ui/visible-text.tsx';
import { MAX_COLUMNS, useColumns } from '../preferences.ts';
import { formatEstimate } from '../use-survey.ts';
import { labelOf, titleOf } from './labels.ts';
import { RangeForm } from './range-form.tsx';

const ICONS = { text: Tag, number: Hash, size: Ruler, date: CalendarDays };
const SHOWN = { values: 5, ranges: 7, more: 25 };

interface Props {
  name: string;
  files: readonly ListedObject[];
  /** How many files each of `files` stands for. */
  scale: number;
  terms: readonly Term[];
  onTerms: (terms: Term[]) => void;
  /** It stands by itself, with no results beside it. */
  framed: boolean;
}

/** One attribute's commonest values or its ranges, each a bar that adds its condition, or takes it away again. */
export function FacetCard({ name, files, scale, terms, onTerms, framed }: Props): ReactNode {
  const facet = useMemo(() => facetOf(files, name), [files, name]);
  const [more, setMore] = useState(0);
  const [hasRangeForm, setRangeForm] = useState(false);
  const [columns, setColumns] = useColumns();
  const titleId = useId();
  const { kind, choices, absent } = facet;
  const room = SHOWN[kind === 'text' ? 'values' : 'ranges'] + more;
  const shown = choices.filter((choice, at) => at < room || isChosen(terms, choice));
  const largest = Math.max(...shown.map(({ count }) => count));
  const isColumn = columns.includes(name);
  const Glyph = ICONS[kind];
  const title = visibleText(titleOf(name));

  function line(choice: Choice): ReactNode {
    const chosen = isChosen(terms, choice);
    const label = labelOf(facet, choice);
    return (
      <button
        key={JSON.stringify(choice.conditions)}
        type="button"
        aria-pressed={chosen}
        title={visibleText(label)}
        onClick={() => onTerms(withConditions(terms, name, chosen ? [] : choice.conditions))}
        className={cx(
          'relative isolate flex h-7 w-full items-center gap-1.5 overflow-hidden rounded-md px-2 text-left hover:bg-hover aria-pressed:bg-accent aria-pressed:font-medium aria-pressed:text-on-accent pointer-coarse:h-10',
          choice === absent && 'text-muted',
        )}
      >
        {chosen && <Check className="size-3.5!" />}
        {!chosen && choice !== absent && (
          <span
            className="absolute inset-y-0 left-0 -z-10 min-w-1 rounded-md bg-accent-soft"
            style={{ width: `${(100 * choice.count) / largest}%` }}
          />
        )}
        <span className="flex-1 truncate">
          <VisibleText text={label} />
        </span>{' '}
        <span className={cx('text-xs tabular-nums', !chosen && 'text-muted')}>
          {formatEstimate(choice.count, scale)}
        </span>
      </button>
    );
  }

  return (
    <div role="group" aria-labelledby={titleId} className={cx('min-w-0 space-y-0.5', framed && 'card p-2')}>
      <div className="flex h-8 items-center gap-1.5 pl-2">
        <Glyph className="size-3.5! text-muted" />
        <h3 id={titleId} title={title} className="flex-1 truncate font-semibold">
          {title}
        </h3>
        {kind !== 'text' && (
          <IconButton
            size="sm"
            label="Choose a range"
            icon={SlidersHorizontal}
            aria-pressed={hasRangeForm}
            onClick={() => setRangeForm(!hasRangeForm)}
          />
        )}
        {!framed && isOwnKey(name) && (
          <IconButton
            size="sm"
            label="Show as a column"
            icon={Columns3}
            aria-pressed={isColumn}
            disabled={!isColumn && columns.length >= MAX_COLUMNS}
            onClick={() => setColumns(toggled(columns, name))}
          />
        )}
      </div>
      {shown.map(line)}
      {choices.length > shown.length && (
        <button type="button" className="link mx-2 h-7 text-xs" onClick={() => setMore(more + SHOWN.more)}>
          {formatNumber(choices.length - shown.length)} more
        </button>
      )}
      {absent && line(absent)}
      {hasRangeForm && (
        <RangeForm
          facet={facet}
          terms={terms}
          onRange={(conditions) => onTerms(withConditions(terms, name, conditions))}
        />
      )}
    </div>
  );
}
