import { create } from '@bufbuild/protobuf';
import { type Bytes, concat, randomBytes, toBase64 } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { SignatureSchema, SignatureScheme } from '../gen/refs/types_pb.ts';
import { addressOfKey } from '../messages/ids.ts';
import { compressPoint } from './points.ts';
import { P256, SALT_LENGTH, saltedEnvelope, type Signer, type WebCryptoKey } from './signatures.ts';

/** A key that signs but cannot be read back. It can be kept in IndexedDB and posted to a worker. */
export interface KeyPair {
  privateKey: WebCryptoKey;
  /** Compressed, 33 bytes. */
  publicKey: Uint8Array;
}

export async function generateKeyPair(): Promise<KeyPair> {
  const { privateKey, publicKey } = await crypto.subtle.generateKey(P256, false, ['sign']);
  const point = new Uint8Array(await crypto.subtle.exportKey('raw', publicKey));
  return { privateKey, publicKey: compressPoint(point) };
}

/** Signs in schemes 0, 1 and 2. A node cannot tell a random nonce from RFC 6979's, so WebCrypto serves all three. */
export function keySigner({ privateKey, publicKey }: KeyPair): Signer {
  const ecdsa = async (hash: string, data: Uint8Array): Promise<Bytes> =>
    new Uint8Array(await crypto.subtle.sign({ name: 'ECDSA', hash }, privateKey, data as Bytes));

  async function signIn(scheme: SignatureScheme, data: Uint8Array): Promise<Bytes> {
    switch (scheme) {
      case SignatureScheme.ECDSA_SHA512:
        return concat([Uint8Array.of(4), await ecdsa('SHA-512', data)]);
      case SignatureScheme.ECDSA_RFC6979_SHA256:
        return ecdsa('SHA-256', data);
      case SignatureScheme.ECDSA_RFC6979_SHA256_WALLET_CONNECT: {
        const salt = randomBytes(SALT_LENGTH);
        return concat([await ecdsa('SHA-256', saltedEnvelope(toBase64(data), salt)), salt]);
      }
      default:
        throw new InputError(`A key signs in scheme 0, 1 or 2, not ${scheme}.`);
    }
  }

  return {
    publicKey,
    privateKey,
    address: addressOfKey(publicKey),
    sign: async (data, scheme = SignatureScheme.ECDSA_RFC6979_SHA256) =>
      create(SignatureSchema, { key: publicKey, scheme, sign: await signIn(scheme, data) }),
  };
}

export const throwawaySigner = async (): Promise<Signer> => keySigner(await generateKeyPair());
