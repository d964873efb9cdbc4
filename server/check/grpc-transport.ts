import { Client, credentials, type ServiceError } from '@grpc/grpc-js';
import { grpcFailure, stalled } from '../../src/neofs/transport/response.ts';
import type { Transport, TransportCall } from '../../src/neofs/transport/transport.ts';
import { authorityOf, type NodeAddress, urlOf } from '../net/node-address.ts';

const asIs = (bytes: Buffer): Buffer => bytes;

async function* exchange(client: Client, call: TransportCall): AsyncGenerator<Uint8Array> {
  const { path, messages, signal, stallMs } = call;
  const requests = await Promise.all(messages.map((pieces) => new Blob([...pieces]).arrayBuffer()));
  signal?.throwIfAborted();
  // On the wire every kind of call is a stream each way.
  const stream = client.makeBidiStreamRequest(path, asIs, asIs);
  let reason: Error | undefined;
  const stop = (why: Error): void => {
    reason ??= why;
    stream.cancel();
  };
  const onAbort = (): void => stop(signal?.reason as Error);
  const timer = setTimeout(() => stop(stalled(stallMs)), stallMs);
  signal?.addEventListener('abort', onAbort);
  // Cancelling raises an error on the stream, which would crash the process once nothing reads it.
  stream.on('error', () => {});
  for (const request of requests) stream.write(Buffer.from(request));
  stream.end();
  try {
    for await (const reply of stream) {
      timer.refresh();
      yield new Uint8Array(reply as Buffer);
    }
  } catch (error) {
    const { code, details } = error as ServiceError;
    throw reason ?? grpcFailure(code, details);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
    stream.cancel();
  }
}

/** Reaches a node by plain gRPC, with no proxy between. */
export function grpcTransport(node: NodeAddress): Transport & { close(): void } {
  const security = node.tls ? credentials.createSsl() : credentials.createInsecure();
  const client = new Client(authorityOf(node), security, {
    'grpc.enable_http_proxy': 0,
    // HTTP/2's default of 64 KiB would cost a round trip for each such window of an answer.
    'grpc-node.flow_control_window': 4 * 1024 * 1024,
  });
  return { endpoint: urlOf(node), call: (call) => exchange(client, call), close: () => client.close() };
}
