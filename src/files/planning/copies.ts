import { isInPieces, lastEpochOfObject, type ListedObject, orderOf } from '../entries.ts';
import type { CopyStep, OlderVersion } from '../jobs/job.ts';
import { type OpenedContainer, requireClosed } from '../steps/opened-container.ts';
import {
  type ClashOptions,
  type Expiring,
  type Placed,
  resolveClashes,
  resolveReappearing,
} from './clashes.ts';
import type { Plan, Planning } from './plan.ts';

/** A stored object that is to be written again at a path. */
export interface Copy extends Pick<
  CopyStep,
  'removes' | 'unmark' | 'linked' | 'older' | 'retypes' | 'contentType'
> {
  from: { containerId: string; path?: string; object: ListedObject };
  path: string;
  /** Nothing is left at the source's path afterwards. */
  leavesPath?: boolean;
  isSameAs?(current: ListedObject): Promise<boolean>;
}

/** The versions that follow a moved file, or undefined if there are none. */
export function following(
  versions: readonly ListedObject[],
  isHeld: (objectId: string) => unknown,
): OlderVersion[] | undefined {
  if (versions.length === 0) return undefined;
  return versions.map((version) => ({
    objectId: version.objectId,
    size: Number(version.size),
    inPieces: isInPieces(version),
    held: Boolean(isHeld(version.objectId)),
  }));
}

export const sizeWith = (size: number, older: readonly OlderVersion[] = []): number =>
  older.reduce((sum, version) => sum + version.size, size);

/** Resolves the clashes of some copies into one container, and adds their steps to the plan. Returns those steps. */
export async function addCopies(
  planning: Planning,
  plan: Plan,
  target: OpenedContainer,
  copies: readonly Copy[],
  options?: ClashOptions,
): Promise<CopyStep[]> {
  if (copies.length === 0) return [];
  const arrivals = copies.map((copy) => {
    const { objectId, size, modified } = copy.from.object;
    return { ...copy, size: Number(size), modified, sourceId: objectId };
  });
  const closed = planning.attempt(() => requireClosed(target));
  // Its failure is reported below, before any question is asked.
  closed.catch(() => {});
  const asking: Planning = {
    ...planning,
    askAboutClash: (clash) => closed.then(() => planning.askAboutClash(clash)),
  };
  const { placed, blind } = await resolveClashes(asking, plan, target, arrivals, options);
  await closed;

  const steps: CopyStep[] = [];
  const indexes = new Map<Placed<unknown> | undefined, number>();
  const expiring: Expiring[] = [];
  for (const place of placed) {
    const { arrival, path, replaces, after } = place;
    const { from, size, removes, unmark, linked, older, retypes, contentType } = arrival;
    if (blind && removes) {
      plan.refusals.push({
        name: path,
        reason: 'You may not list files there, so a move cannot be confirmed. Copy it instead.',
      });
      continue;
    }
    const step: CopyStep = {
      kind: 'copy',
      containerId: target.id,
      path,
      size: sizeWith(size, older),
      source: { containerId: from.containerId, objectId: from.object.objectId, path: from.path },
      covers: replaces?.live[0].objectId,
      waitsFor: indexes.get(after),
      removes,
      unmark,
      linked,
      older,
      dated: removes && orderOf(from.object),
      retypes,
      contentType,
      inPieces: isInPieces(from.object),
      blind,
    };
    indexes.set(place, plan.steps.length);
    plan.steps.push(step);
    steps.push(step);
    const lastEpoch = lastEpochOfObject(from.object);
    if (replaces)
      expiring.push({ path, lastEpoch, under: replaces.live, onDelete: (ids) => (step.thenDelete = ids) });
  }
  await resolveReappearing(planning, expiring);
  return steps;
}
