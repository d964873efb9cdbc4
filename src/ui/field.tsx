import { CircleAlert } from 'lucide-react';
import { type ComponentProps, createContext, type ReactNode, use, useId } from 'react';
import { cx } from './cx.ts';

const FieldContext = createContext<{ id?: string; 'aria-describedby'?: string; 'aria-invalid'?: boolean }>(
  {},
);

export function FieldError({ id, children }: { id?: string; children: ReactNode }): ReactNode {
  return (
    <p id={id} role="alert" className="flex gap-1.5 text-xs leading-4 text-danger wrap-anywhere">
      <CircleAlert />
      <span>{children}</span>
    </p>
  );
}

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  error?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** Labels the one Input, Select or Textarea inside it. An error takes the hint's place. */
export function Field({ label, hint, error, className, children }: FieldProps): ReactNode {
  const id = useId();
  const noteId = `${id}-note`;
  return (
    <div className={cx('min-w-0 space-y-1', className)}>
      <label htmlFor={id} className="block font-medium">
        {label}
      </label>
      <FieldContext
        value={{ id, 'aria-describedby': error || hint ? noteId : undefined, 'aria-invalid': Boolean(error) }}
      >
        {children}
      </FieldContext>
      {error ? (
        <FieldError id={noteId}>{error}</FieldError>
      ) : (
        hint && (
          <p id={noteId} className="text-xs text-muted">
            {hint}
          </p>
        )
      )}
    </div>
  );
}

const AS_TYPED = { autoComplete: 'off', autoCapitalize: 'off', spellCheck: false };

type ControlProps<Tag extends 'input' | 'textarea' | 'select'> = ComponentProps<Tag> & {
  /** Called with the new value after each change. */
  onValue?: (value: string) => void;
  mono?: boolean;
};

export function Input({ className, mono, onValue, ...rest }: ControlProps<'input'>): ReactNode {
  return (
    <input
      {...AS_TYPED}
      {...use(FieldContext)}
      onChange={({ target }) => onValue?.(target.value)}
      className={cx('control', mono && 'font-mono text-xs', className)}
      {...rest}
    />
  );
}

export function Textarea({ className, mono, onValue, ...rest }: ControlProps<'textarea'>): ReactNode {
  return (
    <textarea
      rows={4}
      {...AS_TYPED}
      {...use(FieldContext)}
      onChange={({ target }) => onValue?.(target.value)}
      className={cx('control block py-2', mono && 'font-mono text-xs', className)}
      {...rest}
    />
  );
}

export interface SelectProps extends Omit<ControlProps<'select'>, 'mono'> {
  /** Listed after any `option` children. */
  options?: Iterable<readonly [value: string | number, label: ReactNode]>;
}

export function Select({ className, onValue, options = [], children, ...rest }: SelectProps): ReactNode {
  return (
    <select
      {...use(FieldContext)}
      onChange={({ target }) => onValue?.(target.value)}
      className={cx('control h-8 px-1.5', className)}
      {...rest}
    >
      {children}
      {[...options].map(([value, label], index) => (
        <option key={index} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** A checkbox, or with `type="radio"` a radio button, with its label and an optional hint. */
export function Checkbox({
  label,
  hint,
  className,
  ...rest
}: ComponentProps<'input'> & { label: ReactNode; hint?: ReactNode }): ReactNode {
  const id = useId();
  return (
    <label
      className={cx('flex min-h-6 cursor-pointer items-start gap-2 has-disabled:cursor-default', className)}
    >
      <input
        type="checkbox"
        aria-labelledby={id}
        aria-describedby={hint ? `${id}-hint` : undefined}
        className="mt-0.5 size-4 shrink-0"
        {...rest}
      />
      <span className="min-w-0">
        <span id={id}>{label}</span>
        {hint && (
          <span id={`${id}-hint`} className="block text-xs text-muted">
            {hint}
          </span>
        )}
      </span>
    </label>
  );
}

interface ChoicesProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  options: readonly { value: Value; label: ReactNode; hint?: ReactNode; disabled?: boolean }[];
}

/** One of a few options, each with room to explain itself. */
export function Choices<Value extends string | number>({
  label,
  value,
  onChange,
  options,
}: ChoicesProps<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1 font-medium">{label}</legend>
      <div className="divide-y overflow-hidden rounded-lg border">
        {options.map(({ value: own, ...option }) => (
          <Checkbox
            key={own}
            type="radio"
            name={name}
            checked={own === value}
            onChange={() => onChange(own)}
            className="px-3 py-2 has-checked:bg-accent-soft"
            {...option}
          />
        ))}
      </div>
    </fieldset>
  );
}
