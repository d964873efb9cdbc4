import { type Bytes, fromBase64, fromUtf8, toBase64, toHex } from '../lib/bytes.ts';
import { tryOrUndefined } from '../lib/input.ts';
import { scriptHashOf } from '../neofs/messages/ids.ts';
import { ChainError } from './rpc.ts';

/** A value of the Neo virtual machine, in JSON-RPC's form. It is untrusted: read it with the `as…` functions here. */
export interface StackItem {
  type?: string;
  value?: unknown;
}

export interface Argument {
  type: string;
  value: string | null;
}

const MAX_INTEGER_BYTES = 32;

export const textArg = (value: string): Argument => ({ type: 'String', value });
export const integerArg = (value: bigint | number): Argument => ({ type: 'Integer', value: String(value) });
export const bytesArg = (value: Uint8Array): Argument => ({ type: 'ByteArray', value: toBase64(value) });

/** Neo shows a script hash with its bytes reversed. */
export const hashText = (scriptHash: Uint8Array): string => `0x${toHex(scriptHash.toReversed())}`;
export const accountArg = (address: string): Argument => ({
  type: 'Hash160',
  value: hashText(scriptHashOf(address)),
});

const unexpected = (wanted: string, item?: StackItem): ChainError =>
  new ChainError(
    `The chain answered with ${String(item?.type ?? 'nothing').slice(0, 30)} where ${wanted} belongs.`,
  );

export const isNull = (item?: StackItem): boolean => item?.type === 'Any';

export function asBytes(item?: StackItem): Bytes {
  if (isNull(item)) return new Uint8Array();
  const isBytes = item?.type === 'ByteString' || item?.type === 'Buffer';
  const bytes = isBytes && tryOrUndefined(() => fromBase64(item.value as string));
  if (bytes) return bytes;
  throw unexpected('a byte string', item);
}

export const asText = (item?: StackItem): string => fromUtf8(asBytes(item));

/** Contracts also hand numbers over as they store them: little-endian, signed, empty for zero. */
export function asInteger(item?: StackItem): bigint {
  if (item?.type === 'Boolean') return item.value === true ? 1n : 0n;
  if (item?.type === 'Integer') {
    if (!/^-?\d{1,78}$/.test(String(item.value))) throw unexpected('a whole number', item);
    return BigInt(item.value as string);
  }
  const bytes = asBytes(item);
  if (bytes.length > MAX_INTEGER_BYTES) throw unexpected('a number', item);
  return BigInt.asIntN(bytes.length * 8, BigInt(`0x0${toHex(bytes.toReversed())}`));
}

export function asList(item?: StackItem): StackItem[] {
  if (isNull(item)) return [];
  if ((item?.type === 'Array' || item?.type === 'Struct') && Array.isArray(item.value))
    return item.value as StackItem[];
  throw unexpected('a list', item);
}

export function asEntries(item?: StackItem): { key?: StackItem; value?: StackItem }[] {
  if (item?.type === 'Map' && Array.isArray(item.value))
    return item.value.map((entry: object | null) => entry ?? {});
  throw unexpected('a map', item);
}
