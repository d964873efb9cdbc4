import { forEachParallel } from '../../lib/parallel.ts';
import { mayHideObjects } from '../../neofs/containers/reach.ts';
import { unlessStatus } from '../../neofs/errors.ts';
import * as Status from '../../neofs/status/names.ts';
import { lastEpochOfObject, type ListedObject, plannedKeys } from '../entries.ts';
import { historiesOf, type History, historyWrittenBy, idsOf, isLive, type LiveHistory } from '../history.ts';
import { lookUp } from '../listing/look-up.ts';
import { isFolderPath, numberedPath, parentOf } from '../paths.ts';
import type { OpenedContainer } from '../steps/opened-container.ts';
import type { ClashAnswer, ClashChoice, Plan, Planning } from './plan.ts';

const OF_ANOTHER_ACCOUNT =
  'The stored file belongs to another account, so yours cannot become a version of it.';

/** A file on its way to a path: an upload, a copy, or a restored file. */
export interface Arrival {
  path: string;
  size: number;
  modified?: number;
  /** The stored object that it is a copy of. */
  sourceId?: string;
  /** Its source's path is free once it has arrived. */
  leavesPath?: boolean;
  /** Whether writing it over this version would add nothing. One that is the same but `unreadable` is replaced unasked. */
  isSameAs?: (current: ListedObject) => Promise<boolean | 'unreadable'>;
}

export interface Placed<T> {
  arrival: T;
  path: string;
  /** The file that it becomes the current version of. */
  replaces?: LiveHistory;
  /** An earlier one that has to leave the path first. */
  after?: Placed<T>;
}

export interface Resolution<T> {
  placed: Placed<T>[];
  /** The writer may not search, so nothing is known of what is there. */
  blind: boolean;
}

/** An arrival, with what is stored at its path. */
interface Candidate<T> {
  arrival: T;
  own?: LiveHistory;
  existing?: LiveHistory;
  same?: boolean | 'unreadable';
}

/** A path, and the paths that look the same in another Unicode form. */
function lookalikes(path: string): string[] {
  const parent = parentOf(path);
  const forms = ['NFC', 'NFD'].flatMap((form) => [
    path.normalize(form),
    parent + path.slice(parent.length).normalize(form),
  ]);
  return [...new Set([path, ...forms])];
}

export async function historiesAt(
  { attempt }: Planning,
  { client, id, rules }: OpenedContainer,
  paths: readonly string[],
  onIncomplete?: () => void,
): Promise<(path: string) => History[]> {
  const { objects, incomplete } = await attempt((signal) =>
    lookUp(client, id, paths, plannedKeys(client.capabilities), { signal }),
  );
  if (incomplete) onIncomplete?.();
  return (path) => historiesOf(path, objects.get(path) ?? [], rules);
}

/** Gives each of these the first numbered name that is neither stored nor about to be. */
async function giveNumbers<T>(
  planning: Planning,
  target: OpenedContainer,
  unnamed: readonly Placed<T>[],
  reserved: Set<string>,
  blind: boolean,
): Promise<void> {
  let rest = unnamed;
  for (let number = 2; rest.length > 0; number++) {
    const numbered = rest.map(({ path }) => numberedPath(path, number));
    const stored = blind ? () => [] : await historiesAt(planning, target, numbered);
    rest = rest.filter((placed, index) => {
      const candidate = numbered[index] as string;
      if (reserved.has(candidate) || stored(candidate).some(isLive)) return true;
      reserved.add(candidate);
      placed.path = candidate;
      return false;
    });
  }
}

export interface ClashOptions {
  /** Answers every clash without asking. */
  choice?: ClashChoice;
  /** Does not search, as for a guest who may only write. */
  blind?: boolean;
  /** Paths that other steps of the plan fill. */
  filled?: Iterable<string>;
  /** Every path of a folder that is copied name for name. No two of them are one file, and no other account's is in the way. */
  mirrored?: ReadonlySet<string>;
}

