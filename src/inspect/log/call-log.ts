import { tryOrUndefined } from '../../lib/input.ts';
import type { CallAction, CallObserver } from '../../neofs/client/connection.ts';
import { KEPT_PAYLOAD_BYTES } from '../../neofs/coders/chunks.ts';
import { isAbort, messageOf, NeoFSError, TransportError } from '../../neofs/errors.ts';
import { fieldBytes } from '../../neofs/messages/encoding.ts';
import { type OutgoingMessage, sizeOf } from '../../neofs/transport/transport.ts';

/** The most that a node sends in one message. */
export const KEPT_MESSAGE_BYTES = 4 * 1024 * 1024;
const KEPT_STREAM_MESSAGES = 50;
const KEPT_STREAM_BYTES = 1024 * 1024;

/** The field numbers that lead to a payload, by message type. */
export const PAYLOAD_PATHS: Record<string, number[]> = {
  'neo.fs.v2.object.PutRequest': [1, 2],
  'neo.fs.v2.object.ReplicateRequest': [1, 4],
  'neo.fs.v2.object.GetResponse': [1, 2],
  'neo.fs.v2.object.GetRangeResponse': [1, 1],
};

/** A message in pieces. A number stands for that many bytes that were not kept; a blob is read only when shown. */
export type LoggedMessage = (Uint8Array | Blob | number)[];

/** One direction of a call. Of a long stream it holds the first messages and the last. */
export interface LoggedStream {
  messages: LoggedMessage[];
  count: number;
  size: number;
}

/** Plain data, so that a worker can post it. */
export interface LoggedCall {
  id: string;
  /** Such as `ObjectService/Head`. */
  method: string;
  endpoint: string;
  /** The program that made the call. Unset for this page. */
  source?: string;
  action?: CallAction;
  /** Unix milliseconds. */
  startedAt: number;
  /** Unset while the call runs. */
  durationMs?: number;
  requests: LoggedStream;
  replies: LoggedStream;
  /** Each status is unset when the call ended before that layer answered. */
  httpStatus?: number;
  grpcStatus?: number;
  status?: number;
  /** The node's message, or why the call failed. */
  message?: string;
  cancelled?: boolean;
  /** The node was FrostFS, where some field numbers and status codes differ. */
  frostfs?: boolean;
  /** Set in an exported call that had tokens: signatures over them no longer match. */
  tokensRemoved?: boolean;
}

export const callFailed = (call: LoggedCall): boolean => call.message !== undefined;

const keptSize = (message: LoggedMessage): number =>
  message.reduce<number>((total, piece) => total + (typeof piece === 'number' ? 0 : sizeOfPiece(piece)), 0);
const sizeOfPiece = (piece: Uint8Array | Blob): number => (piece instanceof Blob ? piece.size : piece.length);
export const keptBytes = ({ messages }: LoggedStream): number =>
  messages.reduce((total, message) => total + keptSize(message), 0);

function startOf(piece: Uint8Array | Blob, length: number): LoggedMessage {
  const rest = sizeOfPiece(piece) - length;
  const start = piece instanceof Blob ? piece.slice(0, length) : new Uint8Array(piece.subarray(0, length));
  return rest > 0 ? [start, rest] : [start];
}

function keepWhole(bytes: Uint8Array, payloadPath?: number[]): LoggedMessage {
  const payload =
    payloadPath &&
    bytes.length > KEPT_PAYLOAD_BYTES &&
    tryOrUndefined(() => fieldBytes(bytes, ...payloadPath));
  if (!payload || payload.length <= KEPT_PAYLOAD_BYTES || bytes.length - payload.length > KEPT_STREAM_BYTES)
    return startOf(bytes, KEPT_MESSAGE_BYTES);
  const start = payload.byteOffset - bytes.byteOffset;
  const end = start + payload.length;
  return [
    ...startOf(bytes.subarray(0, end), start + KEPT_PAYLOAD_BYTES),
    new Uint8Array(bytes.subarray(end)),
  ];
}

/** Keeps the start of a Put chunk's payload, and all of its last piece, which holds the headers. */
function keepRequest(pieces: OutgoingMessage, isChunk: boolean, payloadPath?: number[]): LoggedMessage {
  if (pieces.length === 1 && pieces[0] instanceof Uint8Array) return keepWhole(pieces[0], payloadPath);
  let startKept = false;
  return pieces.flatMap((piece, index) => {
    if (!isChunk || index === pieces.length - 1) return startOf(piece, KEPT_MESSAGE_BYTES);
    if (startKept) return sizeOfPiece(piece) || [];
    startKept = sizeOfPiece(piece) >= KEPT_PAYLOAD_BYTES;
    return startOf(piece, KEPT_PAYLOAD_BYTES);
  });
}

export function append(stream: LoggedStream, message: LoggedMessage, size: number): void {
  const { messages } = stream;
  const full = messages.length >= KEPT_STREAM_MESSAGES || keptBytes(stream) > KEPT_STREAM_BYTES;
  if (messages.length > 1 && (full || stream.count > messages.length)) messages.pop();
  messages.push(message);
  stream.count++;
  stream.size += size;
}

/** An observer that reports each call when it starts and again when it ends. It runs in workers too. */
export function observeCalls(report: (call: LoggedCall) => void): CallObserver {
  return ({ id, action, method, endpoint, flavour, requests: sent }) => {
    const began = performance.now();
    const requests = emptyStream();
    const replies = emptyStream();
    sent.forEach((pieces, index) =>
      append(requests, keepRequest(pieces, index > 0, PAYLOAD_PATHS[method.input.typeName]), sizeOf(pieces)),
    );
    const name = `${method.parent.name}/${method.name}`;
    const call = {
      id,
      action,
      method: name,
      endpoint,
      startedAt: Date.now(),
      frostfs: flavour === 'frostfs',
      requests,
      replies,
    };
    report({ ...call, replies: emptyStream() });
    return {
      reply: (bytes) =>
        append(replies, keepWhole(bytes, PAYLOAD_PATHS[method.output.typeName]), bytes.length),
      end({ status, error, complete }) {
        const transport = error instanceof TransportError ? error : undefined;
        const cancelled = isAbort(error);
        const failure = error instanceof NeoFSError ? error.nodeMessage : messageOf(error);
        report({
          ...call,
          durationMs: performance.now() - began,
          httpStatus: transport?.httpStatus ?? (replies.count > 0 || complete ? 200 : undefined),
          grpcStatus: transport?.grpcStatus ?? (complete ? 0 : undefined),
          status,
          message: error && !cancelled ? failure : undefined,
          cancelled,
        });
      },
    };
  };
}

export const emptyStream = (): LoggedStream => ({ messages: [], count: 0, size: 0 });
