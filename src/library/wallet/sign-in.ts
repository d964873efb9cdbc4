import type { Identity, NeoFSClient } from '../../neofs/client/client.ts';
import { UnsupportedError } from '../../neofs/errors.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import type { SavedWallet } from '../../wallet/saved-account.ts';
import type { Approval } from '../../wallet/sessions/approvals.ts';
import { sessionFormatOf } from '../../wallet/sessions/saved-token.ts';
import { WalletAccounts } from '../../wallet/sessions/wallet-accounts.ts';
import { browserStorage, Vault } from '../../wallet/vault.ts';
import { DEMO_WALLET_NAME, type Wallet, WalletError } from '../../wallet/wallet.ts';
import { connect } from '../network.ts';
import { findWallet, showDemoWallet } from './find-wallet.ts';
import { checkOptions, choiceOf, relayOf, type SignInOptions } from './options.ts';

/** A wallet's account that this page acts for. */
export interface WalletAccount {
  /** Its Neo N3 address, which owns what is stored. */
  address: string;
  walletName: string;
  /** For `connect`. When the session has ended, a call asks the wallet for a new one and then goes on. */
  identity: Identity;
  /** When the session ends. Undefined if there is none, or on nodes before 0.52, whose tokens last for epochs. */
  sessionEnd(): Date | undefined;
  /** Asks the wallet for a new session now. It does nothing on nodes whose tokens last for epochs. */
  renew(): Promise<void>;
  /** Erases the page's key and tokens from this browser, and tells the wallet. */
  signOut(): Promise<void>;
}

/** The one sign-in of this page. It takes the options and the nodes of the latest call. */
class PageSignIn {
  readonly #accounts = new WalletAccounts(new Vault(browserStorage()), () => relayOf(this.options));
  #answering = false;
  #signingIn?: Promise<WalletAccount>;
  /** Belongs to the sign-in that is under way. Later prompts outlive it. */
  #signal?: AbortSignal;

  constructor(
    public options: SignInOptions,
    public guest: NeoFSClient,
  ) {
    this.#accounts.approvals.queue.subscribe(() => void this.#answerPrompts());
  }

  async restore(): Promise<WalletAccount | undefined> {
    const saved = await this.#saved();
    return saved && !this.#needsSession(saved) ? this.#open(saved) : undefined;
  }

