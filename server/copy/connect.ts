import { PUBLIC_NETWORKS } from '../../src/lib/public-networks.ts';
import type { NeoFSClient } from '../../src/neofs/client/client.ts';
import { recentContainer } from '../../src/neofs/containers/read.ts';
import { createSigner } from '../../src/neofs/crypto/keys.ts';
import { hasStatus } from '../../src/neofs/errors.ts';
import { recentNetworkInfo } from '../../src/neofs/network/info.ts';
import * as Status from '../../src/neofs/status/names.ts';
import { plainTransport } from '../../src/neofs/transport/plain.ts';
import type { OutgoingMessage, Transport } from '../../src/neofs/transport/transport.ts';
import { nodeCoders } from '../../src/node/coders.ts';
import { grpcTransport } from '../../src/node/grpc-transport.ts';
import { createNodeSigner } from '../../src/node/signer.ts';
import { reach } from '../check/reach.ts';
import { type NodeFlag, urlOf } from '../net/node-address.ts';
import { StartupError } from '../startup-error.ts';
import type { CopyFlags } from './flags.ts';

const inMemory = (message: OutgoingMessage): Promise<OutgoingMessage> =>
  Promise.all(
    message.map(async (piece) => (piece instanceof Blob ? new Uint8Array(await piece.arrayBuffer()) : piece)),
  );

function transportTo(node: NodeFlag): Transport {
  if (typeof node !== 'string') return grpcTransport(urlOf(node));
  const web = plainTransport(node);
  return {
    endpoint: web.endpoint,
    // `fetch` cannot read a `DiskFile`.
    async *call(call) {
      yield* web.call({ ...call, messages: await Promise.all(call.messages.map(inMemory)) });
    },
  };
}

/** A client for a network that has the container. Without a key it is a guest. */
export async function connectFor(
  { nodes, network, containerId }: CopyFlags,
  secret: Uint8Array | undefined,
  signal: AbortSignal,
): Promise<NeoFSClient> {
  const client = await reach(
    nodes.map(transportTo),
    await (secret ? createNodeSigner(secret) : createSigner()),
    signal,
  );
  if (network && (await recentNetworkInfo(client)).magic !== PUBLIC_NETWORKS[network].magic)
    throw new StartupError(`The node is not part of ${network}.`);
  await recentContainer(client, containerId).catch((error: unknown) => {
    throw hasStatus(error, Status.CONTAINER_NOT_FOUND)
      ? new StartupError('This network has no such container.')
      : error;
  });
  return client.with({ coders: nodeCoders });
}
