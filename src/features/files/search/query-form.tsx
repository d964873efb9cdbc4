import { Plus, X } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { parseSearch } from '../../../files/query/filters.ts';
import {
  KEY_ALIASES,
  type Operator,
  parseTerms,
  printQuery,
  type Term,
  type Condition,
} from '../../../files/query/syntax.ts';
import { tryInput } from '../../../lib/input.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { Combobox } from '../../../ui/combobox.tsx';
import { FieldError, Select } from '../../../ui/field.tsx';
import { useAttributeSuggestions } from '../use-survey.ts';

const MATCHERS: Record<Operator, string> = {
  '=': 'is',
  '!=': 'is not',
  '^=': 'starts with',
  '!': 'is absent',
  '>': 'is above',
  '>=': 'is at least',
  '<': 'is below',
  '<=': 'is at most',
};
const EXAMPLES = new Map([
  ['size', '10MB'],
  ['time', '2027-01-31'],
  ['owner', 'N…'],
]);

const shortKey = (key: string): string => [...KEY_ALIASES].find(([, full]) => full === key)?.[0] ?? key;
const fullKey = (typed: string): string => KEY_ALIASES.get(typed.trim()) ?? typed.trim();
const isCondition = (term: Term): term is Condition => term.operator !== 'word';
const termsOf = (text: string): Term[] | undefined => tryInput(() => parseTerms(text)).value;
const rowsOf = (text: string): Condition[] | undefined =>
  termsOf(text)
    ?.filter(isCondition)
    .map((condition) => ({ ...condition, key: shortKey(condition.key) }));

/** The words of the text stay, and a row that is still being filled in stays out of it. */
const withRows = (text: string, rows: readonly Condition[]): string =>
  printQuery([
    ...(termsOf(text) ?? []).filter((term) => !isCondition(term)),
    ...rows
      .map((row) => ({ ...row, key: fullKey(row.key) }))
      .filter(({ key, operator, value }) => key && (value || operator === '!' || operator === '^=')),
  ]);

interface Props {
  query: string;
  onSearch: (query: string) => void;
  /** Beside "Add a condition". */
  children: ReactNode;
}

const TYPING_PAUSE_MS = 300;

/** The conditions of the search field's text, as rows. A change to either is written into the other. */
export function QueryForm({ query, onSearch, children }: Props): ReactNode {
  const [draft, setDraft] = useState({ over: query, text: query, rows: rowsOf(query) ?? [] });
  const { text, rows } = draft;
  if (draft.over !== query)
    setDraft({ over: query, text: query, rows: query === text ? rows : (rowsOf(query) ?? rows) });
  const { problem } = tryInput(() => parseSearch(query));
  const setRows = (next: Condition[]): void => setDraft({ ...draft, rows: next, text: withRows(text, next) });
  const search = useEffectEvent(() => text !== query && onSearch(text));
  useEffect(() => {
    const timer = setTimeout(search, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const suggest = useAttributeSuggestions([...KEY_ALIASES.keys(), 'Content-Type', 'FileName', 'FilePath']);

  return (
    <div className="max-h-[35dvh] space-y-2 overflow-y-auto border-b px-4 py-2">
      {rows.map((row, index) => {
        const change = (changes: Partial<Condition>): void =>
          setRows(rows.with(index, { ...row, ...changes }));
        return (
          <div
            key={index}
            role="group"
            aria-label={`Condition ${index + 1}`}
            className="grid max-w-2xl grid-cols-[1fr_6.5rem_1fr_auto] gap-1.5"
          >
            <Combobox
              aria-label="Attribute"
              placeholder="Attribute"
              suggest={() => suggest.keys(row.key)}
              autoFocus={!row.key}
              value={row.key}
              onValue={(key) => change({ key })}
            />
            <Select
              aria-label="Matcher"
              value={row.operator}
              onChange={({ target }) => change({ operator: target.value as Operator })}
            >
              {Object.entries(MATCHERS).map(([operator, words]) => (
                <option key={operator} value={operator}>
                  {words}
                </option>
              ))}
            </Select>
            <Combobox
              aria-label="Value"
              suggest={() => suggest.values(fullKey(row.key), row.value)}
              placeholder={EXAMPLES.get(row.key)}
              disabled={row.operator === '!'}
              value={row.operator === '!' ? '' : row.value}
              onValue={(value) => change({ value })}
            />
            <IconButton
              label="Remove the condition"
              icon={X}
              onClick={() => setRows(rows.toSpliced(index, 1))}
            />
          </div>
        );
      })}
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1 sm:gap-x-4">
        <Button
          size="sm"
          icon={Plus}
          onClick={() => setRows([...rows, { key: '', operator: '=', value: '' }])}
        >
          <span className="max-sm:sr-only">Add a condition</span>
        </Button>
        {children}
      </div>
      {problem && <FieldError>{problem}</FieldError>}
    </div>
  );
}