/** Decides where each arrival goes. This is the only place that asks about a name that is taken. */
export async function resolveClashes<T extends Arrival>(
  planning: Planning,
  plan: Plan,
  target: OpenedContainer,
  arrivals: readonly T[],
  options: ClashOptions = {},
): Promise<Resolution<T>> {
  const paths = arrivals.flatMap(({ path }) => lookalikes(path));
  let incomplete = false;
  const stored = options.blind
    ? undefined
    : await unlessStatus(
        historiesAt(planning, target, paths, () => (incomplete = true)),
        Status.ACCESS_DENIED,
      );

  const candidates = arrivals.map((arrival): Candidate<T> => {
    const namesakes = lookalikes(arrival.path)
      .filter((path) => path === arrival.path || !options.mirrored?.has(path))
      .map((path) => stored?.(path) ?? []);
    const own = namesakes
      .map((histories) => historyWrittenBy(target.writer, histories, target.rules))
      .find(isLive);
    return { arrival, own, existing: own ?? (options.mirrored ? undefined : namesakes.flat().find(isLive)) };
  });
  let compared = 0;
  await forEachParallel(
    candidates.filter(({ arrival, existing }) => existing && arrival.isSameAs),
    async (candidate) => {
      candidate.same = await candidate.arrival.isSameAs?.((candidate.existing as LiveHistory).live[0]);
      planning.report(`Comparing with the stored files: ${(++compared).toLocaleString('en')}`);
    },
    target.client.connection.limiter.concurrency,
  );

  const leavers = new Set(arrivals.filter(({ leavesPath }) => leavesPath).map(({ sourceId }) => sourceId));
  const isQuestion = ({ arrival, existing, same }: Candidate<T>): boolean =>
    existing !== undefined &&
    !same &&
    !isFolderPath(arrival.path) &&
    existing.live[0].objectId !== arrival.sourceId;
  let remaining = candidates.filter(
    (each) => isQuestion(each) && !leavers.has(each.existing?.live[0].objectId),
  ).length;
  let answer: ClashAnswer | undefined = options.choice && { choice: options.choice, forAll: true };
  const placed: Placed<T>[] = [];
  const unnamed: Placed<T>[] = [];
  const filled = new Set(options.filled);
  const leaving = new Map<string | undefined, Placed<T>>();

  for (const candidate of candidates) {
    const { arrival, own, existing, same } = candidate;
    const { path } = arrival;
    const after = existing && leaving.get(existing.live[0].objectId);
    if (existing && same === true) {
      plan.unchanged.push({
        containerId: target.id,
        path: existing.path,
        objectId: existing.live[0].objectId,
      });
      filled.add(existing.path);
      continue;
    }
    // A file is never replaced by a copy of itself.
    let choice: ClashChoice =
      existing && !after && !isFolderPath(path) && !(own && same) ? 'keep both' : 'replace';
    if (existing && !after && isQuestion(candidate)) {
      remaining = Math.max(0, remaining - 1);
      const cannotReplace = own ? undefined : OF_ANOTHER_ACCOUNT;
      const answered = answer?.forAll && !(cannotReplace && answer.choice === 'replace') ? answer : undefined;
      if (!answered && options.choice) {
        plan.refusals.push({ name: path, reason: OF_ANOTHER_ACCOUNT });
        continue;
      }
      const given =
        answered ?? (await planning.askAboutClash({ existing, arriving: arrival, cannotReplace, remaining }));
      if (given.forAll) answer = given;
      choice = given.choice;
    }
    if (choice === 'skip') {
      plan.skipped++;
      continue;
    }
    const replaces = choice === 'replace' && !after ? own : undefined;
    const place: Placed<T> = { arrival, path: replaces?.path ?? path, replaces, after };
    const isTaken = filled.has(place.path);
    // Two empty folders of one name are one folder, and the second has nothing to bring.
    if (isTaken && isFolderPath(path) && arrival.size === 0) {
      if (!arrival.leavesPath) continue;
      place.after = placed.findLast((each) => each.path === path);
    } else if (choice === 'keep both' || isTaken) {
      place.replaces = undefined;
      unnamed.push(place);
    } else filled.add(place.path);
    placed.push(place);
    if (arrival.leavesPath) leaving.set(arrival.sourceId, place);
  }
  await giveNumbers(planning, target, unnamed, new Set([...filled, ...paths]), !stored);
  if (
    incomplete &&
    placed.some(({ replaces, path }) => !replaces && !isFolderPath(path)) &&
    (await planning.attempt((signal) => mayHideObjects(target.client, target.id, { signal })))
  )
    await planning.askAboutUnseen(target.id);
  return { placed, blind: !stored };
}

export interface Expiring {
  path: string;
  /** The new version's last epoch. Undefined if it never expires. */
  lastEpoch: bigint | undefined;
  /** The versions that will lie under it. */
  under: readonly ListedObject[];
  /** Called with the IDs that the person chose to delete for good, oldest first. */
  onDelete(objectIds: string[]): void;
}

/** Asks what to do with versions that outlast a new one, since they become the file again when it expires. */
export async function resolveReappearing(planning: Planning, writes: readonly Expiring[]): Promise<void> {
  const affected = writes.flatMap((write) => {
    const { lastEpoch, under } = write;
    if (lastEpoch === undefined) return [];
    const versions = under.filter((each) => (lastEpochOfObject(each) ?? lastEpoch + 1n) > lastEpoch);
    return versions.length > 0 ? [{ ...write, versions }] : [];
  });
  if (affected.length === 0) return;
  const files = affected.map(({ path, versions }) => ({ path, versions }));
  if ((await planning.askAboutReappearing(files)) === 'delete')
    for (const file of affected) file.onDelete(idsOf(file.versions).reverse());
}
