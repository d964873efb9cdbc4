// What `neofs-explorer/neofs` is in Node. A browser's bundler never reads this folder.
import { cleanPasted, InputError } from '../lib/input.ts';
import * as library from '../library/neofs.ts';
import type { Transport } from '../neofs/transport/transport.ts';
import { nodeCoders } from './coders.ts';
import { grpcTransport } from './grpc-transport.ts';
import { nodeAddressIn, urlOf } from './node-address.ts';

export * from '../library/neofs.ts';

function withGrpc(endpoint: string | Transport): string | Transport {
  if (typeof endpoint !== 'string' || !/^grpcs?:/i.test(cleanPasted(endpoint))) return endpoint;
  const address = nodeAddressIn(endpoint);
  if (address) return grpcTransport(urlOf(address));
  throw new InputError('connect: a gRPC endpoint must be grpc://host:port or grpcs://host:port.');
}

/** Also takes a node's own address, as `grpc://host:port` or `grpcs://host:port`. */
export const connect: typeof library.connect = async (endpoints, ...rest) => {
  const given = Array.isArray(endpoints)
    ? endpoints.map(withGrpc)
    : withGrpc(endpoints as string | Transport);
  const client = await library.connect(given, ...rest);
  return client.with({ coders: client.options.coders ?? nodeCoders });
};
