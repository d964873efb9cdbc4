import { fieldsOf, textOf } from './untrusted.ts';
import { WalletError } from './wallet.ts';

/** As long as a WalletConnect request lives. Injected wallets get the same. */
export const PROMPT_TIMEOUT_MS = 5 * 60_000;

/** The codes for "the user refused" of COZ's wallets, EIP-1193, WalletConnect, NEP-21 and OneGate, in order. */
const REFUSAL_CODES = [1, 4001, 5000, 10006, -32001];
const DISCONNECTION_CODES = [5900, 6000];
const REFUSAL_TYPES = ['CANCELED', 'CONNECTION_DENIED'];

const NEP21_INSUFFICIENT_FUNDS = 10007;
/** How a transfer under `abortOnFail` fails, and how the NeoFS contract does when its fee cannot be paid. */
const TOO_LITTLE_GAS = /ASSERT (is executed with false|failed)|failed to transfer withdraw fee/;

const ignored = (walletName: string): WalletError =>
  new WalletError(
    'ignored',
    `No answer came from ${walletName} within five minutes. Open and unlock it, then ask again.`,
  );

/** Wallets reject with plain objects, each in a shape of its own. */
function walletErrorOf(walletName: string, failure: unknown): Error {
  if (failure instanceof WalletError) return failure;
  const { code, type, message, description, data } = fieldsOf(failure);
  const words = (textOf(description) || textOf(message) || textOf(failure)).slice(0, 300);
  // NeoLine and OneGate keep the reason for a contract's fault here.
  const exception = textOf(fieldsOf(data).exception).slice(0, 300);
  if (
    type === 'INSUFFICIENT_FUNDS' ||
    code === NEP21_INSUFFICIENT_FUNDS ||
    TOO_LITTLE_GAS.test(exception + words)
  ) {
    return new WalletError(
      'would-fail',
      `The account in ${walletName} holds too little GAS for this and its fees. Nothing was sent.`,
    );
  }
  if (exception)
    return new WalletError(
      'would-fail',
      `${walletName} found that this would fail, and sent nothing: ${exception}`,
    );
  if (
    REFUSAL_CODES.includes(code as number) ||
    REFUSAL_TYPES.includes(textOf(type)) ||
    /\brejected\b/i.test(words)
  ) {
    return new WalletError('refused', `The request was refused in ${walletName}. Nothing was signed.`);
  }
  if (DISCONNECTION_CODES.includes(code as number))
    return new WalletError('gone', `The connection to ${walletName} has ended.`);
  if (type === 'TIMEOUT' || /^(Request|Proposal) expired/.test(words)) return ignored(walletName);
  return new WalletError('failed', `The request failed in ${walletName}${words ? `: ${words}` : '.'}`, {
    cause: failure,
  });
}

/** Waits for a person to answer in their wallet. Every way of getting no answer has its own error. */
export function awaitAnswer<T>(walletName: string, ask: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const timer = setTimeout(() => reject(ignored(walletName)), PROMPT_TIMEOUT_MS);
    const giveUp = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    signal?.addEventListener('abort', giveUp, { once: true });
    void (async () => ask())()
      .then(resolve, (failure: unknown) => reject(walletErrorOf(walletName, failure)))
      .finally(() => clearTimeout(timer));
  });
}
