import type { DescMethod } from '@bufbuild/protobuf';
import { hasHeaders, takesPayload, writtenSchema } from '../wire/methods.ts';

const hasOperationSignature = (method: DescMethod): boolean => 'signature' in writtenSchema(method).field;
const hasBodySignature = (method: DescMethod): boolean => 'body' in method.input.field;
const takesSession = (method: DescMethod): boolean =>
  /^(Object|Container)/.test(method.parent.name) && hasBodySignature(method);

/** The ways to spoil a request on purpose, each with the methods that it suits. */
export const SPOILS = {
  'corrupt-body-signature': { label: 'Corrupt the body signature', suits: hasBodySignature },
  'drop-body-signature': { label: 'Drop the body signature', suits: hasBodySignature },
  'corrupt-meta-signature': { label: 'Corrupt the meta signature', suits: hasHeaders },
  'drop-meta-signature': { label: 'Drop the meta signature', suits: hasHeaders },
  'corrupt-origin-signature': { label: 'Corrupt the origin signature', suits: hasHeaders },
  'drop-origin-signature': { label: 'Drop the origin signature', suits: hasHeaders },
  'drop-verification-header': { label: 'Drop the whole verification header', suits: hasHeaders },
  'corrupt-operation-signature': {
    label: 'Corrupt the signature inside the body',
    suits: hasOperationSignature,
  },
  'drop-operation-signature': { label: 'Drop the signature inside the body', suits: hasOperationSignature },
  'corrupt-object-signature': { label: 'Corrupt the object’s signature', suits: takesPayload },
  'drop-object-signature': { label: 'Drop the object’s signature', suits: takesPayload },
  'wrong-object-id': { label: 'Misstate the object’s ID', suits: takesPayload },
  'wrong-payload-hash': { label: 'Misstate the payload hash', suits: takesPayload },
  'overstate-length': { label: 'Overstate the payload length by 1', suits: takesPayload },
  'understate-length': { label: 'Understate the payload length by 1', suits: takesPayload },
  'expire-session': { label: 'Expire the session token', suits: takesSession },
  'corrupt-session': { label: 'Corrupt the session token’s signature', suits: takesSession },
  'expire-bearer': { label: 'Expire the bearer token', suits: hasHeaders },
  'corrupt-bearer': { label: 'Corrupt the bearer token’s signature', suits: hasHeaders },
} satisfies Record<string, { label: string; suits: (method: DescMethod) => boolean }>;

export type Spoil = keyof typeof SPOILS;
export const SPOIL_NAMES = Object.keys(SPOILS) as Spoil[];

/** Flips one bit of the last byte, so that the value is well formed but wrong. */
export function withBitFlipped(bytes: Uint8Array): Uint8Array {
  return bytes.map((byte, index) => (index === bytes.length - 1 ? byte ^ 1 : byte));
}

type SignatureName = 'body' | 'meta' | 'origin' | 'operation' | 'object';

export function spoiled<Signature extends { sign: Uint8Array }>(
  signature: Signature | undefined,
  name: SignatureName,
  spoils: readonly Spoil[],
): Signature | undefined {
  if (!signature || spoils.includes(`drop-${name}-signature`)) return undefined;
  if (!spoils.includes(`corrupt-${name}-signature`)) return signature;
  return { ...signature, sign: withBitFlipped(signature.sign) };
}
