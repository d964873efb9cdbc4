import grpcWeb from 'grpc-web';
import { type Bytes, concat } from '../../lib/bytes.ts';
import { TransportError } from '../errors.ts';
import { watch } from './by-xhr.ts';
import { cutShort, grpcFailure, notGrpcWeb, REQUEST_HEADERS, unreachable } from './response.ts';
import type { TransportCall } from './transport.ts';

/** The grpc-web package reports every failure as a gRPC status. Only its message tells the other kinds apart. */
function explain({ code, message }: grpcWeb.RpcError, endpoint: string): TransportError {
  const httpStatus = /http status code: (\d+)$/.exec(message)?.[1];
  if (httpStatus === '0') return unreachable(endpoint);
  if (httpStatus) return notGrpcWeb(Number(httpStatus), 'an error page');
  if (message.startsWith('Incomplete response')) return cutShort();
  if (message.startsWith('Error in parsing response body')) {
    return new TransportError('malformed', 'The answer is not grpc-web: its frames cannot be read.');
  }
  if (message.startsWith('Received message larger than max'))
    return new TransportError('malformed', 'A frame claims more bytes than any node sends.');
  return grpcFailure(code, message);
}

/** When the answer is HTML, grpc-web hides the HTTP status. This asks again for it: a 502 is worth a retry, a 200 is not. */
async function failureOfPage(endpoint: string, { path, signal }: TransportCall): Promise<TransportError> {
  const request = { method: 'POST', headers: REQUEST_HEADERS, credentials: 'omit', signal } as const;
  const response = await fetch(endpoint + path, request).catch(() => undefined);
  void response?.body?.cancel();
  return response ? notGrpcWeb(response.status, 'a page') : unreachable(endpoint);
}

const asIs = (bytes: Uint8Array): Uint8Array => bytes;
let unaryClient: grpcWeb.GrpcWebClientBase | undefined;

/** A unary call through the official client, bytes in and bytes out. */
export async function* callUnary(endpoint: string, call: TransportCall): AsyncGenerator<Uint8Array> {
  unaryClient ??= new grpcWeb.GrpcWebClientBase({ format: 'binary' });
  const client = unaryClient;
  const method = new grpcWeb.MethodDescriptor(call.path, 'unary', Uint8Array, Uint8Array, asIs, asIs);
  const request = concat(call.messages.flat() as Bytes[]);
  yield await watch<Uint8Array>(call, ({ resolve, reject }) => {
    const stream = client.rpcCall(endpoint + call.path, request, {}, method, (error, reply) => {
      if (!error) resolve(reply);
      else if (error.message.startsWith('Unknown Content-type'))
        void failureOfPage(endpoint, call).then(reject);
      else reject(explain(error, endpoint));
    });
    return () => stream.cancel();
  });
}
