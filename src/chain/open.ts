import { toHex } from '../lib/bytes.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import { getNetmap, recentNetworkInfo } from '../neofs/network/info.ts';
import { Chain } from './chain.ts';
import { listNodes } from './netmap.ts';
import { ChainError, type Rpc } from './rpc.ts';

/** Opens a chain after checking that it belongs to the client's network. Another's names and fees would mislead. */
export async function openChainOf(client: NeoFSClient, rpc: Rpc): Promise<Chain> {
  const chain = new Chain(rpc, client.capabilities.flavour);
  const foreign = (why: string): ChainError =>
    new ChainError(`The chain in the connection settings belongs to another network: ${why}.`);

  const [magic, info] = await Promise.all([chain.magic(), recentNetworkInfo(client)]);
  if (magic !== info.magic) throw foreign(`its magic number is ${magic}, and the node’s is ${info.magic}`);

  const [netmap, candidates] = await Promise.all([getNetmap(client), listNodes(chain, 'candidates')]);
  const ours = new Set(netmap.nodes.map(({ publicKey }) => toHex(publicKey)));
  const comparable = ours.size > 0 && candidates.complete && candidates.items.length > 0;
  if (comparable && !candidates.items.some(({ node }) => ours.has(toHex(node.publicKey))))
    throw foreign('it knows none of this network’s nodes');
  return chain;
}
