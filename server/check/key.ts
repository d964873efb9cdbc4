import { scryptSync } from 'node:crypto';
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { decodeTextFile } from '../../src/lib/input.ts';
import { parsePrivateKey } from '../../src/neofs/crypto/keys.ts';
import { messageOf } from '../../src/neofs/errors.ts';
import { WrongPassphraseError } from '../../src/wallet/keys/nep2.ts';
import { readWalletFile, unlockAccount, type WalletFileAccount } from '../../src/wallet/keys/nep6.ts';
import type { Scrypt } from '../../src/wallet/keys/scrypt.ts';
import { StartupError } from '../startup-error.ts';
import { readUpTo } from './files.ts';
import { terminalSafe } from './print.ts';

export const KEY_VARIABLE = 'NEOFS_KEY';
export const PASSPHRASE_VARIABLE = 'NEOFS_PASSPHRASE';
const MAX_KEY_FILE_BYTES = 1024 * 1024;
/** Above what `readWalletFile` lets a file ask for. */
const MAX_SCRYPT_BYTES = 512 * 1024 * 1024;

export interface KeyFlags {
  file: string;
  /** Chooses among a wallet's accounts. */
  address?: string;
}

export const nodeScrypt: Scrypt = async ({ password, salt, cost: { n, r, p } }) =>
  new Uint8Array(scryptSync(password, salt, 64, { N: n, r, p, maxmem: MAX_SCRYPT_BYTES }));

function chosenAccount(accounts: WalletFileAccount[], address?: string): WalletFileAccount {
  const usable = accounts.filter(({ problem }) => !problem);
  const fitting = address
    ? accounts.filter((each) => each.address === address)
    : usable.filter(({ isDefault }) => isDefault || usable.length === 1);
  const chosen = fitting[0] ?? (!address && usable.length === 0 ? accounts[0] : undefined);
  if (chosen) return chosen;
  const names = usable.map((each) => each.address).join(', ');
  throw new Error(
    `${address ? 'It has no such account' : 'It has no default account'}. Give --address one of: ${names}.`,
  );
}

/** What is typed is not shown. */
async function askPassphrase(address: string): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  terminal.on('SIGINT', () => process.exit(130));
  process.stderr.write(`Passphrase for ${address}: `);
  try {
    return await terminal.question('');
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}

async function keyInWallet(bytes: Uint8Array, address?: string): Promise<Uint8Array> {
  const { accounts, cost } = await readWalletFile(new Blob([bytes.slice()]));
  const account = chosenAccount(accounts, address);
  const given = process.env[PASSPHRASE_VARIABLE];
  const canAsk = given === undefined && process.stdin.isTTY && !account.problem;
  try {
    const passphrase = canAsk ? await askPassphrase(account.address) : (given ?? '');
    return await unlockAccount(account, cost, passphrase, nodeScrypt);
  } catch (cause) {
    if (canAsk || !(cause instanceof WrongPassphraseError)) throw cause;
    throw new Error(
      `Set ${PASSPHRASE_VARIABLE} to its passphrase${given === undefined ? '' : ': the one there is wrong'}.`,
      { cause },
    );
  }
}

/** Reads a key as WIF, as hex or from a NEP-6 wallet. An error quotes neither the file nor its name, since either may be the key. */
async function keyFrom(source: string, read: Promise<Uint8Array>, address?: string): Promise<Uint8Array> {
  try {
    const bytes = await read;
    const text = decodeTextFile(bytes);
    if (text.trimStart().startsWith('{')) return await keyInWallet(bytes, address);
    if (address) throw new Error('It holds one key, and --address is for a wallet file.');
    return parsePrivateKey(text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new StartupError(
      terminalSafe(`${source} cannot be ${code ? `read (${code}).` : `used. ${messageOf(error)}`}`),
    );
  }
}

export const readKey = ({ file, address }: KeyFlags): Promise<Uint8Array> =>
  keyFrom('The --key file', readUpTo(file, MAX_KEY_FILE_BYTES), address);

/** The variable holds what a key file would. Undefined if it is unset or empty. */
export async function keyInEnvironment(address?: string): Promise<Uint8Array | undefined> {
  const text = process.env[KEY_VARIABLE];
  return text ? keyFrom(KEY_VARIABLE, Promise.resolve(Buffer.from(text)), address) : undefined;
}
