import { EMPTY } from '../lib/bytes.ts';
import { idBytes, refText } from '../neofs/messages/ids.ts';
import type { Chain } from './chain.ts';
import type { Listing } from './contract.ts';
import type { Fate } from './records.ts';
import { ContractFault } from './rpc.ts';
import { asBytes, asInteger, bytesArg } from './stack.ts';

/** A node answers alike for a deleted container and for one that never was. The chain can tell them apart. */
export async function containerFate(chain: Chain, containerId: string): Promise<Fate> {
  const contract = await chain.contract('container');
  if (!contract.has('ownerOf')) return (await import('./older/deletion.ts')).olderFate(contract, containerId);
  try {
    await contract.call('ownerOf', bytesArg(idBytes(containerId)));
    return { state: 'present' };
  } catch (error) {
    if (error instanceof ContractFault && error.reason.includes('previously deleted'))
      return { state: 'deleted' };
    if (error instanceof ContractFault && error.reason.includes('does not exist')) return { state: 'never' };
    throw error;
  }
}

export async function countContainers(chain: Chain): Promise<bigint> {
  const contract = await chain.contract('container');
  return asInteger(await contract.call(contract.has('totalSupply') ? 'totalSupply' : 'count'));
}

export async function listAllContainers(chain: Chain): Promise<Listing<string>> {
  const contract = await chain.contract('container');
  const { items, complete } = await (contract.has('tokens')
    ? contract.list('tokens')
    : contract.list(contract.has('containersOf') ? 'containersOf' : 'list', bytesArg(EMPTY)));
  return { items: items.map((item) => refText({ value: asBytes(item) })), complete };
}
