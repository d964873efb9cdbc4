import type { TokenIssuer } from '../neofs/tokens/session.ts';
import type { PairingRef } from './saved-account.ts';

export type NeoChain = 'mainnet' | 'testnet' | 'private';

/** How to reach wallets by WalletConnect. */
export interface RelaySettings {
  /** `ws:` or `wss:`. */
  relayUrl: string;
  projectId: string;
  /** What the wallet shows of the page that asks. NeoFS Explorer's own by default. */
  app?: { name: string; description?: string };
}

/** One call of a contract on the main chain, sent and paid for by the wallet's account. */
export interface ContractCall {
  /** As Neo shows it: `0x` and 40 digits. */
  scriptHash: string;
  operation: string;
  args: { type: string; value: string | null }[];
  scopes: 'CalledByEntry' | 'CustomContracts';
  allowedContracts?: string[];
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
  /** Returns the transaction's hash. */
  invoke(call: ContractCall, options?: PromptOptions): Promise<string>;
  /** The main chain that the wallet is set to now. It needs no prompt. */
  network(): Promise<NeoChain>;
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
