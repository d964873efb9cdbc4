import { create, toBinary } from '@bufbuild/protobuf';
import { LATEST_CAPABILITIES } from '../capabilities.ts';
import { NeoFSClient } from '../client/client.ts';
import { Connection } from '../client/connection.ts';
import { createSigner } from '../crypto/keys.ts';

export const encoded = (schema, init) => toBinary(schema, create(schema, init));

/** A transport whose replies come from `answer(call)`: bytes, a list of them, or a thrown error. */
export function scripted(answer, endpoint = 'scripted') {
  const calls = [];
  return {
    endpoint,
    calls,
    async *call(call) {
      calls.push(call);
      yield* [await answer(call)].flat();
    },
  };
}

export async function clientOn(transports, options = {}) {
  const connection = new Connection({
    transports: [transports].flat(),
    capabilities: LATEST_CAPABILITIES,
    ...options,
  });
  return new NeoFSClient(connection, { identity: { signer: await createSigner() } });
}
