import type { Tap, TapOutcome } from '../../src/inspect/log/tap.ts';
import { messageOf } from '../../src/neofs/errors.ts';
import { FrameParser } from './http2-frames.ts';

export interface ConnectionTap {
  /** What follows the client's preface. */
  fromClient: (bytes: Buffer) => void;
  fromNode: (bytes: Buffer) => void;
  /** Ends the calls that still run. */
  close(outcome: TapOutcome): void;
}

const codeOf = (text = ''): number | undefined => (/^\d{1,9}$/.test(text) ? Number(text) : undefined);

/** Finds the gRPC calls in the bytes of a connection. It never throws: at bytes that it cannot follow, it stops listening. */
export function tapConnection(open: (path: string, agent?: string) => Tap | undefined): ConnectionTap {
  const calls = new Map<number, { tap: Tap; httpStatus?: number }>();
  let isLost = false;

  function end(stream: number, outcome: TapOutcome): void {
    const call = calls.get(stream);
    calls.delete(stream);
    call?.tap.end({ httpStatus: call.httpStatus, ...outcome });
  }
  const close = (outcome: TapOutcome): void => [...calls.keys()].forEach((stream) => end(stream, outcome));

  const client = new FrameParser({
    onHeaders(stream, headers) {
      const tap = calls.has(stream) ? undefined : open(headers.get(':path') ?? '', headers.get('user-agent'));
      if (tap) calls.set(stream, { tap });
    },
    onData: (stream, bytes) => calls.get(stream)?.tap.request(bytes),
    onReset: (stream) => end(stream, { cancelled: true }),
  });
  const node = new FrameParser({
    onHeaders(stream, headers) {
      const call = calls.get(stream);
      if (!call) return;
      call.httpStatus ??= codeOf(headers.get(':status'));
      const grpcStatus = codeOf(headers.get('grpc-status'));
      if (grpcStatus !== undefined) end(stream, { grpcStatus, grpcMessage: headers.get('grpc-message') });
      else if (call.httpStatus !== 200)
        end(stream, { grpcMessage: `It answered HTTP ${call.httpStatus}, not gRPC.` });
    },
    onData: (stream, bytes) => calls.get(stream)?.tap.reply(bytes),
    onReset: (stream) => end(stream, { grpcMessage: 'The node reset the stream.' }),
  });

  const feeding = (parser: FrameParser) => (bytes: Buffer) => {
    try {
      if (!isLost) parser.push(bytes);
    } catch (error) {
      isLost = true;
      close({ grpcMessage: `The rest of this connection was not recorded. ${messageOf(error)}` });
    }
  };
  return { fromClient: feeding(client), fromNode: feeding(node), close };
}
