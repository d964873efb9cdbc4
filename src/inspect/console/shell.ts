import { utf8Text } from '../wire/dissect.ts';

/** One word for a POSIX shell. Inside single quotes nothing is special but the quote itself. */
export const shellWord = (text: string): string =>
  /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

/** neofs-cli reads the value of a list flag as CSV, so a comma or a quote needs a second layer of quoting. */
export const listItem = (text: string): string =>
  /[",\r\n]|^\s|^$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

/** A command that prints exactly these bytes. */
export function printBytes(bytes: Uint8Array): string {
  const text = utf8Text(bytes);
  if (text !== undefined && !hasControlCodes(text)) return `printf %s ${shellWord(text)}`;
  const format = Array.from(bytes, (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w .,:{}"[\]=/+]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `printf '${format.join('')}'`;
}

/** A terminal acts on these before any shell sees the quotes around them. */
export const hasControlCodes = (text: string): boolean => /[^\P{Cc}\n]/u.test(text);
