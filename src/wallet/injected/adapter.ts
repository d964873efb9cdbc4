import { toBase64 } from '../../lib/bytes.ts';
import type { ContractCall } from '../../lib/contract-call.ts';
import { type ChainNames, requireChain } from '../chains.ts';
import { awaitAnswer } from '../prompt.ts';
import { accountHash, checkedAddress, checkedSignature, checkedTransaction } from '../replies.ts';
import type { Wallet } from '../wallet.ts';

/** What differs between wallets that live in the browser. Replies come back unchecked. */
export interface InjectedAdapter {
  id: string;
  name: string;
  /** May prompt for permission to connect. */
  address(): Promise<unknown>;
  signMessage(base64: string, accountHash: string): Promise<unknown>;
  invoke(call: ContractCall, accountHash: string): Promise<unknown>;
  /** The chain that the wallet is set to now, by one of the names in `chains`. It needs no prompt. */
  network(): Promise<unknown>;
  chains: ChainNames;
  /** Whatever must come before `invoke`. It may prompt, and throws to prevent the call. */
  prepare?(call: ContractCall, account: { address: string; hash: string }): Promise<void>;
  onDisconnect?(listener: () => void): void;
}

/** Wraps an adapter without calling the wallet, so that restoring after a reload causes no prompt. */
export function injectedWallet(adapter: InjectedAdapter, address: string): Wallet {
  const { id, name } = adapter;
  const hash = accountHash(address);

  async function invoke(call: ContractCall, signal?: AbortSignal): Promise<unknown> {
    const checkChain = async (): Promise<void> =>
      requireChain(call, name, await adapter.network().catch(() => undefined), adapter.chains);
    await checkChain();
    if (adapter.prepare) {
      await adapter.prepare(call, { address, hash });
      await checkChain();
    }
    signal?.throwIfAborted();
    return adapter.invoke(call, hash);
  }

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
      checkedTransaction(await awaitAnswer(name, () => invoke(call, signal), signal)),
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
