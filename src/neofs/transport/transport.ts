import type { Bytes } from '../../lib/bytes.ts';

/** One encoded message in pieces, so that a payload can stay a slice of its file. */
export type OutgoingMessage = readonly (Bytes | Blob)[];

export interface TransportCall {
  /** `/<package>.<Service>/<Method>` */
  path: string;
  kind: 'unary' | 'server_streaming' | 'client_streaming' | 'bidi_streaming';
  messages: readonly OutgoingMessage[];
  signal?: AbortSignal;
  /** How long the call may go without any progress. */
  stallMs: number;
  /** The share of the request that was sent, from 0 to 1. */
  onUploadProgress?: (share: number) => void;
  /** Lets the replies after the first share one buffer. Each is then valid only until the next is read. */
  reuseBuffer?: boolean;
}

/** Carries bytes to one node. It fails with a `TransportError`, or with the signal's reason. */
export interface Transport {
  readonly endpoint: string;
  call(call: TransportCall): AsyncIterable<Uint8Array>;
}

export const sizeOf = (message: OutgoingMessage): number =>
  message.reduce((total, piece) => total + (piece instanceof Blob ? piece.size : piece.length), 0);
