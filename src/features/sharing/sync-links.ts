import { listedHeader } from '../../files/entries.ts';
import type { LinkRecord } from '../../files/listing/link-record.ts';
import { type Links, readLinks } from '../../files/listing/linked.ts';
import { nameOf, pathOf } from '../../files/paths.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import { baseOf, commonFolder, headExisting } from '../../links/gather.ts';
import { idOfLink, putRecord } from '../../links/record.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { isMissing, isRemoved } from '../../neofs/errors.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { isWorking, objectIdsOf } from './link-state.ts';
import { type MadeLink, madeLinks, updateLink } from './made-links.ts';

export interface SyncedLinks extends Links {
  /** The links of this browser whose objects no node has, though all answered. */
  missing: ReadonlySet<string>;
}

/** A link of version 1 kept only its label and URL, so the paths come from its files' headers. */
async function coverInUrl(client: NeoFSClient, link: MadeLink): Promise<LinkRecord> {
  const objectIds = objectIdsOf(link);
  if (objectIds.length === 0)
    return {
      kind: link.path.startsWith('/upload/') ? 'upload' : 'container',
      sources: [{ path: '' }],
      files: [],
    };
  const headers = (await headExisting(client, link.containerId, objectIds)).map(listedHeader);
  const found = headers.map((each) => ({
    objectId: each.objectId,
    owner: each.owner,
    path: pathOf(each.values),
  }));
  const folder = commonFolder(found.map(({ path = '' }) => path));
  const sources = folder && link.label.endsWith(`“${nameOf(folder)}”`) ? [{ path: folder }] : found;
  const paths = new Map(found.map(({ objectId, path }) => [objectId, path?.slice(baseOf(sources).length)]));
  const files = objectIds.map((objectId) => ({ objectId, path: paths.get(objectId) ?? objectId }));
  return { kind: 'files', sources, files };
}

async function addRecord(client: NeoFSClient, link: MadeLink): Promise<void> {
  const { containerId, sources, files, upload, hasPassword, user, lastEpoch, madeAt } = link;
  const kind = upload ? 'upload' : files ? 'files' : 'container';
  const cover = sources
    ? ({ kind, sources, files: files ?? [], maxBytes: upload?.maxBytes } as const)
    : await coverInUrl(client, link);
  const terms = { lastEpoch: lastEpoch === undefined ? undefined : BigInt(lastEpoch), madeAt };
  await putRecord(
    client,
    { containerId, id: idOfLink(link), ...terms },
    { ...cover, hasPassword, isForOneAccount: Boolean(user) },
  );
}

/**
 * Reads the links of a container that the client's account owns, and squares them with this browser's: one that has no
 * record gains it, if no wallet has to be asked, and one that was withdrawn elsewhere is noted as such.
 */
export async function syncLinks(
  client: NeoFSClient,
  network: string,
  containerId: string,
): Promise<SyncedLinks> {
  // Taken before the search, which must have seen each of them.
  const made = madeLinks
    .get()
    .filter(
      (link) =>
        link.network === network && link.account === client.account && link.containerId === containerId,
    );
  const read = (): Promise<Links> => readLinks(client, containerId, [client.account]);
  const [stored, clock] = await Promise.all([read(), recentNetworkInfo(client)]);
  const quiet = client.unprompting();
  const missing = new Set<string>();
  let hasAdded = false;

  async function square(link: MadeLink): Promise<void> {
    const { objectId } = link;
    const id = idOfLink(link);
    const found = stored.links.find((each) => each.id === id && each.isListed);
    if (objectId && !found)
      return void (await headObject(quiet, { containerId, objectId }).catch((error: unknown) => {
        if (isRemoved(error)) updateLink(link, { withdrawn: true });
        else if (isMissing(error) && !stored.incomplete) missing.add(objectId);
      }));
    const isLacking = found
      ? found.recordIds.length === 0 || found.record?.sources.length === 0
      : !link.recorded;
    if (isLacking) {
      await client.connection.cached(`recorded/${id}/${link.madeAt}`, Infinity, () => addRecord(quiet, link));
      hasAdded = true;
    }
    if (!objectId && !link.recorded) updateLink(link, { recorded: true });
  }
  // One that fails is tried again with the next list.
  await forEachParallel(
    made.filter((link) => isWorking(link, clock)),
    (link) => square(link).catch(() => {}),
  );
  return { ...(hasAdded ? await read() : stored), missing };
}
