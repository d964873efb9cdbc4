import { fromBinary } from '@bufbuild/protobuf';
import { methodAt } from '../../inspect/wire/methods.ts';
import { type ResponseEnvelope, statusOf } from '../../neofs/crypto/envelope.ts';
import type { NetworkInfoResponse } from '../../neofs/gen/netmap/service_pb.ts';
import type { Transport, TransportCall } from '../../neofs/transport/transport.ts';

async function repliesOf(transport: Transport, call: TransportCall): Promise<Uint8Array[]> {
  const replies: Uint8Array[] = [];
  for await (const reply of transport.call({ ...call, reuseBuffer: false })) replies.push(reply);
  return replies;
}

/** A refusal outweighs a success. Of two epochs the later counts, so that nothing is made already expired. */
function weightOf(path: string, replies: Uint8Array[]): bigint {
  const method = methodAt(path)?.method;
  const last = replies.at(-1);
  if (!method || !last) return 0n;
  const reply = fromBinary(method.output, last) as ResponseEnvelope;
  if (statusOf(reply)?.code) return 2n ** 64n;
  return (reply as NetworkInfoResponse).body?.networkInfo?.currentEpoch ?? 0n;
}

/** Sends the same bytes to two nodes, so that whatever is made through it has the same ID on both. */
export const mirror = (first: Transport, second: Transport): Transport => ({
  endpoint: `${first.endpoint} and ${second.endpoint}`,
  async *call(call) {
    const [a, b] = await Promise.all([repliesOf(first, call), repliesOf(second, call)]);
    yield* weightOf(call.path, b) > weightOf(call.path, a) ? b : a;
  },
});
