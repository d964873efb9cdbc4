import { unlessStatus } from '../../neofs/errors.ts';
import { momentOf } from '../../neofs/network/epochs.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import * as Status from '../../neofs/status/names.ts';
import { type Links, mayName, readLinks } from '../listing/linked.ts';
import { ENDLESS, listLocks } from '../listing/locks.ts';
import { UNREACHABLE } from '../steps/errors.ts';
import type { OpenedContainer } from '../steps/opened-container.ts';
import { type FileRef, gather, type Item } from './gather.ts';
import type { Plan, Planning } from './plan.ts';

const COUNT_SHOWN_EVERY = 500;

const containerIdsOf = (targets: readonly { containerId: string }[]): string[] => [
  ...new Set(targets.map(({ containerId }) => containerId)),
];

/** The containers of these, opened side by side, by their IDs. */
export async function openAll(
  planning: Planning,
  refs: readonly { containerId: string }[],
): Promise<Map<string, OpenedContainer>> {
  const opened = await Promise.all(containerIdsOf(refs).map((id) => planning.open(id)));
  return new Map(opened.map((container) => [container.id, container]));
}

/** Gathers what was picked. What is not found becomes a refusal. */
export async function gatherFor(planning: Planning, plan: Plan, refs: readonly FileRef[]): Promise<Item[]> {
  const containers = await openAll(planning, refs);
  const onCount = (count: number): void => {
    if (count % COUNT_SHOWN_EVERY === 0) planning.report(`Counting files: ${count.toLocaleString('en')}`);
  };
  const { items, gone, incomplete } = await planning.attempt((signal) =>
    gather(async (id) => (containers.get(id) ?? (await planning.open(id))).client, refs, { signal, onCount }),
  );
  const reason = incomplete ? `${UNREACHABLE}, or it was removed.` : 'It is no longer there.';
  for (const name of gone) plan.refusals.push({ name, reason });
  // A Head may find what the search did not, but says nothing of the other versions.
  return allowed(
    plan,
    items,
    ({ path, history }) => incomplete && path !== undefined && !history && `${UNREACHABLE}.`,
  );
}

/** Says why objects cannot be removed, if a lock holds any of them. */
export type LockCheck = (containerId: string, objectIds: readonly string[]) => string | undefined;

/** Someone who may not search sees no locks. The node still refuses what they forbid. */
export async function loadLocks(
  planning: Planning,
  targets: readonly { containerId: string }[],
): Promise<LockCheck> {
  const reasons = new Map<string, string>();
  for (const containerId of containerIdsOf(targets)) {
    const { client } = await planning.open(containerId);
    const [locks, clock] = await planning.attempt((signal) =>
      Promise.all([
        unlessStatus(listLocks(client, containerId, { signal }), Status.ACCESS_DENIED),
        recentNetworkInfo(client),
      ]),
    );
    for (const [objectId, lastEpoch] of locks ?? []) {
      const end = new Date(lastEpoch === ENDLESS ? NaN : momentOf(clock, lastEpoch));
      const until = Number.isNaN(end.getTime())
        ? ''
        : ` until about ${end.toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}`;
      reasons.set(`${containerId}/${objectId}`, `It is locked${until}.`);
    }
  }
  return (containerId, objectIds) => objectIds.map((id) => reasons.get(`${containerId}/${id}`)).find(Boolean);
}

/** Says whether a live link names an object of one of these containers. Unless the person is deleting, a doubt counts as yes. */
export async function loadLinks(
  planning: Planning,
  targets: readonly { containerId: string }[],
  { isDeleting = false } = {},
): Promise<(containerId: string, objectId: string) => boolean> {
  const linked = new Map<string, Links>();
  for (const containerId of containerIdsOf(targets)) {
    const { client, info, writer } = await planning.open(containerId);
    const authors = [info.owner, writer];
    linked.set(
      containerId,
      await planning.attempt((signal) => readLinks(client, containerId, authors, { signal })),
    );
  }
  return (containerId, objectId) => {
    const links = linked.get(containerId);
    return links !== undefined && mayName(links, objectId, !isDeleting);
  };
}

/** What was picked, and the locks on it, read side by side. */
export function gatherWithLocks(
  planning: Planning,
  plan: Plan,
  refs: readonly FileRef[],
): Promise<[Item[], LockCheck]> {
  return Promise.all([gatherFor(planning, plan, refs), loadLocks(planning, refs)]);
}

/** Keeps the items for which `reasonAgainst` finds nothing, and lists the others as refusals. */
export function allowed<T extends { relative: string }>(
  plan: Plan,
  items: readonly T[],
  reasonAgainst: (item: T) => string | undefined | false,
): T[] {
  return items.filter((item) => {
    const reason = reasonAgainst(item);
    if (reason) plan.refusals.push({ name: item.relative, reason });
    return !reason;
  });
}
