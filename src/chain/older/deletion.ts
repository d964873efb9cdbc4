import { concat, toBase64, utf8 } from '../../lib/bytes.ts';
import { idBytes, refText } from '../../neofs/messages/ids.ts';
import type { Contract } from '../contract.ts';
import type { Fate } from '../records.ts';
import { ChainError, ContractFault } from '../rpc.ts';
import { asBytes, asInteger, asList, bytesArg } from '../stack.ts';

const DELETED_KEY_PREFIX = utf8('d');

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
export async function olderFate(contract: Contract, containerId: string): Promise<Fate> {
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
