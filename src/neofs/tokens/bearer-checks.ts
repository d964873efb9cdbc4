import { signerAddress, verifySignature } from '../crypto/signatures.ts';
import { type BearerToken, BearerToken_BodySchema } from '../gen/acl/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import { refText } from '../messages/ids.ts';

export interface BearerCheck {
  name: 'lifetime' | 'signature' | 'issuer' | 'container' | 'user';
  /** Undefined when it cannot be told here. */
  passed: boolean | undefined;
  text: string;
}

/** What is known of the request. A check whose facts are missing is left out. */
export interface BearerUse {
  epoch?: bigint;
  containerId?: string;
  owner?: string;
  sender?: string;
}

/** Tokens for old nodes have no issuer field; the signer is then the issuer. */
export const bearerIssuer = ({ body, signature }: BearerToken): string =>
  refText(body?.issuer) || (signature ? signerAddress(signature) : '');

type Result = [passed: boolean | undefined, text: string];

function lifetimeResult({ body }: BearerToken, epoch: bigint): Result {
  const { iat = 0n, nbf = 0n, exp = 0n } = body?.lifetime ?? {};
  const start = iat > nbf ? iat : nbf;
  if (epoch > exp) return [false, `The token expired after epoch ${exp}, and this is epoch ${epoch}.`];
  if (epoch < start)
    return [
      false,
      `The token starts in epoch ${start}, and this is epoch ${epoch}. A node calls that “expired” too.`,
    ];
  return [true, `The token lasts through epoch ${exp}, and this is epoch ${epoch}.`];
}

async function signatureResult(token: BearerToken): Promise<Result> {
  const { body, signature } = token;
  if (!signature?.sign.length) return [false, 'The token is not signed.'];
  const verdict = await verifySignature(
    signature,
    stable(BearerToken_BodySchema, body, { flavour: 'frostfs' }),
  );
  if (verdict === 'invalid')
    return [false, 'The signature does not match: the token was changed or damaged.'];
  if (signerAddress(signature) !== bearerIssuer(token))
    return [
      false,
      `The token names ${bearerIssuer(token)} as its issuer, but ${signerAddress(signature)} signed it.`,
    ];
  return verdict === 'valid'
    ? [true, 'The signature is valid, and is the issuer’s.']
    : [undefined, 'The signature is an N3 witness, which only the chain can check.'];
}

function containerResult(named: string, containerId: string): Result {
  if (!named) return [true, 'The token names no container, so it works on all of its issuer’s.'];
  return named === containerId
    ? [true, 'The token names this container.']
    : [false, `The token is for another container, ${named}.`];
}

function userResult(user: string, sender: string): Result {
  if (!user) return [true, 'Anyone who holds the token may use it.'];
  return user === sender
    ? [true, 'The token was issued to the sender.']
    : [false, `Only ${user} may use the token.`];
}

/** A node's checks of a bearer token, in its order. Any failure denies the request, even one that needed no token. */
export async function checkBearer(
  token: BearerToken,
  { epoch, containerId, owner, sender }: BearerUse = {},
): Promise<BearerCheck[]> {
  const issuer = bearerIssuer(token);
  const results: [BearerCheck['name'], Result | false][] = [
    ['lifetime', epoch !== undefined && lifetimeResult(token, epoch)],
    ['signature', await signatureResult(token)],
    [
      'issuer',
      owner !== undefined &&
        (issuer === owner
          ? [true, 'The issuer owns the container.']
          : [false, `Only the container’s owner, ${owner}, can issue its tokens.`]),
    ],
    [
      'container',
      containerId !== undefined && containerResult(refText(token.body?.eaclTable?.containerId), containerId),
    ],
    ['user', sender !== undefined && userResult(refText(token.body?.ownerId), sender)],
  ];
  return results.flatMap(([name, result]) => (result ? { name, passed: result[0], text: result[1] } : []));
}
