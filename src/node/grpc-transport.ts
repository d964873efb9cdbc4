import { type ClientHttp2Session, type ClientHttp2Stream, connect, constants } from 'node:http2';
import type { IncomingHttpHeaders } from 'node:http2';
import { concat } from '../lib/bytes.ts';
import { TransportError } from '../neofs/errors.ts';
import { STORING_FACTOR } from '../neofs/transport/by-xhr.ts';
import { frameHeader, FrameReader } from '../neofs/transport/frames.ts';
import { checkGrpcStatus, cutShort, stalled, unreachable } from '../neofs/transport/response.ts';
import { sizeOf, type Transport, type TransportCall } from '../neofs/transport/transport.ts';

const MIB = 1024 * 1024;
/** HTTP/2's default of 64 KiB would cost a round trip for each such window of an answer. */
const STREAM_WINDOW_BYTES = 4 * MIB;
/** Wide enough that answers which lie unread never hold up the others. */
const SESSION_WINDOW_BYTES = 1024 * MIB;
const MAX_UNREAD_BYTES = MIB;

/** Sends a request piece by piece, so that a slice of a file is read only when the node is ready for it. */
async function send(stream: ClientHttp2Stream, call: TransportCall, onSent: () => void): Promise<void> {
  const pieces = call.messages.flatMap((message) => [frameHeader(sizeOf(message)), ...message]);
  const total = sizeOf(pieces);
  let gathered: Uint8Array[] = [];
  let sent = 0;
  for (const piece of pieces) {
    if (!(piece instanceof Blob)) {
      gathered.push(piece);
      continue;
    }
    const bytes = new Uint8Array(await piece.arrayBuffer());
    if (!stream.writable) return;
    const head = concat(gathered);
    gathered = [];
    stream.write(head);
    await new Promise((written) => stream.write(bytes, written));
    sent += head.length + bytes.length;
    call.onUploadProgress?.(sent / total);
    onSent();
  }
  if (stream.writable) await new Promise<void>((ended) => stream.end(concat(gathered), ended));
  call.onUploadProgress?.(1);
}

async function* exchange(
  endpoint: string,
  session: ClientHttp2Session,
  call: TransportCall,
): AsyncGenerator<Uint8Array> {
  const { signal } = call;
  const stream = session.request({
    ':method': 'POST',
    ':path': call.path,
    'content-type': 'application/grpc',
    te: 'trailers',
  });
  const frames = new FrameReader(call.reuseBuffer);
  const unread: Buffer[] = [];
  let unreadBytes = 0;
  let headers: IncomingHttpHeaders | undefined;
  let breakage: unknown;
  let hasEnded = false;
  let failure: { error: unknown } | undefined;
  let wake = (): void => {};
  const fail = (error: unknown): void => {
    failure ??= { error };
    wake();
  };
  const end = (): void => {
    hasEnded = true;
    wake();
  };
  const onAbort = (): void => fail(signal?.reason);

  // Only time spent waiting for the node counts, and it may take longer to store what it was sent.
  const stallMs = call.stallMs * (call.kind === 'client_streaming' ? STORING_FACTOR : 1);
  let isWaiting = false;
  const timer = setTimeout(() => {
    if (!isWaiting) return;
    // The connection may be dead, so later calls get a new one.
    session.close();
    fail(stalled(stallMs));
  }, stallMs);

  stream.on('response', (received) => {
    headers = received;
    const httpStatus = received[':status'];
    if (httpStatus !== 200 && !received['grpc-status'])
      fail(new TransportError('http', `The endpoint answered HTTP ${httpStatus}, not gRPC.`, { httpStatus }));
  });
  stream.on('trailers', (received: IncomingHttpHeaders) => (headers = received));
  stream.on('data', (chunk: Buffer) => {
    unread.push(chunk);
    unreadBytes += chunk.length;
    if (unreadBytes > MAX_UNREAD_BYTES) stream.pause();
    wake();
  });
  stream.on('error', (error: Error) => (breakage = error));
  stream.on('end', () => headers?.['grpc-status'] && end()).on('close', end);
  signal?.addEventListener('abort', onAbort);
  send(stream, call, () => timer.refresh()).catch(fail);

  try {
    while (!failure && (unread.length > 0 || !hasEnded)) {
      const chunk = unread.shift();
      if (chunk) {
        unreadBytes -= chunk.length;
        for (const { data } of frames.push(chunk)) yield data;
        continue;
      }
      isWaiting = true;
      timer.refresh();
      stream.resume();
      await new Promise<void>((resolve) => (wake = resolve));
      isWaiting = false;
    }
    if (failure) throw failure.error;
    if (!headers) throw unreachable(endpoint, breakage);
    if (!checkGrpcStatus((name) => headers?.[name]?.toString(), 200)) throw cutShort(breakage);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
    if (!hasEnded || !stream.writableFinished) stream.close(constants.NGHTTP2_CANCEL);
    stream.resume();
  }
}

interface Channel {
  session: ClientHttp2Session;
  calls: number;
}

function openChannel(endpoint: string): Channel {
  const session = connect(endpoint.replace(/^grpc/, 'http'), {
    settings: { initialWindowSize: STREAM_WINDOW_BYTES },
    maxSessionMemory: SESSION_WINDOW_BYTES / MIB,
  });
  session.once('connect', () => session.destroyed || session.setLocalWindowSize(SESSION_WINDOW_BYTES));
  // Each call hears of the error through its own stream.
  session.on('error', () => {});
  return { session, calls: 0 };
}

/**
 * Reaches the node at `grpc://host:port` or `grpcs://host:port` with no proxy between. A connection with no call on
 * it does not keep the program running.
 */
export function grpcTransport(endpoint: string): Transport & { close(): void } {
  let current: Channel | undefined;
  return {
    endpoint,
    async *call(call) {
      call.signal?.throwIfAborted();
      if (!current || current.session.closed || current.session.destroyed) current = openChannel(endpoint);
      const channel = current;
      if (channel.calls++ === 0) channel.session.ref();
      try {
        yield* exchange(endpoint, channel.session, call);
      } finally {
        if (--channel.calls === 0) channel.session.unref();
        if (channel.calls === 0 && channel.session.closed) channel.session.destroy();
      }
    },
    close: () => current?.session.destroy(),
  };
}
