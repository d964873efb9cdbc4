import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { TokenIssuer } from '../../neofs/tokens/session.ts';
import type { SavedWallet } from '../saved-account.ts';
import type { Vault } from '../vault.ts';
import { type RelaySettings, type Wallet, WalletError } from '../wallet.ts';
import { Approvals, type Ask, wasCancelled } from './approvals.ts';
import { PairedWallets } from './paired-wallets.ts';
import { sessionFormatOf } from './saved-token.ts';
import { firstSignature } from './sign-in.ts';
import { WalletSession } from './wallet-session.ts';

/**
 * The wallet accounts of one vault: their pairings, sessions and waiting prompts. Whoever uses it answers
 * `approvals`: the page with a dialog, and the library by asking the wallet at once.
 */
export class WalletAccounts {
  readonly approvals = new Approvals();
  readonly paired: PairedWallets;
  readonly #sessions = new Map<string, WalletSession>();

  constructor(
    readonly vault: Vault,
    relay: () => RelaySettings | undefined,
  ) {
    this.paired = new PairedWallets(vault, relay);
    vault.state.subscribe(() => this.approvals.dropObsolete());
  }

  sessionOf(saved: SavedWallet): WalletSession {
    const key = saved.keyPair.publicKey.join();
    const session = this.#sessions.get(key) ?? new WalletSession(saved, this.vault, this.approvals);
    this.#sessions.set(key, session);
    return session;
  }

  /** Gets the first signature, then saves and selects the account. A wallet that does not sign is disconnected. */
  async add(wallet: Wallet, client: NeoFSClient): Promise<SavedWallet> {
    const saved = await firstSignature(wallet, client, this.vault, this.approvals).catch((error: unknown) => {
      void wallet.disconnect();
      throw error;
    });
    await this.vault.change(saved.id, () => saved);
    await this.paired.adopt(saved, wallet);
    await this.vault.select(saved.id);
    return saved;
  }

  /** The second signature of a sign-in, if the session may write. When it is declined, the first upload asks again. */
  async askHeaderToken(saved: SavedWallet, client: NeoFSClient): Promise<void> {
    const { permissions } = saved.choice;
    const writes = permissions.includes('upload') || permissions.includes('delete');
    if (!writes || sessionFormatOf(client) !== 2) return;
    try {
      await this.sessionOf(saved).headerToken(client, undefined, 2);
    } catch (error) {
      const refused = error instanceof WalletError && error.fault === 'refused';
      if (!refused && !wasCancelled(error)) throw error;
    }
  }

  /** Signs tokens as the account, with one prompt for each. */
  issuerOf({ id, address }: SavedWallet): TokenIssuer {
    return {
      address,
      sign: (bytes) =>
        this.promptOnce(id, { type: 'token', bytes }, (wallet, signal) =>
          wallet.sign(bytes, { note: 'NeoFS: issue an access token.', signal }),
        ),
    };
  }

  /** Asks the wallet once, for an action that the person began. Cancelling rejects with an `AbortError`. */
  async promptOnce<T>(
    accountId: string,
    ask: Ask,
    work: (wallet: Wallet, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    let result: T | undefined;
    async function run(wallet: Wallet, _: unknown, signal: AbortSignal): Promise<void> {
      result = await work(wallet, signal);
    }
    await this.approvals
      .request({ key: crypto.randomUUID(), accountId, ask, run })
      .catch((error: unknown) => {
        throw wasCancelled(error)
          ? new DOMException('The wallet request was cancelled.', 'AbortError')
          : error;
      });
    return result as T;
  }
}
