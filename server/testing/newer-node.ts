import { fromBinary, toBinary } from '@bufbuild/protobuf';
import { TransportError } from '../../src/neofs/errors.ts';
import { LocalNodeInfoResponseSchema } from '../../src/neofs/gen/netmap/service_pb.ts';
import type { Transport } from '../../src/neofs/transport/transport.ts';

/** The same node, but it reports API 2.`minor` and no longer serves GetRange. */
export const withoutGetRange = (node: Transport, minor: number): Transport => ({
  endpoint: node.endpoint,
  async *call(call) {
    if (call.path.endsWith('/GetRange'))
      throw new TransportError('grpc', 'no longer supported', { grpcStatus: 12 });
    if (!call.path.endsWith('/LocalNodeInfo')) return yield* node.call(call);
    for await (const bytes of node.call(call)) {
      const reply = fromBinary(LocalNodeInfoResponseSchema, bytes);
      if (reply.body) reply.body.version!.minor = minor;
      yield toBinary(LocalNodeInfoResponseSchema, { ...reply, verifyHeader: undefined });
    }
  },
});
