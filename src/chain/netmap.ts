import { create, fromBinary } from '@bufbuild/protobuf';
import * as v from 'valibot';
import { type NodeInfo, NodeInfoSchema } from '../neofs/gen/netmap/types_pb.ts';
import type { Chain } from './chain.ts';
import { type Contract, type Listing, shaped } from './contract.ts';
import { ChainError, ContractFault } from './rpc.ts';
import { asBytes, asEntries, asInteger, asList, asText, integerArg, type StackItem } from './stack.ts';

export interface ChainNode {
  node: NodeInfo;
  /** For a candidate, the last epoch in which it reported to the chain. */
  lastActive?: bigint;
}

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

/** An encoded `NodeInfo`, and beside it a state that is newer than the one inside. */
function readEncodedNode(item: StackItem): ChainNode {
  const [encoded, state] = asList(item);
  try {
    const node = fromBinary(NodeInfoSchema, asBytes(encoded));
    if (state) node.state = Number(asInteger(state));
    return { node };
  } catch (cause) {
    throw new ChainError('The chain holds a node description that cannot be read.', { cause });
  }
}

/** Network maps as FrostFS and NeoFS up to contract 0.20 keep them. */
async function listSnapshot(netmap: Contract, epoch: bigint | 'candidates'): Promise<Listing<ChainNode>> {
  try {
    const { items, complete } = await (epoch === 'candidates'
      ? netmap.list('netmapCandidates')
      : netmap.list('snapshotByEpoch', integerArg(epoch)));
    return { items: items.map(readEncodedNode), complete };
  } catch (error) {
    if (error instanceof ContractFault && error.reason.includes('incorrect diff'))
      return { items: [], complete: true };
    throw error;
  }
}

/** The nodes of an epoch, or of the next one (`candidates`). An epoch that the chain no longer keeps has none. */
export async function listNodes(chain: Chain, epoch: bigint | 'candidates'): Promise<Listing<ChainNode>> {
  const netmap = await chain.contract('netmap');
  if (!netmap.has('listNodes/1')) return listSnapshot(netmap, epoch);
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
