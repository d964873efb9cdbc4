import { create } from '@bufbuild/protobuf';
import * as v from 'valibot';
import { NodeInfoSchema } from '../neofs/gen/netmap/types_pb.ts';
import type { Chain } from './chain.ts';
import { type Listing, shaped } from './contract.ts';
import type { ChainNode } from './records.ts';
import { asBytes, asEntries, asInteger, asList, asText, integerArg, type StackItem } from './stack.ts';

function readNode(item: StackItem): ChainNode {
  const [addresses, attributes, key, state, lastActive] = asList(item);
  const node = create(NodeInfoSchema, {
    publicKey: asBytes(key),
    addresses: asList(addresses).map(asText),
    attributes: asEntries(attributes).map((entry) => ({
      key: asText(entry.key),
      value: asText(entry.value),
    })),
    state: Number(asInteger(state)),
  });
  return { node, lastActive: lastActive && asInteger(lastActive) };
}

/** The nodes of an epoch, or of the next one (`candidates`). An epoch that the chain no longer keeps has none. */
export async function listNodes(chain: Chain, epoch: bigint | 'candidates'): Promise<Listing<ChainNode>> {
  const netmap = await chain.contract('netmap');
  if (!netmap.has('listNodes/1')) return (await import('./older/snapshots.ts')).listSnapshot(netmap, epoch);
  const { items, complete } = await (epoch === 'candidates'
    ? netmap.list('listCandidates')
    : netmap.list('listNodes', integerArg(epoch)));
  return { items: items.map(readNode), complete };
}

/** When an epoch began, in Unix milliseconds; undefined if the chain does not say. */
export async function epochStart(chain: Chain, epoch: bigint): Promise<number | undefined> {
  const netmap = await chain.contract('netmap');
  if (netmap.has('getEpochTime'))
    return Number(asInteger(await netmap.call('getEpochTime', integerArg(epoch)))) || undefined;
  // Older contracts keep only the block of the latest change.
  if (!netmap.has('lastEpochBlock') || asInteger(await netmap.call('epoch')) !== epoch) return undefined;
  const block = Number(asInteger(await netmap.call('lastEpochBlock')));
  return shaped(v.object({ time: v.number() }), await chain.rpc('getblockheader', [block, true])).time;
}
