import { mediaTypeOf } from '../../files/kinds.ts';
import { currentVersions } from '../../files/listing/list.ts';
import { treePath } from '../../files/paths.ts';
import type { Bytes } from '../../lib/bytes.ts';
import type { SiteAnswer } from '../../lib/site-messages.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { VerificationError } from '../../neofs/errors.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { readObject } from '../../neofs/objects/read.ts';
import { INDEX } from './use-index.ts';

const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** One verified file of a site. Only the author's files belong to it, so a stranger's page cannot read the rest of a container. */
export async function readSite(
  client: NeoFSClient,
  containerId: string,
  author: string,
  asked: string,
): Promise<SiteAnswer | undefined> {
  const find = async (path: string): Promise<string | undefined> =>
    (await currentVersions(client, containerId, path)).find(({ owner }) => owner === author)?.objectId;
  const path = asked === '' || asked.endsWith('/') ? asked + INDEX : asked;
  const objectId = await find(path);
  if (!objectId) return path === asked && (await find(`${asked}/${INDEX}`)) ? { isFolder: true } : undefined;
  const { header, owner, payload } = await readObject(
    client,
    { containerId, objectId },
    { maxBytes: MAX_FILE_BYTES },
  );
  const stored =
    attributeValue(header.attributes, 'FilePath') ?? attributeValue(header.attributes, 'FileName') ?? '';
  if (owner !== author || treePath(stored) !== path)
    throw new VerificationError('id', `ID check failed: the node offered another file as ${path}.`);
  return {
    type: mediaTypeOf(path, attributeValue(header.attributes, 'Content-Type')),
    bytes: payload as Bytes,
  };
}
