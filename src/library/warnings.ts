import { wrong } from './wrong.ts';

/** Something that a call went ahead with, and that its caller may not have meant. */
export interface Warning {
  /** Stays the same in later releases, unlike the message. */
  code:
    | 'unknown-key'
    | 'misplaced-key'
    | 'backslash'
    | 'expires'
    | 'reappears'
    | 'already-public'
    | 'replaceable';
  message: string;
}

/** Messages name paths, so a long run could otherwise print and remember any number of them. */
const MAX_PRINTED = 100;

const listeners = new Set<(warning: Warning) => void>();
const printed = new Set<string>();
let noted: string[] | undefined;

/**
 * Hands every warning to `listener`, until the returned function is called. What the listener throws, the call throws.
 * With no listener each warning is printed once: by `process.emitWarning` in Node, and on the console elsewhere.
 *
 * @example
 * onWarning(({ message }) => { throw new Error(message); }); // strict, for tests
 */
export function onWarning(listener: (warning: Warning) => void): () => void {
  if (typeof listener !== 'function') throw wrong(listener, 'onWarning: listener', 'a function');
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Runs a check, and gives what it warned of too. */
export function withWarnings<T>(check: () => T): [result: T, warnings: string[]] {
  const warnings: string[] = [];
  noted = warnings;
  try {
    return [check(), warnings];
  } finally {
    noted = undefined;
  }
}

/** Returns the message, for a result's own `warnings`. */
export function warn(code: Warning['code'], message: string): string {
  noted?.push(message);
  for (const listener of listeners) listener({ code, message });
  if (listeners.size > 0 || printed.has(message) || printed.size >= MAX_PRINTED) return message;
  printed.add(message);
  const { process } = globalThis as { process?: { emitWarning?(message: string, options: object): void } };
  if (process?.emitWarning) process.emitWarning(message, { type: 'NeoFSWarning', code });
  else console.warn(message);
  return message;
}
