import { fromBinary } from '@bufbuild/protobuf';
import { NodeInfoSchema } from '../../neofs/gen/netmap/types_pb.ts';
import type { Contract, Listing } from '../contract.ts';
import type { ChainNode } from '../records.ts';
import { ChainError, ContractFault } from '../rpc.ts';
import { asBytes, asInteger, asList, integerArg, type StackItem } from '../stack.ts';

/** An encoded `NodeInfo`, and beside it a state that is newer than the one inside. */
function readNode(item: StackItem): ChainNode {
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
export async function listSnapshot(
  netmap: Contract,
  epoch: bigint | 'candidates',
): Promise<Listing<ChainNode>> {
  try {
    const { items, complete } = await (epoch === 'candidates'
      ? netmap.list('netmapCandidates')
      : netmap.list('snapshotByEpoch', integerArg(epoch)));
    return { items: items.map(readNode), complete };
  } catch (error) {
    if (error instanceof ContractFault && error.reason.includes('incorrect diff'))
      return { items: [], complete: true };
    throw error;
  }
}
