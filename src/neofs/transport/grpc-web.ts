import { callByFetch } from './by-fetch.ts';
import { callUnary } from './by-package.ts';
import { callWithUpload } from './by-xhr.ts';
import type { Transport } from './transport.ts';

/** Reaches a node through the grpc-web proxy at `url`. Node and service workers have no XHR, and use `fetch` alone. */
export function grpcWebTransport(url: string): Transport {
  const endpoint = url.replace(/\/+$/, '');
  return {
    endpoint,
    call(call) {
      if (typeof XMLHttpRequest === 'undefined') return callByFetch(endpoint, call);
      if (call.kind === 'unary') return callUnary(endpoint, call);
      return call.kind === 'client_streaming' ? callWithUpload(endpoint, call) : callByFetch(endpoint, call);
    },
  };
}
