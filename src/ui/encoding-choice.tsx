import type { ReactNode } from 'react';
import { encodingLabel, ENCODINGS } from '../files/text/encodings.ts';

interface QuietSelectProps {
  label: string;
  value: string;
  /** The value is a guess, and says so. */
  guessed?: boolean;
  options: ReadonlyMap<string, string>;
  onChange: (value: string) => void;
}

/** A choice in a status line, which takes only the room of its value. */
export function QuietSelect({ label, value, guessed, options, onChange }: QuietSelectProps): ReactNode {
  return (
    <span className="flex min-w-0 items-center">
      {guessed && <span className="font-medium text-warn">Guessed:</span>}
      <select
        aria-label={label}
        title={label}
        value={value}
        onChange={({ target }) => onChange(target.value)}
        className="field-sizing-content h-7 max-w-56 min-w-0 cursor-pointer rounded-md bg-canvas px-1 text-xs hover:bg-hover"
      >
        {[...options].map(([each, name]) => (
          <option key={each} value={each}>
            {name}
          </option>
        ))}
      </select>
    </span>
  );
}

export function EncodingChoice(props: Omit<QuietSelectProps, 'label' | 'options'>): ReactNode {
  const options = new Map([...ENCODINGS, [props.value, encodingLabel(props.value)]]);
  return <QuietSelect label="Encoding" options={options} {...props} />;
}
