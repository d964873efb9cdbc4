import { type ReactNode, useState } from 'react';
import type { Attribute } from '../../../neofs/messages/attributes.ts';
import { AttributeEditor } from '../../../ui/attribute-editor.tsx';

type Values = Record<string, string>;

const rowsOf = (record: Values = {}): Attribute[] =>
  Object.entries(record).map(([key, value]) => ({ key, value }));

interface RecordEditorProps {
  legend: string;
  hint: ReactNode;
  noun: string;
  value: Values | undefined;
  onChange: (record: Record<string, string> | undefined) => void;
}

/**
 * Edits a record as rows, which may be blank or repeat a key. Pass back as `value` the very object that `onChange`
 * gave, or those rows are lost.
 */
export function RecordEditor({ legend, hint, noun, value, onChange }: RecordEditorProps): ReactNode {
  const [typed, setTyped] = useState<{ rows: Attribute[]; record?: Values }>();

  function change(rows: Attribute[]): void {
    const named = rows.filter(({ key }) => key.trim());
    const record =
      named.length > 0 ? Object.fromEntries(named.map((row) => [row.key.trim(), row.value])) : undefined;
    setTyped({ rows, record });
    onChange(record);
  }

  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="font-medium">{legend}</legend>
      <p className="text-xs text-muted">{hint}</p>
      <AttributeEditor
        noun={noun}
        value={typed && typed.record === value ? typed.rows : rowsOf(value)}
        onChange={change}
      />
    </fieldset>
  );
}
