import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { Input } from './field.tsx';
import { type Suggestion, Suggestions } from './suggestions.tsx';

type Props = ComponentProps<typeof Input> & {
  onValue: (value: string) => void;
  /** For the present text. A label becomes the value. Without this it is a plain field. */
  suggest?: () => Suggestion[];
};

/** A field that takes any text, and suggests some. */
export function Combobox({ suggest, onValue, ...rest }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [isOpen, setOpen] = useState(false);
  if (!suggest) return <Input onValue={onValue} {...rest} />;
  const change = (value: string, staysOpen: boolean): void => {
    setOpen(staysOpen);
    onValue(value);
  };
  return (
    <>
      <Input
        ref={input}
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={false}
        onValue={(value) => change(value, true)}
        onFocus={() => setOpen(!rest.value)}
        onClick={() => setOpen(true)}
        onKeyDown={({ key }) => key === 'ArrowDown' && setOpen(true)}
        onBlur={() => setOpen(false)}
        {...rest}
      />
      {isOpen && (
        <Suggestions
          input={input}
          options={suggest()}
          onPick={({ label }) => change(label, false)}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
