import { type Identity, NeoFSClient } from '../../../src/neofs/client/client.ts';
import { Connection } from '../../../src/neofs/client/connection.ts';
import type { Transport, TransportCall } from '../../../src/neofs/transport/transport.ts';
import type { Profile } from '../profile.ts';
import type { Answering } from './handler.ts';

async function* joined({ messages }: TransportCall): AsyncGenerator<Uint8Array> {
  for (const pieces of messages) yield new Uint8Array(await new Blob([...pieces]).arrayBuffer());
}

/** The protocol library, wired straight to the node. */
export function localClient(answer: Answering, { capabilities }: Profile, identity: Identity): NeoFSClient {
  const transport: Transport = { endpoint: 'sandbox', call: (call) => answer(call.path, joined(call)) };
  return new NeoFSClient(new Connection({ transports: [transport], capabilities }), { identity });
}
