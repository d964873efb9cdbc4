import { callByFetch } from './by-fetch.ts';
import { callWithUpload, STORING_FACTOR } from './by-xhr.ts';
import { sizeOf, type Transport, type TransportCall } from './transport.ts';

/** Up to this size there is no progress worth showing, and `fetch` takes less processor time than XHR. */
const SMALL_PUT_BYTES = 128 * 1024;

const callWithPut = (endpoint: string, call: TransportCall): AsyncGenerator<Uint8Array> =>
  sizeOf(call.messages.flat()) > SMALL_PUT_BYTES
    ? callWithUpload(endpoint, call)
    : callByFetch(endpoint, { ...call, stallMs: call.stallMs * STORING_FACTOR });

/** Speaks grpc-web to the proxy at `url` with no package. Node and service workers have no XHR, and use `fetch` alone. */
export function plainTransport(url: string): Transport {
  const endpoint = url.replace(/\/+$/, '');
  return {
    endpoint,
    call: (call) =>
      call.kind === 'client_streaming' && typeof XMLHttpRequest !== 'undefined'
        ? callWithPut(endpoint, call)
        : callByFetch(endpoint, call),
  };
}
