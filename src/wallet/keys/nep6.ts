import { type Bytes, fromBase64, toBase64 } from '../../lib/bytes.ts';
import { cleanPasted, decodeTextFile, InputError, tryOrUndefined } from '../../lib/input.ts';
import { publicKeyOf } from '../../neofs/crypto/keys.ts';
import { messageOf } from '../../neofs/errors.ts';
import { addressOfKey, ownerBytes, verificationScript } from '../../neofs/messages/ids.ts';
import { fieldsOf, textOf } from '../untrusted.ts';
import { decryptNep2, encryptNep2, LEGACY_KEY } from './nep2.ts';
import { checkCost, type Scrypt, type ScryptCost, STANDARD_COST } from './scrypt.ts';

const MAX_FILE_BYTES = 1024 * 1024;
const MAX_ACCOUNTS = 1000;
const SINGLE_KEY_SCRIPT_LENGTH = 40;

const WATCH_ONLY = 'Watch-only: the file holds this address but not its key, so it cannot sign.';
const MULTISIG = 'Multi-signature or contract account: one key alone cannot sign for it here.';

/** One account of a NEP-6 wallet file. */
export interface WalletFileAccount {
  address: string;
  label?: string;
  isDefault: boolean;
  /** NEP-2. */
  key: string;
  /** Why it cannot be used. */
  problem?: string;
}

export interface WalletFile {
  accounts: WalletFileAccount[];
  cost: ScryptCost;
}

function problemOf(address: string, key: string, script: string): string | undefined {
  if (/^A\w{33}$/.test(address)) return LEGACY_KEY;
  try {
    ownerBytes(address);
  } catch (error) {
    return messageOf(error);
  }
  if (!key) return WATCH_ONLY;
  const scriptLength = tryOrUndefined(() => fromBase64(script).length);
  return scriptLength && scriptLength !== SINGLE_KEY_SCRIPT_LENGTH ? MULTISIG : undefined;
}

function readAccount(entry: unknown): WalletFileAccount {
  const fields = fieldsOf(entry);
  const address = cleanPasted(textOf(fields.address));
  const key = cleanPasted(textOf(fields.key));
  const label = textOf(fields.label).trim().slice(0, 80);
  return {
    address,
    key,
    label: label && label !== address ? label : undefined,
    isDefault: fields.isDefault === true || fields.isdefault === true,
    problem: problemOf(address, key, textOf(fieldsOf(fields.contract).script)),
  };
}

const countOf = (value: unknown): unknown => (typeof value === 'string' ? Number(value) : value);

function parseJson(text: string): unknown {
  if (!text.trim()) throw new InputError('This file is empty.');
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new InputError('This is not a wallet file (NEP-6): it is not JSON, or it is cut short.', { cause });
  }
}

/** Reads a NEP-6 file from neo-go, neon-js, Neon or this page. An address appears once, in its most usable form. */
export async function readWalletFile(file: Blob): Promise<WalletFile> {
  if (file.size > MAX_FILE_BYTES)
    throw new InputError('This file is over 1 MiB, too large for a wallet file.');
  const wallet = fieldsOf(parseJson(decodeTextFile(new Uint8Array(await file.arrayBuffer()))));
  if (!Array.isArray(wallet.accounts))
    throw new InputError('This is not a wallet file (NEP-6): it has no list of accounts.');
  if (wallet.accounts.length === 0) throw new InputError('This wallet file has no accounts.');
  if (wallet.accounts.length > MAX_ACCOUNTS)
    throw new InputError(`This wallet file has over ${MAX_ACCOUNTS} accounts.`);
  const accounts = new Map<string, WalletFileAccount>();
  for (const account of wallet.accounts.map(readAccount)) {
    const earlier = accounts.get(account.address);
    if (!earlier || (earlier.problem && !account.problem)) accounts.set(account.address, account);
  }
  // Neon 2 writes the second set of names.
  const { cost, blockSize, parallel, ...named } = fieldsOf(wallet.scrypt ?? STANDARD_COST);
  const { n = cost, r = blockSize, p = parallel } = named;
  return {
    accounts: [...accounts.values()],
    cost: checkCost({ n: countOf(n), r: countOf(r), p: countOf(p) }),
  };
}

export async function unlockAccount(
  account: WalletFileAccount,
  cost: ScryptCost,
  passphrase: string,
  scrypt: Scrypt,
): Promise<Bytes> {
  if (account.problem) throw new InputError(account.problem);
  const secret = await decryptNep2(account.key, passphrase, scrypt, cost);
  if (addressOfKey(publicKeyOf(secret)) !== account.address) throw new InputError(MULTISIG);
  return secret;
}

/** A NEP-6 file of one account, as neofs-cli and neo-go open it. */
export async function writeWalletFile(
  secret: Uint8Array,
  passphrase: string,
  scrypt: Scrypt,
): Promise<string> {
  const publicKey = publicKeyOf(secret);
  const account = {
    address: addressOfKey(publicKey),
    key: await encryptNep2(secret, passphrase, scrypt),
    label: 'NeoFS Explorer',
    contract: {
      script: toBase64(verificationScript(publicKey)),
      parameters: [{ name: 'parameter0', type: 'Signature' }],
      deployed: false,
    },
    lock: false,
    isDefault: true,
  };
  return `${JSON.stringify({ version: '1.0', accounts: [account], scrypt: STANDARD_COST, extra: { Tokens: null } }, null, 2)}\n`;
}
