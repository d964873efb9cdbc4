import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { Server, ServerCredentials, type ServerDuplexStream, status } from '@grpc/grpc-js';
import { MAX_OBJECT_SIZE } from '../../../src/lib/sandbox-controls.ts';
import { messageOf } from '../../../src/neofs/errors.ts';
import { listen } from '../../net/listen.ts';
import type { SandboxNode } from '../node.ts';
import { answering } from './dispatch.ts';
import { GrpcFailure } from './refusal.ts';
import { HANDLERS, pathOf } from './served.ts';

const FLOW_WINDOW = 4 * 1024 * 1024;

type Stream = ServerDuplexStream<Uint8Array, Uint8Array>;

async function serveCall(replies: AsyncIterable<Uint8Array>, stream: Stream): Promise<void> {
  const gone = new AbortController();
  stream.once('cancelled', () => gone.abort());
  try {
    for await (const reply of replies) {
      gone.signal.throwIfAborted();
      if (!stream.write(reply)) await once(stream, 'drain', { signal: gone.signal });
    }
    stream.end();
  } catch (error) {
    const code = error instanceof GrpcFailure ? error.code : status.UNKNOWN;
    if (!gone.signal.aborted) stream.emit('error', { code, details: messageOf(error) });
  }
}

/** A cancelled stream just ends, so this throws to tell it from one that the client finished. */
async function* requestsOf(stream: Stream): AsyncGenerator<Uint8Array> {
  yield* stream.iterator({ destroyOnReturn: false });
  if (stream.cancelled) throw new GrpcFailure(status.CANCELLED, 'the client went away');
}

/** Serves the node as plain gRPC on loopback. Returns a function that stops it. */
export async function serveGrpc(node: SandboxNode, port: number): Promise<() => void> {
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
      (stream: Stream) => void serveCall(answer(path, requestsOf(stream)), stream),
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
  node.port = await listen(listener, port, '--sandbox-port');
  return () => {
    listener.close();
    grpc.forceShutdown();
    for (const socket of sockets) socket.destroy();
  };
}
