import { InputError } from './errors.ts';

/** Runs a parser, and returns its value or the message of its `InputError`. Other errors are thrown. */
export function attempt<T>(
  read: () => T,
): { value: T; problem?: undefined } | { value?: undefined; problem: string } {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}

/** For reading untrusted data, where the reason for a failure does not matter. */
export function tryOrUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
