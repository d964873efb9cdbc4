import type { ContractCall } from '../lib/contract-call.ts';
import type { TokenIssuer } from '../neofs/tokens/session.ts';
import type { PairingRef } from './saved-account.ts';

export const DEMO_WALLET_NAME = 'Demo wallet';

/** How to reach wallets by WalletConnect. */
export interface RelaySettings {
  /** `ws:` or `wss:`. */
  relayUrl: string;
  projectId: string;
  /** What the wallet shows of the page that asks. NeoFS Explorer's own by default. */
  app?: { name: string; description?: string };
}

/** `note` is shown by wallets that support it. `signal` stops waiting for the answer. */
export interface PromptOptions {
  note?: string;
  signal?: AbortSignal;
}

/** A connected wallet. Each call is one prompt there, and each signature has been checked against `address`. */
export interface Wallet extends Pick<TokenIssuer, 'address'> {
  name: string;
  pairing: PairingRef;
  sign(data: Uint8Array, options?: PromptOptions): ReturnType<TokenIssuer['sign']>;
  /** Returns the transaction's hash. The wallet is asked only if it is on the call's chain at that moment. */
  invoke(call: ContractCall, options?: PromptOptions): Promise<string>;
  /** Stores what `pairing` needs to survive a reload. Until then, nothing is stored. */
  keep(): Promise<void>;
  /** Tells the wallet, if its kind allows that, and forgets the pairing. It never fails. */
  disconnect(): Promise<void>;
  /** Settles when the wallet ends the pairing. */
  gone: Promise<void>;
}

/** The numbers by which Neo knows the witness scopes. */
export const SCOPE_NUMBERS = { CalledByEntry: 1, CustomContracts: 16 };

/** Why a wallet gave no signature. */
export type WalletFault =
  | 'refused'
  | 'ignored'
  | 'other-account'
  | 'other-chain'
  /** The wallet tried the transaction out, and did not send it. */
  | 'would-fail'
  | 'bad-reply'
  | 'relay'
  | 'gone'
  /** The person cancelled in the page's dialog, before the wallet was asked. */
  | 'cancelled'
  | 'failed';

/** A wallet could not be reached, or did not do what it was asked. `fault` says which. */
export class WalletError extends Error {
  override name = 'WalletError';

  constructor(
    readonly fault: WalletFault,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Whether a failed `invoke` surely sent no transaction. After any other failure it may have, or still may. */
export const sentNothing = (error: unknown): boolean =>
  error instanceof WalletError &&
  ['refused', 'other-account', 'other-chain', 'would-fail'].includes(error.fault);
