import { type Bytes, fromBase64, fromHex, toBase64, utf8 } from '../../../src/lib/bytes.ts';
import { addressOfScriptHash } from '../../../src/neofs/messages/ids.ts';

/** What a contract method returns. A `Set` stands for an iterator. */
export type Value =
  null | boolean | bigint | string | Uint8Array | Value[] | Struct | Map<string, string> | Set<Value>;

export class Struct {
  readonly fields: Value[];

  constructor(...fields: Value[]) {
    this.fields = fields;
  }
}

/** A contract's own exception, which a node reports as a FAULT and not as a JSON-RPC error. */
export class Fault extends Error {}

export class RpcError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export const invalidParams = (why: string): RpcError => new RpcError(-32602, `Invalid params: ${why}`);

export function stackItem(value: Value): object {
  if (value === null) return { type: 'Any' };
  if (typeof value === 'boolean') return { type: 'Boolean', value };
  if (typeof value === 'bigint') return { type: 'Integer', value: String(value) };
  if (typeof value === 'string') return stackItem(utf8(value));
  if (value instanceof Uint8Array) return { type: 'ByteString', value: toBase64(value) };
  if (value instanceof Struct) return { type: 'Struct', value: value.fields.map(stackItem) };
  if (value instanceof Map)
    return {
      type: 'Map',
      value: [...value].map(([key, text]) => ({ key: stackItem(key), value: stackItem(text) })),
    };
  return { type: 'Array', value: [...value].map(stackItem) };
}

/** One argument of a call, read as the type that the method wants. */
export class Argument {
  constructor(private readonly given: { type: string; value?: unknown }) {}

  text(): string {
    return String(this.given.value);
  }

  integer(): bigint {
    if (!/^-?\d{1,78}$/.test(this.text())) throw invalidParams('not an integer');
    return BigInt(this.text());
  }

  bytes(): Bytes {
    if (this.given.type === 'Any') return new Uint8Array();
    try {
      return this.given.type.startsWith('Hash')
        ? fromHex(this.text().replace(/^0x/, '')).reverse()
        : fromBase64(this.text());
    } catch {
      throw invalidParams(`not a ${this.given.type.slice(0, 20)}`);
    }
  }

  address(): string {
    if (this.bytes().length !== 20) throw invalidParams('not a script hash');
    return addressOfScriptHash(this.bytes());
  }
}

/** The number of parameters that a function declares is that of the method. */
export type Methods = Record<string, (...args: Argument[]) => Value>;
