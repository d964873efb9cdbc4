import { nameOf, pathOf } from '../../files/paths.ts';
import { listedHeader } from '../../files/entries.ts';
import { cleanPasted, InputError } from '../../lib/input.ts';
import { parseLink } from '../../links/address.ts';
import type { LinkedFile } from '../../links/content.ts';
import { createLink } from '../../links/create-link.ts';
import { gatherFiles } from '../../links/gather.ts';
import * as linkObject from '../../links/link-object.ts';
import * as opening from '../../links/open-link.ts';
import { tidyKept } from '../../links/tidy.ts';
import { opennessOf } from '../../neofs/acl/container-kinds.ts';
import { type AccessSetup, outcomeFor } from '../../neofs/acl/outcome.ts';
import { STRANGER } from '../../neofs/acl/rules.ts';
import { MAX_SHARED_FILES, shareability } from '../../neofs/acl/share.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { Operation } from '../../neofs/gen/acl/types_pb.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { epochAt, momentOf } from '../../neofs/network/epochs.ts';
import { getNetworkInfo } from '../../neofs/network/info.ts';
import { headObject } from '../../neofs/objects/head.ts';
import * as is from '../arguments.ts';
import { checkedCall } from '../arguments.ts';
import { warn, withWarnings } from '../warnings.ts';
import { accessSetupOf } from './access-setup.ts';
import { type FileAddress, fileAddress, refAt } from './paths.ts';

const WEEK_SECONDS = 7 * 24 * 60 * 60;
const NEVER = '9999-12-31';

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
  /** Approximate, because the network counts in epochs. A plain link has no end, and gives the year 9999. */
  expires: Date;
  /** What the caller may not have meant, in English. */
  warnings?: string[];
}

const isPositive = (value: unknown): boolean => typeof value === 'number' && value > 0;
const isNotBlank = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';

function requireShareable({ owner, basicAcl, records }: AccessSetup, issuer: string): void {
  if (issuer !== owner)
    throw new InputError(`shareFile: only the container’s owner, ${owner}, can sign a link.`);
  if (opennessOf(basicAcl, records) === 'private')
    throw new InputError(
      'shareFile: nothing in a private container can be shared. Use one of the kind “shareable”.',
    );
}

/** The file that a link with no token names. */
function plainLinkIn(url: string): ObjectAddress | undefined {
  const [, containerId, objectId] = /\/get\/(\w{32,44})\/(\w{32,44})$/.exec(cleanPasted(url)) ?? [];
  return containerId && objectId ? { containerId, objectId } : undefined;
}

/**
 * Makes a short link to the current version of a file, or to the present files of a folder. It opens without a
 * wallet. The client must act for the container's owner; a wallet is asked for two signatures.
 * One file that anyone may read gets a plain link, with no token and no signature, unless terms are set.
 *
 * @example
 * const { url } = await shareFile(client, { containerId, path: '/docs/a.txt', explorerUrl: explorer.url });
 */
export async function shareFile(
  client: NeoFSClient,
  share: NewShare,
  options?: Abortable,
): Promise<SharedLink> {
  const [[, given, settings], warnings] = withWarnings(() =>
    checkedCall('shareFile', [client, share, options] as const, {
      share: fileAddress({
        explorerUrl: is.url,
        seconds: is.optional(is.satisfying('a number above 0', isPositive)),
        password: is.optional(is.satisfying('a string that is not blank', isNotBlank)),
        user: is.optional(is.owner),
      }),
    }),
  );
  const { containerId, seconds = WEEK_SECONDS, password, user } = given;
  const page = new URL(given.explorerUrl, globalThis.location?.href);
  const base = (page.origin + page.pathname).replace(/\/+$/, '');
  const issuer = client.identity.issuer ?? client.identity.signer;
  const setup = await accessSetupOf(client, containerId, settings);
  const isPublic = shareability(setup, 'files') === 'open';
  if (!isPublic) requireShareable(setup, issuer.address);
  const ref = await refAt('shareFile', client, given, settings);
  const limitations = (['password', 'user', 'seconds'] as const).filter((key) => given[key] !== undefined);
  if (isPublic && limitations.length === 0 && ref.kind === 'file')
    return { url: `${base}/get/${containerId}/${ref.objectId}`, expires: new Date(NEVER), warnings };
  if (isPublic) requireShareable(setup, issuer.address);
  if (limitations.length > 0 && outcomeFor(setup, STRANGER, Operation.GET).verdict === 'allowed')
    warnings.push(
      warn(
        'already-public',
        `shareFile: anyone may read this container, so the files are not protected by ${limitations.join(' or ')}. Use one of the kind “shareable”.`,
      ),
    );
  const limits = { ...settings, limit: MAX_SHARED_FILES, stopPastLimit: true };
  const { files, count, sources } = await gatherFiles(client, containerId, [ref], limits);
  if (count > MAX_SHARED_FILES)
    throw new InputError(`shareFile: a link holds at most ${MAX_SHARED_FILES} files.`);
  const clock = await getNetworkInfo(client, settings);
  const now = Date.now();
  const lastEpoch = epochAt(clock, now + seconds * 1000, now);
  const content = { kind: 'files', name: ref.name, files } as const;
  const terms = { containerId, content, sources, lastEpoch, password, user };
  const { path } = await createLink(client, issuer, terms, settings);
  return { url: base + path, expires: new Date(momentOf(clock, lastEpoch)), warnings };
}

/** What a share link gives. A plain link has no `bearer`. */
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
  const [, , settings] = checkedCall('openLink', [client, url, options] as const, {
    url: is.text,
    options: is.optionsWith({ password: is.optional(is.text) }, 'scrypt'),
  });
  const plain = plainLinkIn(url);
  if (plain) {
    const file = listedHeader(await headObject(client, plain, settings));
    const name = nameOf(pathOf(file.values) ?? file.objectId);
    const { objectId, size, modified } = file;
    const files: readonly LinkedFile[] = [{ objectId, path: name, size, modified }];
    return { containerId: plain.containerId, client, content: { kind: 'files', name, files } } as OpenedLink;
  }
  const link = parseLink(url);
  return { containerId: link.containerId, ...(await opening.openLink(client, link, settings)) };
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
  if (plainLinkIn(url)) {
    warn(
      'already-public',
      'withdrawLink: a plain link cannot be withdrawn, since anyone may read its file. Delete the file.',
    );
    return { incomplete: false };
  }
  const link = parseLink(url);
  const outcome = await linkObject.withdrawLink(client, link, options);
  await tidyKept(client, link.containerId);
  return outcome;
}
