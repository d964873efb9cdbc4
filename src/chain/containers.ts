import { concat, EMPTY, toBase64, utf8 } from '../lib/bytes.ts';
import { idBytes, refText } from '../neofs/messages/ids.ts';
import type { Chain } from './chain.ts';
import type { Contract, Listing } from './contract.ts';
import { ChainError, ContractFault } from './rpc.ts';
import { asBytes, asInteger, asList, bytesArg } from './stack.ts';

const DELETED_KEY_PREFIX = utf8('d');

export interface Existence {
  state: 'present' | 'deleted' | 'never';
  /** Only FrostFS keeps these for a deleted container. */
  owner?: string;
  epoch?: bigint;
}

async function unlessMissing<T>(read: Promise<T>): Promise<T | undefined> {
  try {
    return await read;
  } catch (error) {
    const reason =
      error instanceof ContractFault ? error.reason : error instanceof ChainError && error.message;
    if (reason && /does not exist|unknown storage item/i.test(reason)) return undefined;
    throw error;
  }
}

/** FrostFS says who deleted a container and when. NeoFS before contract 0.26 only leaves a mark in storage. */
async function olderExistence(contract: Contract, containerId: string): Promise<Existence> {
  const id = idBytes(containerId);
  if (await unlessMissing(contract.call('owner', bytesArg(id)))) return { state: 'present' };
  if (contract.has('deletionInfo')) {
    const info = await unlessMissing(contract.call('deletionInfo', bytesArg(id)));
    if (!info) return { state: 'never' };
    const [owner, epoch] = asList(info);
    return { state: 'deleted', owner: refText({ value: asBytes(owner) }), epoch: asInteger(epoch) };
  }
  const key = toBase64(concat([DELETED_KEY_PREFIX, id]));
  const mark = await unlessMissing(contract.rpc('getstorage', [contract.hash, key]));
  return { state: typeof mark === 'string' ? 'deleted' : 'never' };
}

/** A node answers alike for a deleted container and for one that never was. The chain can tell them apart. */
export async function containerExistence(chain: Chain, containerId: string): Promise<Existence> {
  const contract = await chain.contract('container');
  if (!contract.has('ownerOf')) return olderExistence(contract, containerId);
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
