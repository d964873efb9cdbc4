import { forEachParallel } from '../../lib/parallel.ts';
import { deleterOf } from '../../neofs/lifecycle/missed-deletion.ts';
import type { Step } from '../jobs/job.ts';
import { type Change, emptyPlan, type Plan, type Planning } from '../planning/plan.ts';
import type { Finding, HealthReport } from './check.ts';

const canMend = ({ kind, pieces = [] }: Finding): boolean => kind === 'unlinked' || pieces.length > 0;

export const hasMendable = ({ findings, missed, orphans }: HealthReport): boolean =>
  findings.some(canMend) || missed.length + orphans.length > 0;

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

async function planMending(planning: Planning, report: HealthReport): Promise<Plan> {
  const { containerId, findings, missed, orphans } = report;
  const { client } = await planning.open(containerId);
  const plan = emptyPlan();
  const deletions: Step[] = [];
  await forEachParallel(missed, async (deletion) => {
    const { objectId } = deletion;
    if (await planning.attempt((signal) => deleterOf(client, containerId, deletion, { signal })))
      deletions.push({ kind: 'delete', containerId, objectIds: [objectId] });
    else plan.refusals.push({ name: objectId, reason: 'Its deletion could not be verified, so it stays.' });
  });
  const links = findings
    .filter(({ kind }) => kind === 'unlinked')
    .map(({ path, object }): Step => ({ kind: 'link', containerId, path, objectId: object.objectId }));
  const copies = findings.flatMap(({ path, pieces: objectIds = [] }): Step[] =>
    objectIds.length > 0 ? [{ kind: 'replicate', containerId, path, objectIds }] : [],
  );
  const discards = orphans.map(({ firstPart, parts }): Step => {
    const pieces = [...new Set([firstPart, ...parts.map(({ objectId }) => objectId)])];
    return { kind: 'discard', containerId, parts: { signer: '', draft: '', partSize: 0, pieces } };
  });
  const tasks: [Step[], string][] = [
    [links, `Join up the parts of ${counted(links.length, 'file')}.`],
    [copies, `Make the missing copies of ${counted(copies.length, 'file')}.`],
    [deletions, `Repeat ${counted(deletions.length, 'deletion')} that a node missed.`],
    [discards, `Delete what is left of ${counted(discards.length, 'abandoned upload')}.`],
  ];
  return {
    ...plan,
    steps: tasks.flatMap(([steps]) => steps),
    summary: tasks.flatMap(([steps, text]) => (steps.length > 0 ? text : [])),
  };
}

/** Mends what a check found, once the person has seen the plan. It deletes no file that was not deleted before. */
export const mendChange = (report: HealthReport, subject: string): Change => ({
  action: 'mend',
  subject,
  plan: (planning) => planMending(planning, report),
});
