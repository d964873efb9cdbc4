import { plainTransport } from './plain.ts';
import type { Transport, TransportCall } from './transport.ts';

const CONTAINER_CHANGE = /\.ContainerService\/(Put|Delete|SetExtendedACL|SetAttribute|RemoveAttribute)$/;

/** The build puts the package in one file with the code that changes containers, so it is already there. */
async function* callByPackage(endpoint: string, call: TransportCall): AsyncGenerator<Uint8Array> {
  const { callUnary } = await import('./by-package.ts');
  yield* callUnary(endpoint, call);
}

/** Reaches a node through the grpc-web proxy at `url`. In a page, changes to a container go through the official client. */
export function grpcWebTransport(url: string): Transport {
  const plain = plainTransport(url);
  if (typeof XMLHttpRequest === 'undefined') return plain;
  const { endpoint } = plain;
  return {
    endpoint,
    call: (call) =>
      call.kind === 'unary' && CONTAINER_CHANGE.test(call.path)
        ? callByPackage(endpoint, call)
        : plain.call(call),
  };
}
