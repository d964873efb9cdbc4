import { HISTORY_KEYS } from '../../files/entries.ts';
import { fileRulesOf, historiesOf, idsOf } from '../../files/history.ts';
import type { Step } from '../../files/jobs/job.ts';
import { lookUp } from '../../files/listing/look-up.ts';
import type { Plan } from '../../files/planning/plan.ts';
import { linkCautions, type WatchedLink } from '../../links/cautions.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { getClient, getNetworkKey, lastKnownNetworkInfo } from '../../shared/network/client.ts';
import { planOffers } from '../../shared/transfers/questions.ts';
import { toast } from '../../ui/toast.tsx';
import { type KnownLink, knownLinks } from './known-links.ts';
import { isWorking } from './link-state.ts';
import { madeLinks, renewal } from './made-links.ts';
import { withdraw } from './my-links.ts';
import { syncLinks } from './sync-links.ts';

type Watched = WatchedLink & { link: KnownLink };

/** The working links to a container. Where the nodes cannot be asked, they are this browser's. */
async function watchedIn(containerId: string, steps: readonly Step[]): Promise<Watched[]> {
  const [base, network, clock] = await Promise.all([getClient(), getNetworkKey(), lastKnownNetworkInfo()]);
  const client = base.unprompting();
  const { account } = client;
  const info = await recentContainer(client, containerId);
  const stored =
    info.owner === account ? await syncLinks(client, network, containerId).catch(() => undefined) : undefined;
  const links = knownLinks(madeLinks.get(), { network, account, containerId }, stored).filter(
    (link) => isWorking(link, clock) && !link.isMissing,
  );
  // A step names only the current version, and a link may give one that lies under it.
  const paths = steps.flatMap(({ path = '' }) => (links.some((link) => link.paths.has(path)) ? path : []));
  const found = await lookUp(client, containerId, paths, HISTORY_KEYS).catch(() => undefined);
  const histories = [...(found?.objects ?? [])].flatMap(([path, objects]) =>
    historiesOf(path, objects, fileRulesOf(info)).map(({ live }) => idsOf(live)),
  );
  return links.map((link) => {
    const { label, objectId, hasRecord, named, objectIds } = link;
    const versions = histories.filter((ids) => ids.some((id) => objectIds.has(id))).flat();
    return { link, label, objectId, hasRecord, files: named, standIns: new Set([...objectIds, ...versions]) };
  });
}

const watchedInAll = async (containerIds: readonly string[], steps: readonly Step[]): Promise<Watched[]> =>
  (await Promise.all(containerIds.map((id) => watchedIn(id, steps)))).flat();

/** What a change would do to the account's links. It offers to withdraw those whose files are trashed or deleted. */
export async function advise(plan: Plan, containerIds: readonly string[]): Promise<string[]> {
  const { cautions, abandoned } = linkCautions(plan.steps, await watchedInAll(containerIds, plan.steps));
  const addresses = abandoned.flatMap(({ link: { containerId, objectId } }) =>
    objectId ? { containerId, objectId } : [],
  );
  if (addresses.length > 0)
    planOffers.set(plan, {
      label: addresses.length === 1 ? 'Withdraw the link too' : `Withdraw the ${addresses.length} links too`,
      hint: 'Nobody can open a withdrawn link again, and Undo does not bring it back.',
      async accept() {
        for (const address of addresses) await withdraw(await getClient(), address);
      },
    });
  return cautions;
}

/** After these uploads, says that a link still gives what they replaced, and offers a new one. */
export async function tellOfEarlier(
  steps: readonly Step[],
  containerIds: readonly string[],
  isText: boolean,
): Promise<void> {
  const outdated = (await watchedInAll(containerIds, steps)).filter(({ standIns }) =>
    steps.some((step) => step.kind === 'upload' && standIns.has(step.covers ?? '')),
  );
  const [{ link } = {}] = outdated;
  if (!link) return;
  const [one, several] = isText
    ? ['Your link still shows the earlier text.', 'Your links still show the earlier text.']
    : ['Your link still gives the earlier version.', 'Your links still give the earlier version.'];
  // A folder may have gained files that were never meant for the link, so the dialog counts them first.
  const isSameFiles = link.sources?.every(({ objectId }) => objectId) ?? false;
  const atOnce = isSameFiles && !link.hasPassword && link.isForOneAccount === Boolean(link.user);
  const action = link.sources && { label: 'Make a new link', onClick: () => renewal.set({ link, atOnce }) };
  toast(outdated.length === 1 ? one : several, 'info', action);
}
