import { create } from '@bufbuild/protobuf';
import { p256 } from '@noble/curves/nist.js';
import { concat, EMPTY, fromBase64, fromHex, toHex } from '../lib/bytes.ts';
import { tryOrUndefined } from '../lib/input.ts';
import { verifySignature } from '../neofs/crypto/signatures.ts';
import { messageOf } from '../neofs/errors.ts';
import { type Signature, SignatureSchema, SignatureScheme } from '../neofs/gen/refs/types_pb.ts';
import { addressOfKey, parseOwner, scriptHashOf } from '../neofs/messages/ids.ts';
import { fieldsOf, textOf } from './untrusted.ts';
import { WalletError } from './wallet.ts';

/** An account's script hash as Neo shows it. */
export const accountHash = (address: string): string => `0x${toHex(scriptHashOf(address).reverse())}`;

function bytesOf(value: unknown): Uint8Array {
  const text = textOf(value);
  const isHex = /^(0x)?[0-9a-f]*$/i.test(text);
  return tryOrUndefined(() => (isHex ? fromHex(text.replace(/^0x/i, '')) : fromBase64(text))) ?? EMPTY;
}

function compressed(publicKey: Uint8Array): Uint8Array {
  try {
    return p256.Point.fromBytes(publicKey).toBytes(true);
  } catch {
    throw new WalletError(
      'bad-reply',
      'The wallet’s answer holds no valid public key, so it cannot be checked.',
    );
  }
}

export function checkedAddress(value: unknown): string {
  try {
    return parseOwner(textOf(value));
  } catch (error) {
    throw new WalletError('bad-reply', `The wallet gave no usable account. ${messageOf(error)}`);
  }
}

/** Turns any wallet's `signMessage` reply into a NeoFS signature, in whichever scheme verifies for this account. */
export async function checkedSignature(
  address: string,
  data: Uint8Array,
  reply: unknown,
): Promise<Signature> {
  const fields = fieldsOf(reply);
  const key = compressed(bytesOf(fields.publicKey ?? fields.pubkey));
  const signer = addressOfKey(key);
  if (signer !== address) {
    throw new WalletError(
      'other-account',
      `The wallet signed with another account, ${signer}. Switch it to ${address} and try again. A multi-signature account cannot be used.`,
    );
  }
  const rs = bytesOf(fields.data ?? fields.signature);
  const candidates = [
    { scheme: SignatureScheme.ECDSA_RFC6979_SHA256_WALLET_CONNECT, sign: concat([rs, bytesOf(fields.salt)]) },
    { scheme: SignatureScheme.ECDSA_RFC6979_SHA256, sign: rs },
  ];
  for (const candidate of candidates) {
    const signature = create(SignatureSchema, { key, ...candidate });
    if ((await verifySignature(signature, data)) === 'valid') return signature;
  }
  throw new WalletError(
    'bad-reply',
    'The wallet’s signature does not match what it was asked to sign, so a node would refuse it. Hardware accounts, and some wallets, sign messages in a form that NeoFS does not accept.',
  );
}

export function checkedTransaction(reply: unknown): string {
  const hash = textOf(reply) || textOf(fieldsOf(reply).txid);
  if (/^(0x)?[0-9a-f]{64}$/i.test(hash)) return hash;
  throw new WalletError(
    'bad-reply',
    'The wallet gave no transaction hash. Check its history before you try again.',
  );
}
