import { type ReactNode, useState } from 'react';
import { tryInput } from '../lib/input.ts';
import { aclHex, parseBasicAcl, presetName, PRESETS } from '../neofs/acl/basic.ts';
import { Field, Input, Select } from './field.tsx';

interface AclInputProps {
  value: number;
  onChange: (value: number) => void;
  initialText?: string;
}

/** A basic ACL as text and as a preset. What was typed stays as typed until the value changes elsewhere. */
export function AclInput({ value, onChange, initialText }: AclInputProps): ReactNode {
  const [typed, setTyped] = useState({ text: initialText ?? aclHex(value), value });
  const text = typed.value === value ? typed.text : aclHex(value);

  function type(next: string): void {
    const parsed = tryInput(() => parseBasicAcl(next)).value ?? value;
    setTyped({ text: next, value: parsed });
    if (parsed !== value) onChange(parsed);
  }

  return (
    <div className="grid gap-3 sm:grid-cols-2">
      <Field
        label="Value"
        hint="Hex, decimal or a preset’s name"
        error={tryInput(() => parseBasicAcl(text)).problem}
      >
        <Input mono value={text} onValue={type} />
      </Field>
      <Field label="Preset">
        <Select
          value={presetName(value) ?? ''}
          onValue={(value) => type(aclHex(parseBasicAcl(value)))}
          options={Object.keys(PRESETS).map((name) => [name, name])}
        >
          <option value="" disabled>
            Custom
          </option>
        </Select>
      </Field>
    </div>
  );
}
