import { scryptAsync } from '@noble/hashes/scrypt.js';
import { InputError } from '../../lib/input.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import type { Signer } from '../../neofs/crypto/signatures.ts';
import { decryptNep2 } from '../../wallet/keys/nep2.ts';
import { readWalletFile, unlockAccount, type WalletFileAccount } from '../../wallet/keys/nep6.ts';
import type { Scrypt } from '../../wallet/keys/scrypt.ts';
import * as is from '../arguments.ts';
import { checked } from '../arguments.ts';

/** A NEP-6 wallet file: its text, its bytes, or the `File` that a person chose. */
export type WalletFileInput = is.Content;

const scrypt: Scrypt = ({ password, salt, cost: { n, r, p } }) =>
  scryptAsync(password, salt, { N: n, r, p, dkLen: 64 });

/**
 * Decrypts a NEP-2 key (`6PY…`), which takes about a second.
 *
 * @example
 * const client = await connect(endpoint, { identity: { signer: await unlockNep2(encrypted, passphrase) } });
 */
export async function unlockNep2(encrypted: string, passphrase: string): Promise<Signer> {
  checked('unlockNep2', [encrypted, passphrase], { encrypted: is.text, passphrase: is.text });
  return createSigner(await decryptNep2(encrypted, passphrase, scrypt));
}

/** The accounts in a NEP-6 wallet file, each with the reason if it cannot sign. It needs no passphrase. */
export async function walletFileAccounts(file: WalletFileInput): Promise<WalletFileAccount[]> {
  const [blob] = checked('walletFileAccounts', [file] as [Blob], { file: is.content });
  return (await readWalletFile(blob)).accounts;
}

function chooseAccount(accounts: WalletFileAccount[], address: string | undefined): WalletFileAccount {
  const usable = accounts.filter(({ problem }) => !problem);
  const candidates = usable.length > 0 ? usable : accounts;
  const chosen = address
    ? accounts.find((account) => account.address === address)
    : candidates.find(({ isDefault }) => isDefault || candidates.length === 1);
  if (chosen) return chosen;
  const choices = candidates.slice(0, 10).map((account) => account.address);
  throw new InputError(
    `unlockWalletFile: options.address must name one of the file’s accounts: ${choices.join(', ')}.`,
  );
}

/**
 * Decrypts one account of a NEP-6 wallet file: the one at `address`, or else the default or only one.
 *
 * @example
 * const signer = await unlockWalletFile(await readFile('wallet.json'), passphrase);
 */
export async function unlockWalletFile(
  file: WalletFileInput,
  passphrase: string,
  options?: { address?: string },
): Promise<Signer> {
  const [blob, , wanted] = checked('unlockWalletFile', [file as Blob, passphrase, options] as const, {
    file: is.content,
    passphrase: is.text,
    options: is.optional(is.shape({ address: is.optional(is.owner) })),
  });
  const { accounts, cost } = await readWalletFile(blob);
  const account = chooseAccount(accounts, wanted?.address);
  return createSigner(await unlockAccount(account, cost, passphrase, scrypt));
}
