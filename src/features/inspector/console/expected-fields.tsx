import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  type ComparisonName,
  comparisonsIn,
  type Wanted,
} from '../../../conformance/collections/comparisons.ts';
import type { Expectation } from '../../../conformance/collections/expect.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { Input, Select } from '../../../ui/field.tsx';
import { type Edited, useRows } from './record-editor.tsx';

type Fields = Expectation['fields'];
type Choice = ComparisonName | 'absent';

interface FieldRow {
  path: string;
  choice: Choice;
  value: string;
}

const CHOICES: Record<Choice, string> = {
  is: 'is',
  not: 'is not',
  contains: 'contains',
  startsWith: 'starts with',
  above: 'is above',
  atLeast: 'is at least',
  below: 'is below',
  atMost: 'is at most',
  present: 'is present',
  absent: 'is absent',
};

const hasValue = (choice: Choice): boolean => choice !== 'present' && choice !== 'absent';

const rowsOf = (fields: Fields = {}): FieldRow[] =>
  Object.entries(fields).flatMap(([path, wanted]) =>
    comparisonsIn(wanted).map(([name, value]): FieldRow =>
      name === 'present'
        ? { path, choice: value === 'true' ? 'present' : 'absent', value: '' }
        : { path, choice: name, value },
    ),
  );

function fieldsOf(rows: FieldRow[]): Fields {
  const byPath = new Map<string, Exclude<Wanted, string | number | boolean>>();
  for (const { path, choice, value } of rows.filter((row) => row.path.trim())) {
    const comparison = hasValue(choice) ? { [choice]: value } : { present: choice === 'present' };
    byPath.set(path.trim(), { ...byPath.get(path.trim()), ...comparison });
  }
  const entries = [...byPath].map(
    ([path, all]) => [path, Object.keys(all).length === 1 ? (all.is ?? all) : all] as const,
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function ExpectedFields(edited: Edited<Fields>): ReactNode {
  const [rows, change] = useRows(edited, rowsOf, fieldsOf);
  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="font-medium">Fields of the reply</legend>
      <p className="text-xs text-muted">
        Choose Expect on a field of the answer’s tree, or write a path such as body.result.length.
      </p>
      {rows.map((row, index) => {
        const edit = (changes: Partial<FieldRow>): void => change(rows.with(index, { ...row, ...changes }));
        const noun = `expected field ${index + 1}`;
        return (
          <div key={index} className="grid grid-cols-[7.5rem_1fr_auto] gap-x-2 gap-y-1 border-l-2 pl-2">
            <Input
              mono
              aria-label={`Path of ${noun}`}
              placeholder="Path"
              autoFocus={!row.path}
              value={row.path}
              onValue={(path) => edit({ path })}
              className="col-span-2"
            />
            <IconButton label={`Remove ${noun}`} icon={X} onClick={() => change(rows.toSpliced(index, 1))} />
            <Select
              aria-label={`Comparison of ${noun}`}
              value={row.choice}
              onValue={(choice) => edit({ choice: choice as Choice })}
              options={Object.entries(CHOICES)}
            />
            {hasValue(row.choice) && (
              <Input
                mono
                aria-label={`Value of ${noun}`}
                placeholder="Value"
                value={row.value}
                onValue={(text) => edit({ value: text })}
              />
            )}
          </div>
        );
      })}
      <Button size="sm" icon={Plus} onClick={() => change([...rows, { path: '', choice: 'is', value: '' }])}>
        Add expected field
      </Button>
    </fieldset>
  );
}
