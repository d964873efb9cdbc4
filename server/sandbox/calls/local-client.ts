import { type Identity, NeoFSClient } from '../../../src/neofs/client/client.ts';
import { Connection } from '../../../src/neofs/client/connection.ts';
import { TransportError } from '../../../src/neofs/errors.ts';
import type { Transport, TransportCall } from '../../../src/neofs/transport/transport.ts';
import type { Profile } from '../state/profile.ts';
import type { Answering } from './handler.ts';
import { GrpcFailure } from './refusal.ts';

async function* joined({ messages }: TransportCall): AsyncGenerator<Uint8Array> {
  for (const pieces of messages) yield new Uint8Array(await new Blob([...pieces]).arrayBuffer());
}

const transportTo = (answer: Answering, index: number): Transport => ({
  endpoint: `sandbox-${index}`,
  async *call(call) {
    try {
      yield* answer(call.path, joined(call));
    } catch (error) {
      if (!(error instanceof GrpcFailure)) throw error;
      throw new TransportError('grpc', error.message, { grpcStatus: error.code, grpcMessage: error.message });
    }
  },
});

/** The protocol library, wired straight to one node, or to several among which it fails over. */
export function localClient(
  answers: Answering | readonly Answering[],
  { capabilities }: Profile,
  identity: Identity,
): NeoFSClient {
  const transports = [answers].flat().map(transportTo);
  return new NeoFSClient(new Connection({ transports, capabilities }), { identity });
}
