import { fromUtf8, toHex } from '../../lib/bytes.ts';
import * as Status from './names.ts';

const MAX_SHOWN = 2000;
const MAGIC_BYTES = 8;

export const clipped = (text: string): string =>
  text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;

function textOrHex(value: Uint8Array): string {
  const start = value.subarray(0, MAX_SHOWN + 1);
  const text = fromUtf8(start);
  return clipped(/[\p{Cc}\ufffd]/u.test(text.replace(/\s/g, '')) ? toHex(start) : text);
}

const magicNumber = (value: Uint8Array): string =>
  value.length === MAGIC_BYTES ? BigInt(`0x${toHex(value)}`).toString() : clipped(toHex(value));

/** The protocol defines one detail for each of these codes, with the ID 0. */
const DEFINED: Record<number, { label: string; holds: string; read: (value: Uint8Array) => string }> = {
  [Status.WRONG_MAGIC_NUMBER]: {
    label: 'The right magic number',
    holds: 'Detail 0 is the network’s magic number, in 8 bytes, big-endian.',
    read: magicNumber,
  },
  [Status.ACCESS_DENIED]: { label: 'Reason', holds: 'Detail 0 is the reason, in UTF-8.', read: textOrHex },
};

/** What the details of a status with this code hold. */
export const detailsOf = (code: number): string | undefined => DEFINED[code]?.holds;

export function decodeDetail(
  code: number,
  { id, value }: { id: number; value: Uint8Array },
): { label: string; text: string } {
  const defined = id === 0 ? DEFINED[code] : undefined;
  return { label: defined?.label ?? `Detail ${id}`, text: (defined?.read ?? textOrHex)(value) };
}
