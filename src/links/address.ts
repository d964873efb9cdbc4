import { fromBinary } from '@bufbuild/protobuf';
import { sha256 } from '@noble/hashes/sha2.js';
import { createBase58check } from '@scure/base';
import { type Bytes, concat } from '../lib/bytes.ts';
import { cleanPasted, InputError, tryOrUndefined } from '../lib/input.ts';
import { decodePath } from '../lib/url-path.ts';
import { sharedObjectIds } from '../neofs/acl/share.ts';
import { type BearerToken, BearerTokenSchema } from '../neofs/gen/acl/types_pb.ts';
import { stable } from '../neofs/messages/encoding.ts';
import { type ObjectAddress, refText } from '../neofs/messages/ids.ts';
import { CutShortError } from './cut-short.ts';

/*
 * A link is `/s/{container}#link=` and, in Base58Check: the version, the flags, a secret, and a token that opens only
 * the link's own object. Base58 has no character that a chat program would take for the link's end.
 */

export const LINK_VERSION = 1;
export const SECRET_BYTES = 16;
const HAS_PASSWORD = 1;
/** Base58 takes quadratic time to decode. */
const MAX_CHARACTERS = 4000;

const base58check = createBase58check(sha256);

/** What a link's URL holds. The address is that of the link's own object. */
export interface LinkAddress extends ObjectAddress {
  secret: Bytes;
  hasPassword: boolean;
  opener: BearerToken;
}

/** The link's path and fragment, to follow the URL of any NeoFS Explorer on the same network. */
export function linkPath({ containerId, secret, hasPassword, opener }: LinkAddress): string {
  const head = Uint8Array.of(LINK_VERSION, hasPassword ? HAS_PASSWORD : 0);
  const encoded = base58check.encode(concat([head, secret, stable(BearerTokenSchema, opener)]));
  return `/s/${containerId}#link=${encoded}`;
}

export const newerLinkError = (): InputError =>
  new InputError('This link was made by a newer release of NeoFS Explorer. Reload the page, or update it.');

/** Reads a link's URL. Line breaks that a mail program put into it, and punctuation after it, do no harm. */
export function parseLink(url: string): LinkAddress {
  const text = cleanPasted(decodePath(url.slice(0, 2 * MAX_CHARACTERS))).replace(/\s|(?<=\n)>+/g, '');
  const [, encoded = ''] = /[#&]link=([a-z0-9]*)/i.exec(text) ?? [];
  const bytes =
    encoded.length > MAX_CHARACTERS ? undefined : tryOrUndefined(() => base58check.decode(encoded));
  const [version = 0, flags = 0] = bytes ?? [];
  if (version > LINK_VERSION) throw newerLinkError();
  const opener =
    bytes && tryOrUndefined(() => fromBinary(BearerTokenSchema, bytes.subarray(2 + SECRET_BYTES)));
  const table = opener?.body?.eaclTable;
  const [objectId] = sharedObjectIds(table?.records ?? []);
  if (!bytes || !opener || !objectId || !table?.containerId) throw new CutShortError();
  return {
    containerId: refText(table.containerId),
    objectId,
    secret: bytes.slice(2, 2 + SECRET_BYTES),
    hasPassword: Boolean(flags & HAS_PASSWORD),
    opener,
  };
}
