import { InputError } from '../../lib/input.ts';

/** Go's `[]byte{…}`, and an array of C or Java with the declarations around it. */
const IN_BRACES = /^[^{"]{0,200}\{([^{}]*)\}[^{}]{0,200}$/;
/** What Go, JavaScript, Python, Java and Rust print. */
const IN_BRACKETS = /^[^[{"]{0,200}\[([^[\]]*)\]\)?[,;]?$/;
const HEX_BYTE = /^0x[0-9a-f]{1,2}$/i;
/** Java's bytes have a sign. */
const DECIMAL_BYTE = /^-?\d{1,3}$/;

/** Reads a list of bytes as code writes or prints one. Undefined for any other text. */
export function bytesOfList(text: string): Uint8Array | undefined {
  const buffer = /^<Buffer ([0-9a-f ]+)>$/.exec(text)?.[1]?.replace(/\w+/g, '0x$&');
  const inner = buffer ?? (IN_BRACES.exec(text) ?? IN_BRACKETS.exec(text))?.[1];
  if (inner === undefined && !/^0x\w\w?[\s,]/i.test(text)) return undefined;
  const items = (inner ?? text).replace(/\/\/.*/g, '').match(/[^\s,]+/g) ?? [];
  // Without brackets, bare digits could as well be hex.
  const isByte = (item: string): boolean => HEX_BYTE.test(item) || (!!inner && DECIMAL_BYTE.test(item));
  if (items.length === 0 || !items.every(isByte)) return undefined;
  const wrong = items.findIndex((item) => Number(item) > 255 || Number(item) < -128);
  if (wrong >= 0) throw new InputError(`Item ${wrong + 1} of the list is not a byte.`);
  return Uint8Array.from(items, Number);
}
