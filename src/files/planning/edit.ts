import { InputError } from '../../lib/input.ts';
import { type Attribute, checkAttributes, systemKey } from '../../neofs/messages/attributes.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import { checkExpiry } from '../../neofs/objects/form.ts';
import { isInPieces } from '../entries.ts';
import { includesId } from '../history.ts';
import type { CopyStep } from '../jobs/job.ts';
import { asChanges, isManagedKey } from '../steps/version-attributes.ts';
import { type Expiring, resolveReappearing } from './clashes.ts';
import { type FileRef, labelOfRef } from './gather.ts';
import { reasonNotToRewrite } from './move-or-copy.ts';
import { type Change, emptyPlan, type Plan, type Planning, subjectOf } from './plan.ts';
import { gatherFor, gatherWithLocks, loadLinks } from './selection.ts';

export interface Edit {
  set: readonly Attribute[];
  /** Keys to remove. One that is also in `set` stays. */
  drop: readonly string[];
  /** The last epoch that the files live. Unset, each keeps its own. */
  expiry?: bigint | 'never';
}

export function checkEdit({ set, drop, expiry }: Edit): void {
  checkAttributes(set);
  const managed = [...set.map(({ key }) => key), ...drop].find(isManagedKey);
  if (managed === 'FilePath' || managed === 'FileName')
    throw new InputError('Use Rename or Move to change the name or the path.');
  if (managed) throw new InputError(`The attribute “${managed}” is set automatically, and cannot be edited.`);
  if (set.length + drop.length === 0 && expiry === undefined)
    throw new InputError('There is nothing to change yet.');
}

async function planEdit(planning: Planning, refs: readonly FileRef[], edit: Edit): Promise<Plan> {
  checkEdit(edit);
  const { set, drop, expiry } = edit;
  const plan = emptyPlan();
  const [[items, lockOn], isLinked] = await Promise.all([
    gatherWithLocks(planning, plan, refs),
    loadLinks(planning, refs),
  ]);
  const expiring: Expiring[] = [];
  for (const item of items) {
    const { containerId, relative: name, path, object, history } = item;
    const { objectId } = object;
    const { client, writer, rules } = await planning.open(containerId);
    const reason = [
      reasonNotToRewrite(item),
      path !== undefined && !history && 'Its versions cannot be listed, so their order could not be kept.',
      history && !includesId(history.live, objectId) && 'It is in the trash. Restore it first.',
      history &&
        !rules.bucket &&
        history.id !== writer &&
        'It belongs to another account, so you cannot add a version to it.',
      lockOn(containerId, [objectId]),
    ].find(Boolean);
    if (reason) {
      plan.refusals.push({ name, reason });
      continue;
    }
    const changes: NonNullable<CopyStep['changes']> = [
      ...drop.map((key): [string] => [key]),
      ...asChanges(set),
    ];
    const expiryKey = systemKey(client.capabilities, 'EXPIRATION_EPOCH');
    if (expiry !== undefined) changes.push([expiryKey, expiry === 'never' ? undefined : String(expiry)]);
    const source = { containerId, objectId, path };
    const step: CopyStep = {
      kind: 'copy',
      containerId,
      path,
      size: Number(object.size),
      source,
      covers: objectId,
      removes: 'version',
      changes,
      linked: isLinked(containerId, objectId),
      inPieces: isInPieces(object),
    };
    plan.steps.push(step);
    if (typeof expiry !== 'bigint') continue;
    const { epoch } = await planning.attempt(() => recentNetworkInfo(client));
    checkExpiry([{ key: expiryKey, value: String(expiry) }], epoch);
    if (history?.live[0] === object)
      expiring.push({
        path: history.path,
        lastEpoch: expiry,
        under: history.live.slice(1),
        onDelete: (ids) => (step.thenDelete = ids),
      });
  }
  await resolveReappearing(planning, expiring);
  return plan;
}

/** Changes attributes or the expiry. Each version keeps its place in its file's history, but gets a new ID. */
export const editChange = (refs: readonly FileRef[], edit: Edit): Change => ({
  action: 'edit',
  subject: subjectOf(refs.map(labelOfRef)),
  plan: (planning) => planEdit(planning, refs, edit),
});

/** Keeps each file's current version from being removed through `lastEpoch`. */
export const lockChange = (refs: readonly FileRef[], lastEpoch: bigint): Change => ({
  action: 'lock',
  subject: subjectOf(refs.map(labelOfRef)),
  async plan(planning) {
    const plan = emptyPlan();
    for (const { containerId, path, object } of await gatherFor(planning, plan, refs))
      plan.steps.push({ kind: 'lock', containerId, path, objectId: object.objectId, lastEpoch });
    return plan;
  },
});
