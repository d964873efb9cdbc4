import { InputError } from '../lib/input.ts';

/** Never the value itself, which may be a key. */
function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (value instanceof Promise) return 'a promise; is an await missing?';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

export function wrong(value: unknown, name: string, expected: string): InputError {
  return new InputError(`${name} must be ${expected}, but is ${kindOf(value)}`.replace(/(?<!\?)$/, '.'));
}
