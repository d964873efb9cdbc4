import { type ReactNode, useState } from 'react';
import type { Attribute } from '../../../neofs/messages/attributes.ts';
import { AttributeEditor } from '../../../ui/attribute-editor.tsx';

type Values = Record<string, string> | undefined;

export interface Edited<Value> {
  /** Pass back the very object that `onChange` gave, or the rows that it leaves out are lost. */
  value: Value;
  onChange: (value: Value) => void;
}

/** Edits a value as rows, which may be blank or repeat a key while they are typed. */
export function useRows<Value, Row>(
  { value, onChange }: Edited<Value>,
  rowsOf: (value: Value) => Row[],
  valueOf: (rows: Row[]) => Value,
): [rows: Row[], change: (rows: Row[]) => void] {
  const [typed, setTyped] = useState<{ rows: Row[]; value: Value }>();
  function change(rows: Row[]): void {
    const next = valueOf(rows);
    setTyped({ rows, value: next });
    onChange(next);
  }
  return [typed && typed.value === value ? typed.rows : rowsOf(value), change];
}

const attributesOf = (record: Values = {}): Attribute[] =>
  Object.entries(record).map(([key, value]) => ({ key, value }));

function recordOf(rows: Attribute[]): Values {
  const named = rows.filter(({ key }) => key.trim());
  return named.length > 0 ? Object.fromEntries(named.map((row) => [row.key.trim(), row.value])) : undefined;
}

interface RecordEditorProps extends Edited<Values> {
  legend: string;
  hint: ReactNode;
  noun: string;
}

export function RecordEditor({ legend, hint, noun, ...edited }: RecordEditorProps): ReactNode {
  const [rows, change] = useRows(edited, attributesOf, recordOf);
  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="font-medium">{legend}</legend>
      <p className="text-xs text-muted">{hint}</p>
      <AttributeEditor noun={noun} value={rows} onChange={change} />
    </fieldset>
  );
}
