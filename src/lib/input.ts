/** Something that a person typed, pasted or chose cannot be used. The message says why. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Runs a parser, and returns its value or the message of its `InputError`. Other errors are thrown. */
export function tryInput<T>(
  read: () => T,
): { value: T; problem?: undefined } | { value?: undefined; problem: string } {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}

/** Removes what copying adds around a value: spaces, line ends, zero-width marks and one pair of quotes. */
export function cleanPasted(text: string): string {
  const trimmed = text.replace(/[\u200b-\u200f\u2060\ufeff]/g, '').trim();
  return /^(["'`“‘]).*["'`”’]$/s.test(trimmed) ? trimmed.slice(1, -1).trim() : trimmed;
}

const isPadding = (character = ''): boolean => /[\s\u200b-\u200f\u2060]/.test(character);

/** Like `cleanPasted`, for a document: zero-width marks inside it stay, and a Markdown code fence is removed. */
export function cleanDocument(text: string): string {
  let start = 0;
  let end = text.length;
  while (isPadding(text[start])) start++;
  while (end > start && isPadding(text[end - 1])) end--;
  const trimmed = text.slice(start, end);
  const inner = /^```\w*\r?\n(.*)```$/s.exec(trimmed) ?? /^["'`“‘](.*)["'`”’]$/s.exec(trimmed);
  return inner?.[1]?.trim() ?? trimmed;
}

function encodingOf([first, second, third]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first && second === 0 && third !== 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return 'utf-8';
}

/** Reads a text file in UTF-8 or UTF-16, with or without a byte-order mark. Line ends become `\n`. */
export function decodeTextFile(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch (cause) {
    throw new InputError('This file is not UTF-8 or UTF-16 text. Save it as UTF-8 and try again.', { cause });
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
