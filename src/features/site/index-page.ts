import { currentVersions } from '../../files/listing/list.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import type { ContainerInfo } from '../../neofs/containers/read.ts';

export const INDEX = 'index.html';

/** Whose site a container holds, by the node's word; each file is checked as it is read. Undefined without a first page. */
export async function authorOf(
  client: NeoFSClient,
  { id, owner }: Pick<ContainerInfo, 'id' | 'owner'>,
  options?: Abortable,
): Promise<string | undefined> {
  const authors = (await currentVersions(client, id, INDEX, options)).map((version) => version.owner);
  // Where strangers may upload, theirs must not take the place of the owner's.
  return authors.includes(owner) ? owner : authors[0];
}
