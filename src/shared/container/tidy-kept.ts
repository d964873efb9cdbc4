import type { Links } from '../../files/listing/linked.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { refreshContents } from './open-container.tsx';

const tidying = new Set<string>();

/** Starts to delete what was kept for links that are no more, if there is any such thing. */
export function tidyIfDue(
  client: NeoFSClient,
  containerId: string,
  { notes, named, incomplete }: Links,
): void {
  if (incomplete || tidying.has(containerId) || notes.every(({ kept }) => named.has(kept.objectId))) return;
  tidying.add(containerId);
  void import('../../links/tidy.ts')
    .then(({ tidyKept }) => tidyKept(client, containerId))
    .catch(() => false)
    .then((hasChanged) => {
      tidying.delete(containerId);
      if (hasChanged) void refreshContents(containerId);
    });
}
