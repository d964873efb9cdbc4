import { concat, toBase64, utf8 } from '../../lib/bytes.ts';

/**
 * A cursor that resumes after every value of `key` that starts with `prefix`.
 * A cursor is an index key: the attribute, 00, its value, 00, an ID. No UTF-8 text holds the byte FF.
 */
export const cursorPast = (key: string, prefix: string): string =>
  toBase64(concat([utf8(`${key}\0${prefix}`), Uint8Array.of(0xff, 0), new Uint8Array(32).fill(0xff)]));

/** A cursor that resumes after every object whose `key` is exactly `value`. */
export const cursorAfter = (key: string, value: string): string =>
  toBase64(concat([utf8(`${key}\0${value}\0`), new Uint8Array(32).fill(0xff)]));
