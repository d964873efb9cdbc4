import { createPrivateKey, sign } from 'node:crypto';
import { create } from '@bufbuild/protobuf';
import { createSigner, jwkOf } from '../neofs/crypto/keys.ts';
import type { Signer } from '../neofs/crypto/signatures.ts';
import { SignatureSchema, SignatureScheme } from '../neofs/gen/refs/types_pb.ts';

const USUAL_SCHEME = SignatureScheme.ECDSA_RFC6979_SHA256;

/** Signs on the calling thread. WebCrypto's copy and its trip to another thread cost more than the signature. */
export async function createNodeSigner(secret: Uint8Array): Promise<Signer> {
  const signer = await createSigner(secret);
  const key = createPrivateKey({ key: jwkOf(secret), format: 'jwk' });
  return {
    ...signer,
    async sign(data, scheme = USUAL_SCHEME) {
      if (scheme !== USUAL_SCHEME) return signer.sign(data, scheme);
      const signature = sign('sha256', data, { key, dsaEncoding: 'ieee-p1363' });
      return create(SignatureSchema, { key: signer.publicKey, scheme, sign: signature });
    },
  };
}
