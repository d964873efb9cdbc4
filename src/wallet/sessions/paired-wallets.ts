import { injectedWallet } from '../injected/adapter.ts';
import { findInjected } from '../injected/discovery.ts';
import type { PairingRef, SavedWallet } from '../saved-account.ts';
import type { Vault } from '../vault.ts';
import { type RelaySettings, type Wallet, WalletError } from '../wallet.ts';

const keyOf = (address: string, { id }: PairingRef): string => `${address}/${id}`;

/** The wallets of saved accounts that this tab can reach. */
export class PairedWallets {
  readonly #open = new Map<string, Promise<Wallet | undefined>>();

  constructor(
    private readonly vault: Vault,
    private readonly relay: () => RelaySettings | undefined,
  ) {}

  /** Resumes the pairing with no prompt. Undefined when the person has to pair again. */
  async walletOf(saved: SavedWallet): Promise<Wallet | undefined> {
    if (saved.disconnected) return undefined;
    const key = keyOf(saved.address, saved.link);
    const opening =
      this.#open.get(key) ?? this.#restore(saved).then((wallet) => wallet && this.#watch(saved.id, wallet));
    this.#open.set(key, opening);
    let wallet: Wallet | undefined;
    try {
      wallet = await opening;
      return wallet;
    } finally {
      if (!wallet) this.#open.delete(key);
    }
  }

  /** Replaces a saved account's pairing with a new one. */
  async adopt(saved: SavedWallet, wallet: Wallet): Promise<void> {
    if (wallet.address !== saved.address) {
      await wallet.disconnect();
      throw new WalletError(
        'other-account',
        `The wallet connected another account, ${wallet.address}. Switch it to ${saved.address} and connect again.`,
      );
    }
    if (saved.link.id !== wallet.pairing.id) void this.disconnect(saved);
    await wallet.keep();
    this.#open.set(keyOf(wallet.address, wallet.pairing), Promise.resolve(this.#watch(saved.id, wallet)));
    await this.vault.change<SavedWallet>(
      saved.id,
      (latest) => latest && { ...latest, link: wallet.pairing, label: wallet.name, disconnected: false },
    );
  }

  /** Ends the pairing from the page's side. */
  async disconnect(saved: SavedWallet): Promise<void> {
    const wallet = await this.walletOf(saved).catch(() => undefined);
    this.#open.delete(keyOf(saved.address, saved.link));
    const told = wallet?.disconnect();
    if (saved.link.type === 'walletconnect')
      await (await import('../walletconnect/storage.ts')).forgetPairing(saved.link.id);
    await told;
  }

  /** Erases the session tokens when the person disconnects in their wallet. The page's key is kept. */
  #watch(accountId: string, wallet: Wallet): Wallet {
    void wallet.gone.then(async () => {
      this.#open.delete(keyOf(wallet.address, wallet.pairing));
      await this.vault.change<SavedWallet>(accountId, (saved) =>
        saved?.link.id === wallet.pairing.id ? { ...saved, disconnected: true, tokens: [] } : undefined,
      );
      await wallet.disconnect();
    });
    return wallet;
  }

  async #restore({ link, address }: SavedWallet): Promise<Wallet | undefined> {
    if (link.type === 'injected') {
      const adapter = findInjected(link.id);
      return adapter && injectedWallet(adapter, address);
    }
    const relay = this.relay();
    return relay && (await import('../walletconnect/dapp.ts')).restoreWalletConnect(relay, link.id);
  }
}
