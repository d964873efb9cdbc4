import type { Step } from '../../files/jobs/job.ts';
import { mayHaveLinks } from '../../files/listing/has-links.ts';
import type { Plan } from '../../files/planning/plan.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { getClient } from '../../shared/network/client.ts';
import { endedChange } from '../../shared/transfers/transfer-queue.ts';
import { madeLinks } from './made-links.ts';

const containerOf = (step: Step): string[] =>
  step.kind === 'copy' ? [step.containerId, step.source.containerId] : [step.containerId];

const getsRidOf = (step: Step): boolean =>
  step.kind === 'trash' ||
  step.kind === 'delete' ||
  (step.kind === 'upload' && Boolean(step.thenDelete)) ||
  (step.kind === 'copy' && Boolean(step.thenDelete ?? (step.covers && !step.changes)));

/** The containers of these steps that may have links: by this browser's list, or where `asks` says so by one search. */
async function sharedAmong(steps: readonly Step[], asks: (step: Step) => boolean): Promise<string[]> {
  const client = (await getClient()).unprompting();
  const asked = new Set(steps.filter(asks).map(({ containerId }) => containerId));
  const isShared = async (id: string): Promise<boolean> =>
    madeLinks.get().some(({ containerId }) => containerId === id) ||
    (asked.has(id) &&
      (await recentContainer(client, id)).owner === client.account &&
      mayHaveLinks(client, id));
  const ids = [...new Set(steps.flatMap(containerOf))];
  const answers = await Promise.all(ids.map((id) => isShared(id).catch(() => false)));
  return ids.filter((_, index) => answers[index]);
}

/** What a change would do to the account's links. Someone who has none loads no more than this file. */
export async function adviseIfShared(plan: Plan): Promise<string[]> {
  const steps = plan.steps.filter((step) => getsRidOf(step) || (step.kind === 'copy' && step.removes));
  const containerIds = steps.length > 0 ? await sharedAmong(steps, getsRidOf) : [];
  return containerIds.length > 0 ? (await import('./advise.ts')).advise(plan, containerIds) : [];
}

async function tellIfShared(steps: readonly Step[], isText: boolean): Promise<void> {
  const containerIds = await sharedAmong(steps, () => true);
  if (containerIds.length > 0) await (await import('./advise.ts')).tellOfEarlier(steps, containerIds, isText);
}

endedChange.subscribe(() => {
  const { change, outcome } = endedChange.get() ?? {};
  const { job, progress } = outcome?.record ?? {};
  const replaced = job?.steps.filter(
    (step, index) => step.kind === 'upload' && step.covers && progress?.get(index)?.done,
  );
  // The row's mark and the list of links say the same, so a failure here hides nothing.
  if (replaced?.length) tellIfShared(replaced, change?.action === 'save').catch(() => {});
});
