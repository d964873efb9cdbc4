import { type ReactNode, useId, useState } from 'react';
import { tryInput } from '../../lib/input.ts';
import { aclHex, presetName, PRESETS } from '../../neofs/acl/basic.ts';
import { parseBasicAcl } from '../../neofs/acl/parse-basic.ts';
import { FieldError, Input, Select } from '../field.tsx';

interface AclInputProps {
  value: number;
  onChange: (value: number) => void;
  /** The names of the text field and of the list of presets. */
  labels?: [text: string, preset: string];
  /** Text to start from, which may be unreadable. */
  initialText?: string;
}

/** A basic ACL as text and as a preset. What was typed stays as typed until the value changes elsewhere. */
export function AclInput({
  value,
  onChange,
  labels = ['Value', 'Preset'],
  initialText,
}: AclInputProps): ReactNode {
  const errorId = useId();
  const [typed, setTyped] = useState<{ text: string; value: number } | undefined>(
    initialText === undefined ? undefined : { text: initialText, value },
  );
  const [shown, setShown] = useState(value);
  if (shown !== value) {
    setShown(value);
    if (typed?.value !== value) setTyped(undefined);
  }
  const text = typed?.text ?? aclHex(value);
  const { problem } = tryInput(() => parseBasicAcl(text));

  function type(next: string): void {
    const parsed = tryInput(() => parseBasicAcl(next)).value ?? value;
    setTyped({ text: next, value: parsed });
    if (parsed !== value) onChange(parsed);
  }

  return (
    <div className="w-80 max-w-full space-y-1">
      <div className="grid grid-cols-[7.5rem_1fr] gap-1.5">
        <Input
          className="font-mono font-semibold"
          // A form around it is not sent while the text is unreadable.
          ref={(input) => input?.setCustomValidity(problem ?? '')}
          aria-label={labels[0]}
          aria-invalid={Boolean(problem)}
          aria-describedby={problem && errorId}
          title="Hex, decimal or a preset’s name"
          value={text}
          onValue={type}
          onBlur={() => !problem && setTyped(undefined)}
        />
        <Select
          aria-label={labels[1]}
          value={presetName(value) ?? ''}
          onValue={(name) => type(aclHex(parseBasicAcl(name)))}
          options={Object.keys(PRESETS).map((name) => [name, name])}
        >
          <option value="" disabled>
            No preset
          </option>
        </Select>
      </div>
      {problem && <FieldError id={errorId}>{problem}</FieldError>}
    </div>
  );
}
