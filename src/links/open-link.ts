import { fromBinary } from '@bufbuild/protobuf';
import { fromBase64 } from '../lib/bytes.ts';
import { InputError, tryOrUndefined } from '../lib/input.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { localClientOf } from '../neofs/containers/reach.ts';
import { isRemoved } from '../neofs/errors.ts';
import { type BearerToken, BearerTokenSchema } from '../neofs/gen/acl/types_pb.ts';
import { refText } from '../neofs/messages/ids.ts';
import { readObject } from '../neofs/objects/read.ts';
import type { LinkAddress } from './address.ts';
import { decodeStored, type LinkContent } from './content.ts';
import { isPassword, type PasswordOptions, unseal, WrongPasswordError } from './seal.ts';

/** Room for the most files that a link can name, each with the longest path that a header holds. */
const MAX_OBJECT_BYTES = 16 * 1024 * 1024;

/** A node that hangs holds a guest up for no longer than this. */
const ASKING_MS = 3000;

export interface UnlockedLink {
  content: LinkContent;
  /** Opens the content. It works until the link's end, even if the link is withdrawn. */
  bearer: BearerToken;
}

export interface OpenedLink extends UnlockedLink {
  /** Sends `bearer` with its calls. */
  client: NeoFSClient;
}

/** The link's object, verified and still encrypted. A withdrawn link fails with OBJECT_ALREADY_REMOVED. */
export async function fetchLink(
  client: NeoFSClient,
  link: LinkAddress,
  { signal }: Abortable = {},
): Promise<Uint8Array> {
  const opening = client.with({ bearer: link.opener });
  const read = (reader: NeoFSClient): ReturnType<typeof readObject> =>
    readObject(reader, link, { signal, maxBytes: MAX_OBJECT_BYTES });
  // A guest may not search for tombstones, and a node that missed one still serves the link. So each endpoint is asked.
  const { transports } = client.connection.options;
  const others =
    transports.length > 1
      ? transports.map((transport) => read(localClientOf(opening, transport, ASKING_MS)))
      : [];
  const [answer, ...rest] = await Promise.allSettled([read(opening), ...others]);
  const removal = rest.find((each) => each.status === 'rejected' && isRemoved(each.reason)) ?? answer;
  if (removal.status === 'rejected') throw removal.reason;
  return removal.value.payload;
}

export async function unlockLink(
  { containerId, secret, hasPassword }: LinkAddress,
  sealed: Uint8Array,
  options: PasswordOptions = {},
): Promise<UnlockedLink> {
  if (hasPassword && !isPassword(options.password))
    throw new WrongPasswordError('This link needs its password.');
  const { token, content } = decodeStored(await unseal(sealed, secret, hasPassword ? options : {}));
  const bearer = tryOrUndefined(() => fromBinary(BearerTokenSchema, fromBase64(token)));
  if (!bearer || refText(bearer.body?.eaclTable?.containerId) !== containerId)
    throw new InputError('The token in this link is damaged, or is for another container.');
  return { content, bearer };
}

/** Opens what `parseLink` read. */
export async function openLink(
  client: NeoFSClient,
  link: LinkAddress,
  options?: PasswordOptions & Abortable,
): Promise<OpenedLink> {
  const opened = await unlockLink(link, await fetchLink(client, link, options), options);
  return { ...opened, client: client.with({ bearer: opened.bearer }) };
}
