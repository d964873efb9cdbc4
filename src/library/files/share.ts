import { InputError } from '../../lib/input.ts';
import { parseLink } from '../../links/address.ts';
import { createLink } from '../../links/create-link.ts';
import { gatherFiles } from '../../links/gather.ts';
import * as linkObject from '../../links/link-object.ts';
import * as opening from '../../links/open-link.ts';
import { tidyKept } from '../../links/tidy.ts';
import { opennessOf } from '../../neofs/acl/container-kinds.ts';
import { MAX_SHARED_FILES } from '../../neofs/acl/share.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { getEacl, recentContainer } from '../../neofs/containers/read.ts';
import { epochAt, momentOf } from '../../neofs/network/epochs.ts';
import { getNetworkInfo } from '../../neofs/network/info.ts';
import * as is from '../arguments.ts';
import { checkedCall } from '../arguments.ts';
import { type FileAddress, fileAddress, refAt } from './paths.ts';

const WEEK_SECONDS = 7 * 24 * 60 * 60;

/** What to share, and on which terms. */
export interface NewShare extends FileAddress {
  /** The address of a NeoFS Explorer on the same network, where the link opens. */
  explorerUrl: string;
  /** How long the link works, rounded up to whole epochs; a week by default. */
  seconds?: number;
  /** Needed, besides the link, to open it. */
  password?: string;
  /** The one account that may use it; anyone by default. */
  user?: string;
}

/** A share link. Whoever has the URL can read what it covers. */
export interface SharedLink {
  url: string;
  /** Approximate, because the network counts in epochs. */
  expires: Date;
}

const isPositive = (value: unknown): boolean => typeof value === 'number' && value > 0;
const isNotBlank = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';

async function requireShareable(
  client: NeoFSClient,
  containerId: string,
  issuer: string,
  options?: Abortable,
): Promise<void> {
  const { owner, container } = await recentContainer(client, containerId);
  if (issuer !== owner)
    throw new InputError(`shareFile: only the container’s owner, ${owner}, can sign a link.`);
  const records = (await getEacl(client, containerId, options))?.records ?? [];
  if (opennessOf(container.basicAcl, records) === 'private')
    throw new InputError(
      'shareFile: nothing in a private container can be shared. Use one of the kind “shareable”.',
    );
}

/**
 * Makes a short link to the current version of a file, or to the present files of a folder. It opens without a
 * wallet. The client must act for the container's owner; a wallet is asked for two signatures.
 *
 * @example
 * const { url } = await shareFile(client, { containerId, path: '/docs/a.txt', explorerUrl: explorer.url });
 */
export async function shareFile(
  client: NeoFSClient,
  share: NewShare,
  options?: Abortable,
): Promise<SharedLink> {
  const [, given] = checkedCall('shareFile', [client, share, options] as const, {
    share: fileAddress({
      explorerUrl: is.url,
      seconds: is.optional(is.satisfying('a number above 0', isPositive)),
      password: is.optional(is.satisfying('a string that is not blank', isNotBlank)),
      user: is.optional(is.owner),
    }),
  });
  const { containerId, seconds = WEEK_SECONDS, password, user } = given;
  const issuer = client.identity.issuer ?? client.identity.signer;
  await requireShareable(client, containerId, issuer.address, options);
  const ref = await refAt('shareFile', client, given, options);
  const limits = { ...options, limit: MAX_SHARED_FILES, stopPastLimit: true };
  const { files, count, sources } = await gatherFiles(client, containerId, [ref], limits);
  if (count > MAX_SHARED_FILES)
    throw new InputError(`shareFile: a link holds at most ${MAX_SHARED_FILES} files.`);
  const clock = await getNetworkInfo(client, options);
  const now = Date.now();
  const lastEpoch = epochAt(clock, now + seconds * 1000, now);
  const content = { kind: 'files', name: ref.name, files } as const;
  const terms = { containerId, content, sources, lastEpoch, password, user };
  const { path } = await createLink(client, issuer, terms, options);
  const page = new URL(given.explorerUrl, globalThis.location?.href);
  const url = (page.origin + page.pathname).replace(/\/+$/, '') + path;
  return { url, expires: new Date(momentOf(clock, lastEpoch)) };
}

/** What a share link gives. */
export interface OpenedLink extends opening.OpenedLink {
  containerId: string;
}

/**
 * Opens a share link. The client that it resolves to carries the link's token.
 *
 * @example
 * const link = await openLink(guest, url);
 * if (link.content.kind === 'files')
 *   for (const { objectId } of link.content.files) await readObject(link.client, { ...link, objectId });
 */
export async function openLink(
  client: NeoFSClient,
  url: string,
  options?: Abortable & { password?: string },
): Promise<OpenedLink> {
  checkedCall('openLink', [client, url, options], {
    url: is.text,
    options: is.optionsWith({ password: is.optional(is.text) }),
  });
  const link = parseLink(url);
  return { containerId: link.containerId, ...(await opening.openLink(client, link, options)) };
}

/**
 * Keeps a share link from being opened again. Someone who has opened it may have kept its token, which works until
 * the link's end. `incomplete` means that some node may still serve the link. What a move kept only for it is deleted.
 */
export async function withdrawLink(
  client: NeoFSClient,
  url: string,
  options?: Abortable,
): Promise<{ incomplete: boolean }> {
  checkedCall('withdrawLink', [client, url, options], { url: is.text });
  const link = parseLink(url);
  const outcome = await linkObject.withdrawLink(client, link, options);
  await tidyKept(client, link.containerId);
  return outcome;
}
