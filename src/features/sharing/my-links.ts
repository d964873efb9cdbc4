import { dropRecord, withdrawLink } from '../../links/link-object.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { type EpochClock, momentOf } from '../../neofs/network/epochs.ts';
import { refreshContents } from '../../shared/container/open-container.tsx';
import { handleSearchProblem } from '../../shared/container/outages.ts';
import { getClient, useClient, useNetworkKey } from '../../shared/network/client.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { formatDate } from '../../ui/format.ts';
import { toast } from '../../ui/toast.tsx';
import type { KnownLink } from './known-links.ts';
import { hasEnded } from './link-state.ts';
import { type MadeLink, madeLinks } from './made-links.ts';
import { syncLinks } from './sync-links.ts';

export { isWorking } from './link-state.ts';

/** The links that the account in use made in this browser, on this network, the latest first. */
export function useMyLinks(): MadeLink[] {
  const network = useNetworkKey();
  const { account } = useClient();
  return useStore(madeLinks).filter((link) => link.network === network && link.account === account);
}

export const endOf = (clock: EpochClock, lastEpoch: string | bigint): string =>
  `about ${formatDate(momentOf(clock, BigInt(lastEpoch)))}`;

/** A link that has no object gets its record here. Failing that, it does with the next list. */
async function publish({ network, containerId, objectId }: MadeLink): Promise<void> {
  const client = await getClient();
  if ((await recentContainer(client, containerId)).owner !== client.account) return;
  if (!objectId) await syncLinks(client.unprompting(), network, containerId);
  await refreshContents(containerId);
}

/** Adds a link, and drops the lists of files of those that have ended, which would fill the browser's storage. */
export function keepLink(made: MadeLink, clock: EpochClock): void {
  const slim = (link: MadeLink): MadeLink =>
    link.network === made.network && link.files && hasEnded(link, clock) ? { ...link, files: [] } : link;
  madeLinks.update((all) => [made, ...all.filter(({ path }) => path !== made.path).map(slim)]);
  publish(made).catch(() => {});
}

/** A link that can be withdrawn keeps its record, and so stays in the list for as long as it works. */
export async function forgetLink(client: NeoFSClient, link: KnownLink): Promise<void> {
  const { id, path, containerId, objectId, hasRecord } = link;
  if (hasRecord && !objectId) {
    await dropRecord(client.doing('Forget a link'), containerId, id);
    await refreshContents(containerId);
  }
  madeLinks.update((all) => all.filter((each) => each.path !== path));
}

export async function withdraw(client: NeoFSClient, address: ObjectAddress): Promise<void> {
  const { incomplete } = await withdrawLink(client.doing('Withdraw a link'), address);
  madeLinks.update((all) =>
    all.map((link) => (link.objectId === address.objectId ? { ...link, withdrawn: true } : link)),
  );
  void refreshContents(address.containerId);
  if (!incomplete) return;
  handleSearchProblem({ client, containerId: address.containerId, incomplete, missed: [] });
  toast('A node has not heard yet. It is told when it is back and this page is open.', 'warn');
}
