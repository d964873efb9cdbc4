import { toBase64 } from '../../lib/bytes.ts';
import { awaitAnswer } from '../prompt.ts';
import {
  accountHash,
  checkedAddress,
  checkedChain,
  checkedSignature,
  checkedTransaction,
} from '../replies.ts';
import type { ContractCall, Wallet } from '../wallet.ts';

/** What differs between wallets that live in the browser. Replies come back unchecked. */
export interface InjectedAdapter {
  id: string;
  name: string;
  /** May prompt for permission to connect. */
  address(): Promise<unknown>;
  signMessage(base64: string, accountHash: string): Promise<unknown>;
  invoke(call: ContractCall, accountHash: string): Promise<unknown>;
  network(): Promise<unknown>;
  onDisconnect?(listener: () => void): void;
}

/** Wraps an adapter without calling the wallet, so that restoring after a reload causes no prompt. */
export function injectedWallet(adapter: InjectedAdapter, address: string): Wallet {
  const { id, name } = adapter;
  const hash = accountHash(address);
  return {
    name,
    address,
    pairing: { type: 'injected', id },
    gone: new Promise((resolve) => adapter.onDisconnect?.(() => resolve())),
    sign: async (data, { signal } = {}) =>
      checkedSignature(
        address,
        data,
        await awaitAnswer(name, () => adapter.signMessage(toBase64(data), hash), signal),
      ),
    invoke: async (call, { signal } = {}) =>
      checkedTransaction(await awaitAnswer(name, () => adapter.invoke(call, hash), signal)),
    network: async () => checkedChain(await awaitAnswer(name, () => adapter.network())),
    keep: async () => {},
    disconnect: async () => {},
  };
}

export async function connectInjected(adapter: InjectedAdapter, signal?: AbortSignal): Promise<Wallet> {
  return injectedWallet(
    adapter,
    checkedAddress(await awaitAnswer(adapter.name, () => adapter.address(), signal)),
  );
}
