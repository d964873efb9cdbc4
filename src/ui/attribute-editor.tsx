import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Attribute } from '../neofs/messages/attributes.ts';
import { Button, IconButton } from './button.tsx';
import { Combobox } from './combobox.tsx';
import type { Suggestion } from './suggestions.tsx';

/** The rows that a person filled in, without the spaces that typing leaves around a key. */
export const filledAttributes = (rows: readonly Attribute[]): Attribute[] =>
  rows.map(({ key, value }) => ({ key: key.trim(), value })).filter(({ key, value }) => key || value.trim());

export interface AttributeSuggestions {
  keys: (typed: string) => Suggestion[];
  values: (key: string, typed: string) => Suggestion[];
}

interface AttributeEditorProps {
  value: readonly Attribute[];
  onChange: (rows: Attribute[]) => void;
  noun?: string;
  suggest?: AttributeSuggestions;
}

/** Rows of a key and a value. `noun` names one row. */
export function AttributeEditor({
  value,
  onChange,
  noun = 'attribute',
  suggest,
}: AttributeEditorProps): ReactNode {
  return (
    <div className="space-y-2">
      {value.map((row, index) => (
        <div key={index} className="flex gap-2">
          <Combobox
            suggest={suggest && (() => suggest.keys(row.key))}
            aria-label={`Key of ${noun} ${index + 1}`}
            placeholder="Key"
            autoFocus={!row.key}
            value={row.key}
            onValue={(typed) => onChange(value.with(index, { ...row, key: typed }))}
          />
          <Combobox
            suggest={suggest && (() => suggest.values(row.key.trim(), row.value))}
            aria-label={`Value of ${noun} ${index + 1}`}
            placeholder="Value"
            value={row.value}
            onValue={(typed) => onChange(value.with(index, { ...row, value: typed }))}
          />
          <IconButton
            label={`Remove ${noun} ${index + 1}`}
            icon={X}
            onClick={() => onChange(value.toSpliced(index, 1))}
          />
        </div>
      ))}
      <Button size="sm" icon={Plus} onClick={() => onChange([...value, { key: '', value: '' }])}>
        Add {noun}
      </Button>
    </div>
  );
}
