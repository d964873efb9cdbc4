import { InputError } from '../../lib/input.ts';
import {
  messageOf,
  NeoFSError,
  TransportError,
  UnreachableError,
  VerificationError,
} from '../../neofs/errors.ts';

export type PackedError = { name: string; message: string } & Record<string, unknown>;

const ERROR_CLASSES = { InputError, NeoFSError, TransportError, UnreachableError, VerificationError };

/** Posting an error keeps only its message; ours need their class and fields to be explained and retried. */
export const packError = (error: unknown): PackedError => ({
  ...(error instanceof Error && { ...error }),
  name: error instanceof Error ? error.name : 'Error',
  message: messageOf(error),
});

export function unpackError(packed: PackedError): Error {
  const { prototype } = ERROR_CLASSES[packed.name as keyof typeof ERROR_CLASSES] ?? Error;
  return Object.assign(Object.setPrototypeOf(new Error(), prototype) as Error, packed);
}

type Calls = Record<string, (...args: never[]) => unknown>;

type Packet =
  | { id?: number; method: string; args: never[] }
  | { id: number; result: unknown }
  | { id: number; error: PackedError };

export interface Peer<Theirs extends Calls> {
  call<Name extends keyof Theirs & string>(
    method: Name,
    ...args: Parameters<Theirs[Name]>
  ): Promise<Awaited<ReturnType<Theirs[Name]>>>;
  /** The same, with no answer. */
  tell<Name extends keyof Theirs & string>(method: Name, ...args: Parameters<Theirs[Name]>): void;
  /** Fails every call, pending or later, with this. */
  close(reason: Error): void;
}

/** Lets the two ends of a port call each other. */
export function connectPeer<Theirs extends Calls>(port: MessagePort, ours: Calls): Peer<Theirs> {
  const pending = new Map<number, { resolve(value: never): void; reject: (error: Error) => void }>();
  let lastId = 0;
  let closed: Error | undefined;

  port.onmessage = async ({ data }: MessageEvent<Packet>) => {
    if ('method' in data) {
      const { id, method, args } = data;
      try {
        const result = await ours[method]?.(...args);
        if (id) port.postMessage({ id, result });
      } catch (error) {
        if (id) port.postMessage({ id, error: packError(error) });
      }
      return;
    }
    if ('error' in data) pending.get(data.id)?.reject(unpackError(data.error));
    else pending.get(data.id)?.resolve(data.result as never);
    pending.delete(data.id);
  };

  return {
    call: (method, ...args) =>
      new Promise((resolve, reject) => {
        if (closed) throw closed;
        pending.set(++lastId, { resolve, reject });
        port.postMessage({ id: lastId, method, args });
      }),
    tell: (method, ...args) => port.postMessage({ method, args }),
    close(reason) {
      closed ??= reason;
      port.close();
      for (const { reject } of pending.values()) reject(reason);
      pending.clear();
    },
  };
}
