import grpcWeb from 'grpc-web';
import { type Bytes, concat } from '../../lib/bytes.ts';
import { TransportError } from '../errors.ts';
import { framedBody } from './frames.ts';
import {
  cutShort,
  grpcFailure,
  notGrpcWeb,
  readResponse,
  REQUEST_HEADERS,
  stalled,
  unreachable,
} from './response.ts';
import type { TransportCall } from './transport.ts';

/** The stall timeout is this many times as long once a Put is sent, since the node still has to copy it to its peers. */
const STORING_FACTOR = 4;

interface Watched<T> {
  resolve: (value: T) => void;
  reject: (error: unknown) => void;
  /** Restarts the stall timer. */
  progressed: (factor?: number) => void;
}

/** Runs a request until it settles, stalls or is aborted. `start` begins it, and returns a function that cancels it. */
function watch<T>(
  { signal, stallMs }: TransportCall,
  start: (watched: Watched<T>) => () => void,
): Promise<T> {
  signal?.throwIfAborted();
  let timer: ReturnType<typeof setTimeout>;
  let onAbort = (): void => {};
  return new Promise<T>((resolve, reject) => {
    const stop = (reason: unknown): void => {
      reject(reason);
      cancel();
    };
    const progressed = (factor = 1): void => {
      clearTimeout(timer);
      timer = setTimeout(() => stop(stalled(stallMs * factor)), stallMs * factor);
    };
    const cancel = start({ resolve, reject, progressed });
    progressed();
    onAbort = () => stop(signal?.reason);
    signal?.addEventListener('abort', onAbort);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
  });
}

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
  const client = (unaryClient ??= new grpcWeb.GrpcWebClientBase({ format: 'binary' }));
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

/** A client stream as one POST. XHR reports progress, and sends file slices without reading them into memory. */
export async function* callWithUpload(endpoint: string, call: TransportCall): AsyncGenerator<Uint8Array> {
  const xhr = new XMLHttpRequest();
  await watch<unknown>(call, ({ resolve, reject, progressed }) => {
    xhr.open('POST', endpoint + call.path);
    xhr.responseType = 'arraybuffer';
    for (const [name, value] of Object.entries(REQUEST_HEADERS)) xhr.setRequestHeader(name, value);
    xhr.upload.onprogress = ({ loaded, total }) => {
      progressed(loaded === total ? STORING_FACTOR : 1);
      call.onUploadProgress?.(loaded / total);
    };
    xhr.onload = resolve;
    xhr.onerror = () => reject(unreachable(endpoint));
    xhr.send(framedBody(call.messages));
    return () => xhr.abort();
  });
  const headers = xhr.getAllResponseHeaders();
  // Asking for a header that CORS hides would log an error.
  const header = (name: string): string | null =>
    headers.includes(`${name}:`) ? xhr.getResponseHeader(name) : null;
  yield* readResponse(xhr.status, header, [new Uint8Array(xhr.response as ArrayBuffer)]);
}
