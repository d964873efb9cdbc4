import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { Server, ServerCredentials, type ServerDuplexStream, status } from '@grpc/grpc-js';
import type { Tap } from '../../../src/inspect/log/tap.ts';
import { MAX_OBJECT_SIZE } from '../../../src/lib/sandbox-controls.ts';
import { messageOf } from '../../../src/neofs/errors.ts';
import { frameHeader } from '../../../src/neofs/transport/frames.ts';
import { listen } from '../../net/listen.ts';
import type { Watch } from '../../record/recorder.ts';
import { GrpcFailure } from '../calls/refusal.ts';
import type { SandboxNode } from '../state/node.ts';
import { answering } from './dispatch.ts';
import { HANDLERS, pathOf } from './served.ts';

const FLOW_WINDOW = 4 * 1024 * 1024;

type Stream = ServerDuplexStream<Uint8Array, Uint8Array>;

async function* tapped(
  messages: AsyncIterable<Uint8Array>,
  hear?: Tap['request'],
): AsyncGenerator<Uint8Array> {
  for await (const message of messages) {
    hear?.(frameHeader(message.length));
    hear?.(message);
    yield message;
  }
}

async function serveCall(replies: AsyncIterable<Uint8Array>, stream: Stream, tap?: Tap): Promise<void> {
  const gone = new AbortController();
  stream.once('cancelled', () => gone.abort());
  try {
    for await (const reply of tapped(replies, tap?.reply)) {
      gone.signal.throwIfAborted();
      if (!stream.write(reply)) await once(stream, 'drain', { signal: gone.signal });
    }
    stream.end();
    tap?.end({ httpStatus: 200, grpcStatus: status.OK });
  } catch (error) {
    if (gone.signal.aborted) return tap?.end({ cancelled: true });
    const code = error instanceof GrpcFailure ? error.code : status.UNKNOWN;
    stream.emit('error', { code, details: messageOf(error) });
    tap?.end({ httpStatus: 200, grpcStatus: code, grpcMessage: encodeURIComponent(messageOf(error)) });
  }
}

/** A cancelled stream just ends, so this throws to tell it from one that the client finished. */
async function* requestsOf(stream: Stream): AsyncGenerator<Uint8Array> {
  yield* stream.iterator({ destroyOnReturn: false });
  if (stream.cancelled) throw new GrpcFailure(status.CANCELLED, 'the client went away');
}

/** Serves the node as plain gRPC on loopback. With `watch`, its calls are recorded. */
export async function serveGrpc(
  node: SandboxNode,
  port: number,
  watch?: Watch,
): Promise<{ port: number; close: () => void }> {
  const grpc = new Server({
    'grpc.max_receive_message_length': MAX_OBJECT_SIZE + 16 * 1024,
    'grpc-node.flow_control_window': FLOW_WINDOW,
  });
  const answer = answering(node);
  for (const { method } of HANDLERS) {
    const path = pathOf(method, node.profile);
    // On the wire every kind of call is a stream each way.
    grpc.register(
      path,
      (stream: Stream) => {
        const tap = watch?.({
          path,
          peer: stream.getPeer(),
          agent: stream.metadata.get('user-agent').join(),
        });
        void serveCall(answer(path, tapped(requestsOf(stream), tap?.request)), stream, tap);
      },
      (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
      (bytes: Buffer) => new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length),
      'bidi',
    );
  }
  const injector = grpc.createConnectionInjector(ServerCredentials.createInsecure());
  const sockets = new Set<Socket>();
  const listener = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
    injector.injectConnection(socket);
  });
  function close(): void {
    listener.close();
    grpc.forceShutdown();
    for (const socket of sockets) socket.destroy();
  }
  return { port: await listen(listener, port, '--sandbox-port'), close };
}
