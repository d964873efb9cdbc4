import { readBearer } from '../../inspect/formats/bearer-token.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { withdrawLink } from '../../links/link-object.ts';
import { sharedObjectIds } from '../../neofs/acl/share.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { type EpochClock, momentOf } from '../../neofs/network/epochs.ts';
import { handleSearchProblem } from '../../shared/container/outages.ts';
import { useClient, useNetworkKey } from '../../shared/network/client.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { formatDate } from '../../ui/format.ts';
import { toast } from '../../ui/toast.tsx';
import { type MadeLink, madeLinks } from './made-links.ts';

/** The links that the account in use made in this browser, on this network, the latest first. */
export function useMyLinks(): MadeLink[] {
  const network = useNetworkKey();
  const { account } = useClient();
  return useStore(madeLinks).filter((link) => link.network === network && link.account === account);
}

export const hasEnded = ({ lastEpoch }: MadeLink, { epoch }: Pick<EpochClock, 'epoch'>): boolean =>
  lastEpoch !== undefined && BigInt(lastEpoch) < epoch;

export const isWorking = (link: MadeLink, clock: Pick<EpochClock, 'epoch'>): boolean =>
  !link.withdrawn && !hasEnded(link, clock);

export const endOf = (clock: EpochClock, lastEpoch: string | bigint): string =>
  `about ${formatDate(momentOf(clock, BigInt(lastEpoch)))}`;

const knownIds = new WeakMap<MadeLink, ReadonlySet<string>>();

/** A link of version 1 has no list of files, but its URL names them. */
function idsInUrl(path: string): string[] {
  const records = tryOrUndefined(() => readBearer(path).body?.eaclTable?.records);
  return records ? sharedObjectIds(records) : (/^\/get\/\w+\/(\w+)/.exec(path)?.slice(1) ?? []);
}

/** The objects that a link names. Empty for an upload link, and for one to a whole container. */
export function objectIdsOf(link: MadeLink): ReadonlySet<string> {
  const ids =
    knownIds.get(link) ?? new Set(link.files?.map(({ objectId }) => objectId) ?? idsInUrl(link.path));
  knownIds.set(link, ids);
  return ids;
}

/** Adds a link, and drops the lists of files of those that have ended, which would fill the browser's storage. */
export function keepLink(made: MadeLink, clock: EpochClock): void {
  const slim = (link: MadeLink): MadeLink =>
    link.network === made.network && link.files && hasEnded(link, clock) ? { ...link, files: [] } : link;
  madeLinks.update((all) => [made, ...all.filter(({ path }) => path !== made.path).map(slim)]);
}

export const forgetLink = ({ path }: MadeLink): void =>
  madeLinks.update((all) => all.filter((link) => link.path !== path));

export async function withdraw(client: NeoFSClient, address: ObjectAddress): Promise<void> {
  const { incomplete } = await withdrawLink(client.doing('Withdraw a link'), address);
  madeLinks.update((all) =>
    all.map((link) => (link.objectId === address.objectId ? { ...link, withdrawn: true } : link)),
  );
  if (!incomplete) return;
  handleSearchProblem({ client, containerId: address.containerId, incomplete, missed: [] });
  toast('A node has not heard yet. It is told when it is back and this page is open.', 'warn');
}