  /** A second click joins the sign-in that the first began. */
  signIn(): Promise<WalletAccount> {
    this.#signingIn ??= this.#signIn().finally(() => {
      this.#signingIn = undefined;
      this.#signal = undefined;
    });
    return this.#signingIn;
  }

  async #signIn(): Promise<WalletAccount> {
    const { guest } = this;
    this.#signal = this.options.signal;
    let saved = await this.#saved();
    if (saved && !this.#needsSession(saved)) return this.#open(saved);
    const paired = saved && (await this.#accounts.paired.walletOf(saved));
    if (saved && paired) await this.#accounts.sessionOf(saved).renew(guest);
    else saved = await this.#accounts.add(await findWallet(this.options, guest, this.#promptSignal()), guest);
    await this.#accounts.askHeaderToken(saved, guest);
    return this.#open(saved);
  }

  async #saved(): Promise<SavedWallet | undefined> {
    const { vault } = this.#accounts;
    await vault.load();
    const current = vault.find(vault.state.get().currentId ?? '');
    return current?.kind === 'wallet' && !current.disconnected ? current : undefined;
  }

  #needsSession(saved: SavedWallet): boolean {
    const { guest } = this;
    return sessionFormatOf(guest) === 2 && this.#accounts.sessionOf(saved).endsAt(guest) <= unixNow();
  }

  #open(saved: SavedWallet): WalletAccount {
    const { guest } = this;
    const { vault, paired } = this.#accounts;
    const session = this.#accounts.sessionOf(saved);
    const latest = (): SavedWallet => vault.find(saved.id) ?? saved;
    // Resume the pairing now, or the wallet's disconnect would go unheard. Failures show at the next prompt.
    paired.walletOf(latest()).catch(() => {});
    return {
      address: saved.address,
      walletName: latest().label ?? 'your wallet',
      identity: { ...session.identity, issuer: this.#accounts.issuerOf(saved) },
      sessionEnd: () => (session.endsAt(guest) ? new Date(session.endsAt(guest) * 1000) : undefined),
      async renew() {
        if (sessionFormatOf(guest) === 2) await session.renew(guest);
      },
      async signOut() {
        const account = latest();
        await vault.forget([account.id]);
        await paired.disconnect(account);
      },
    };
  }

  #promptSignal(): AbortSignal {
    return this.#signal ?? new AbortController().signal;
  }

  /** One at a time, since a wallet shows one. A prompt that fails rejects the calls that waited for it. */
  async #answerPrompts(): Promise<void> {
    if (this.#answering) return;
    this.#answering = true;
    const { queue } = this.#accounts.approvals;
    for (let approval = queue.get()[0]; approval; approval = queue.get()[0])
      await this.#answer(approval).catch(approval.fail);
    this.#answering = false;
  }

  async #answer(approval: Approval): Promise<void> {
    const { ask } = approval;
    const { beforePrompt, demoWallet } = this.options;
    if ((await beforePrompt?.(ask)) === false) return approval.cancel();
    // Another tab may have got the signature meanwhile, or the call may have been aborted.
    if (!this.#accounts.approvals.queue.get().includes(approval)) return;
    const wallet = approval.wallet ?? (await this.#walletOf(approval.accountId));
    if (demoWallet && wallet.name === DEMO_WALLET_NAME) showDemoWallet(demoWallet);
    const wanted = choiceOf(this.options);
    // A session that a call waits for keeps what it was widened to, but lasts as long as the options now say.
    const isForCall = ask.type === 'session' && ask.need !== undefined;
    const choice = isForCall ? { ...ask.choice, seconds: wanted.seconds } : wanted;
    await approval.approve(wallet, choice, this.#promptSignal());
  }

  /** The account's wallet, paired again if the pairing has ended. */
  async #walletOf(accountId: string): Promise<Wallet> {
    const { vault, paired } = this.#accounts;
    const saved = vault.find<SavedWallet>(accountId);
    if (!saved) throw new WalletError('gone', 'This account is signed out. Call signIn again.');
    const known = await paired.walletOf(saved);
    if (known) return known;
    const wallet = await findWallet(this.options, this.guest, this.#promptSignal());
    await paired.adopt(saved, wallet);
    return wallet;
  }
}

let pageSignIn: PageSignIn | undefined;

async function prepare(call: string, given: SignInOptions): Promise<PageSignIn> {
  const options = checkOptions(call, given);
  if (typeof document === 'undefined')
    throw new UnsupportedError(`${call} needs a browser. Elsewhere, use unlockWalletFile or createSigner.`);
  const guest = await connect(options.endpoints, { signal: options.signal });
  pageSignIn ??= new PageSignIn(options, guest);
  return Object.assign(pageSignIn, { options, guest });
}

/**
 * Signs in with a wallet. The first time, it finds or pairs one and asks for two signatures: a session for a key
 * that the page makes, and a token that marks uploads as the account's. After a reload it asks for nothing while
 * the session lasts, and for one signature once it has ended. Call it from a click, since a wallet may open a window.
 *
 * @example
 * const explorer = await readConfig('http://127.0.0.1:7070');
 * const { identity } = await signIn(explorer);
 * const client = await connect(explorer.endpoints, { identity });
 */
export async function signIn(options: SignInOptions): Promise<WalletAccount> {
  return (await prepare('signIn', options)).signIn();
}

/**
 * The account from an earlier visit, if its session still lasts. It never prompts, so call it as the page loads.
 *
 * @example
 * const account = await restoreSignIn(explorer);
 * signInButton.hidden = account !== undefined;
 */
export async function restoreSignIn(options: SignInOptions): Promise<WalletAccount | undefined> {
  return (await prepare('restoreSignIn', options)).restore();
}
