import { decodePath } from '../../lib/url-path.ts';
import { statusOf } from '../../neofs/crypto/envelope.ts';
import * as Status from '../../neofs/status/names.ts';
import { grpcFailure } from '../../neofs/transport/response.ts';
import { methodAt, methodName } from '../wire/methods.ts';
import {
  append,
  emptyStream,
  keptBytes,
  type LoggedCall,
  type LoggedStream,
  PAYLOAD_PATHS,
} from './call-log.ts';
import { decodeWhole } from './logged.ts';
import { type ByteBudget, MessageCutter } from './message-cutter.ts';

export interface TapOutcome extends Pick<
  LoggedCall,
  'httpStatus' | 'grpcStatus' | 'cancelled' | 'durationMs'
> {
  /** The `grpc-message` header as it was sent, or why the call has no gRPC status. */
  grpcMessage?: string;
}

/** Hears one call as bytes, however it was carried. Each direction is gRPC frames, in pieces of any size. */
export interface Tap {
  request: (bytes: Uint8Array) => void;
  reply: (bytes: Uint8Array) => void;
  /** Only the first end counts. */
  end: (outcome: TapOutcome) => void;
}

export type TapStart = Pick<LoggedCall, 'endpoint' | 'source' | 'action' | 'startedAt'> & { path: string };

function verdictOf(
  call: LoggedCall,
  { grpcStatus, grpcMessage = '', cancelled }: TapOutcome,
): Partial<LoggedCall> {
  const last = decodeWhole(call, 'replies', -1);
  const { code = Status.OK, message = '' } = (last && statusOf(last)) ?? {};
  // A reply that was cut for its payload has no status. Of one that was not kept at all, nothing is known.
  const status =
    last || keptBytes({ ...call.replies, messages: call.replies.messages.slice(-1) }) > 0 ? code : undefined;
  // A client may hang up as soon as it has read a refusal.
  if (code > Status.INCOMPLETE) return { status, message };
  if (grpcStatus) return { status, message: grpcFailure(grpcStatus, decodePath(grpcMessage)).message };
  if (grpcStatus === 0) return { status };
  return cancelled
    ? { status, cancelled }
    : { status, message: grpcMessage || 'The call ended without a gRPC status.' };
}

/** Reports a call once its first request has passed, and again when it ends. Undefined for a path that is no NeoFS method. */
export function tapCall(
  { path, ...start }: TapStart,
  report: (call: LoggedCall) => void,
  budget: ByteBudget = { left: Infinity },
): Tap | undefined {
  const { method, frostfs } = methodAt(path) ?? {};
  if (!method) return undefined;
  const requests = emptyStream();
  const replies = emptyStream();
  const call = { ...start, id: crypto.randomUUID(), method: methodName(method), frostfs, requests, replies };
  let ended = false;

  const cutterFor = (stream: LoggedStream, typeName: string): MessageCutter =>
    new MessageCutter(PAYLOAD_PATHS[typeName], budget, (message, size) => {
      budget.left += keptBytes(stream);
      append(stream, message, size);
      budget.left -= keptBytes(stream);
      if (stream === requests && stream.count === 1)
        report({ ...call, requests: { ...requests, messages: [message] }, replies: emptyStream() });
    });
  const sent = cutterFor(requests, method.input.typeName);
  const received = cutterFor(replies, method.output.typeName);

  return {
    request(bytes) {
      if (!ended) sent.push(bytes);
    },
    reply(bytes) {
      if (!ended) received.push(bytes);
    },
    end(outcome) {
      if (ended) return;
      ended = true;
      sent.drop();
      received.drop();
      budget.left += keptBytes(requests) + keptBytes(replies);
      const { httpStatus, grpcStatus, durationMs = Math.max(0, Date.now() - start.startedAt) } = outcome;
      report({ ...call, durationMs, httpStatus, grpcStatus, ...verdictOf(call, outcome) });
    },
  };
}
