import { listUnfiled } from '../../files/listing/unfiled.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import { listLinks } from '../../links/link-object.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { sleep } from '../../neofs/client/retry.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { isTransient } from '../../neofs/errors.ts';
import { repeatDeletion } from '../../neofs/lifecycle/missed-deletion.ts';
import type { SearchProblem } from '../../neofs/search/container-search.ts';
import { searchPage } from '../../neofs/search/search.ts';
import { getClient } from '../network/client.ts';
import { refreshContents } from './open-container.tsx';

const ASK_AGAIN_MS = 5000;

/** Resolves once every node answers, or once there is no point in asking: the account or the network has changed. */
async function untilAllAnswer(client: NeoFSClient, containerId: string): Promise<void> {
  for (let isSilent = true; isSilent;) {
    await sleep(ASK_AGAIN_MS);
    const now = await getClient().catch(() => client);
    if (now.connection !== client.connection || now.account !== client.account) return;
    isSilent = await searchPage(client, { containerId, filters: [], count: 1 }).then(
      ({ incomplete }) => incomplete,
      isTransient,
    );
  }
}

/** Repeats the deletions that a search has met. With `onOver`, it also waits for the silent nodes, and looks for more. */
export async function recover(
  { client: base, containerId, missed }: SearchProblem,
  onOver?: () => void,
): Promise<void> {
  const client = base.unprompting();
  const container = await recentContainer(client, containerId).catch(() => undefined);
  const mayMend = container?.owner === client.account;
  if (mayMend) await forEachParallel(missed, (deletion) => repeatDeletion(client, containerId, deletion));
  if (!onOver) return;
  await untilAllAnswer(client, containerId);
  onOver();
  void refreshContents(containerId);
  // These lists report what they meet, and the node that is back has missed whatever was deleted meanwhile.
  if (mayMend)
    await Promise.allSettled([
      listLinks(client, containerId),
      listUnfiled(client, { containerId, bucket: false }),
    ]);
}
