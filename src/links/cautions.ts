import type { Step } from '../files/jobs/job.ts';

export interface WatchedLink {
  /** How a caution names it. */
  label: string;
  /** The objects that it gives. */
  files: ReadonlySet<string>;
  /** Those, and what stands for them in a list: the copies that moves have made, and versions that lie above them. */
  standIns: ReadonlySet<string>;
  /** A move keeps what a link's record in the container names. */
  hasRecord: boolean;
  /** The object that it is kept in. */
  objectId?: string;
}

const MAX_NAMED = 3;

function deletedBy(step: Step): string[] {
  if (step.kind === 'delete') return step.objectIds;
  return step.kind === 'upload' || step.kind === 'copy' ? (step.thenDelete ?? []) : [];
}

/** Objects never change, so a move or an edit deletes the old ones. */
function movedBy(step: Step): string[] {
  if (step.kind !== 'copy') return [];
  const older = (step.older ?? []).filter(({ held }) => !held).map(({ objectId }) => objectId);
  return step.removes && !step.linked ? [step.source.objectId, ...older] : older;
}

/** What an upload covers is told afterwards, so that no question stands in the way of a save. */
const coveredBy = (step: Step): string[] =>
  step.kind === 'copy' && step.covers && !step.changes ? [step.covers] : [];

const trashedBy = (step: Step): string[] => (step.kind === 'trash' ? [step.objectId] : []);

/** What these steps would do to the links, in sentences, and the links whose files the person is getting rid of. */
export function linkCautions<Link extends WatchedLink>(
  steps: readonly Step[],
  links: readonly Link[],
): { cautions: string[]; abandoned: Link[] } {
  const [deleted = [], moved = [], covered = [], trashed = []] = [
    deletedBy,
    movedBy,
    coveredBy,
    trashedBy,
  ].map((idsOf) => [...new Set(steps.flatMap(idsOf))]);
  const abandoned: Link[] = [];
  const cautions = links.flatMap((link) => {
    const { label, files, standIns, hasRecord, objectId = '' } = link;
    if (deleted.includes(objectId)) return `Your link (${label}) will stop working.`;
    const isTrashed = trashed.some((id) => standIns.has(id));
    const gone = deleted.filter((id) => files.has(id)).length;
    const lost = gone + (hasRecord ? 0 : moved.filter((id) => files.has(id)).length);
    if (isTrashed || gone > 0) abandoned.push(link);
    if (lost >= files.size && lost > 0) return `It is shared, and your link (${label}) will stop working.`;
    if (lost > 0)
      return `It is shared, and your link (${label}) will no longer give ${lost} of its ${files.size} files.`;
    if (isTrashed) return `It is shared, and your link (${label}) will still open it from the trash.`;
    return covered.some((id) => standIns.has(id))
      ? `Your link (${label}) will go on giving the earlier version.`
      : [];
  });
  // Two links to the same files may have the same label.
  const distinct = [...new Set(cautions)];
  const more = `${cautions.length - MAX_NAMED} more of your links are affected too.`;
  return {
    cautions: distinct.length > MAX_NAMED + 1 ? [...distinct.slice(0, MAX_NAMED), more] : distinct,
    abandoned,
  };
}
