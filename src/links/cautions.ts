import type { Step } from '../files/jobs/job.ts';

export interface WatchedLink {
  /** How a caution names it. */
  label: string;
  /** The objects that it gives. */
  files: ReadonlySet<string>;
  /** The object that it is kept in. */
  objectId?: string;
}

const MAX_NAMED = 3;

/** Objects never change, so a move or an edit deletes the old one, unless a link's record in the container names it. */
function deletedBy(step: Step): string[] {
  if (step.kind === 'delete') return step.objectIds;
  if (step.kind !== 'upload' && step.kind !== 'copy') return [];
  return [
    ...(step.thenDelete ?? []),
    ...(step.kind === 'copy' && step.removes && !step.linked ? [step.source.objectId] : []),
    ...(step.kind === 'copy' ? (step.older ?? []) : []).flatMap(({ objectId, held }) =>
      held ? [] : objectId,
    ),
  ];
}

const coveredBy = (step: Step): string[] =>
  'covers' in step && step.covers && !('changes' in step && step.changes) ? [step.covers] : [];

/** What these steps would do to the links, in sentences. Trashing and copying do nothing to one. */
export function linkCautions(steps: readonly Step[], links: readonly WatchedLink[]): string[] {
  const deleted = new Set(steps.flatMap(deletedBy));
  const covered = new Set(steps.flatMap(coveredBy).filter((id) => !deleted.has(id)));
  const cautions = links.flatMap(({ label, files, objectId = '' }) => {
    const [lost = 0, stale = 0] = [deleted, covered].map(
      (ids) => [...files].filter((id) => ids.has(id)).length,
    );
    const some = (count: number): string =>
      files.size === 1 ? 'its file' : `${count} of its ${files.size} files`;
    if (deleted.has(objectId) || (lost > 0 && lost === files.size))
      return `Your link (${label}) will stop working.`;
    const effects = [
      lost > 0 && `no longer give ${some(lost)}`,
      stale > 0 && `go on giving the older version of ${some(stale)}`,
    ].filter(Boolean);
    return effects.length > 0
      ? `Your link (${label}) will ${effects.join(', and will ')}. You can make it afresh under Links.`
      : [];
  });
  // Two links to the same files may have the same label.
  const distinct = [...new Set(cautions)];
  return distinct.length > MAX_NAMED + 1
    ? [...distinct.slice(0, MAX_NAMED), `${cautions.length - MAX_NAMED} more of your links are affected too.`]
    : distinct;
}
