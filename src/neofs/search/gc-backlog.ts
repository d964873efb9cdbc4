import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, utf8 } from '../../lib/bytes.ts';
import { MatchType } from '../gen/object/types_pb.ts';
import type { EpochClock } from '../network/epochs.ts';
import type { Filter, SearchRow } from './terms.ts';

/** A node's default, for each of its shards. */
const COLLECTED_PER_MINUTE = 100;
/** A node gives up after 10,000. The rest is room for the error of an estimate. */
const LONGEST_SAFE_RUN = 8000;
const MAX_HINTED_DEPTH = 8;

/**
 * For the tombstone of the object at a `FilePath`: one mark for the top folder and each below it. They tell which
 * searches will pass over the object, and are too short to tell a name.
 */
export const folderMarks = (filePath: string): string[] =>
  [...`/${filePath.replace(/^\//, '')}`.matchAll(/\//g)]
    .slice(0, MAX_HINTED_DEPTH)
    .map(({ input, index }) => toHex(sha256(utf8(input.slice(0, index)))).slice(0, 3));

/** Whether a search that leads with this filter may give up. `perhaps`: that rests on tombstones with no marks. */
export type GcBacklog = (lead: Filter) => 'likely' | 'perhaps' | undefined;

/**
 * A deleted object stays in a node's index until it is collected. A search gives up on a long run of them, and still
 * answers OK. No node says how many are waiting, so this works it out from a sample of `count` tombstones.
 */
export function estimateGcBacklog(
  sample: readonly SearchRow[],
  count: number,
  { epoch, epochSeconds }: EpochClock,
): GcBacklog | undefined {
  const weight = count / sample.length;
  const deletions = [...new Map(sample.map(({ values }) => [values[2], values])).values()]
    .map(([, , , made, marks = '']) => ({
      // It may have been put at the very end of its epoch, and this one may have just begun.
      minutesAgo: (Math.max(0, Number(epoch) - Number(made || epoch) - 1) * epochSeconds) / 60,
      marks,
    }))
    .sort((a, b) => a.minutesAgo - b.minutesAgo);
  let waiting = 0;
  let recent = 0;
  for (const [index, { minutesAgo }] of deletions.entries()) {
    const left = (index + 1) * weight - minutesAgo * COLLECTED_PER_MINUTE;
    if (left <= waiting) continue;
    waiting = left;
    recent = index + 1;
  }
  if (waiting < LONGEST_SAFE_RUN) return undefined;
  const isLongRun = (counts: (marks: string) => boolean): boolean =>
    deletions.slice(0, recent).filter(({ marks }) => counts(marks)).length * weight >= LONGEST_SAFE_RUN;

  return ({ key, matchType, value }) => {
    // Few objects share one name, and few are links.
    const isOneName = matchType === MatchType.STRING_EQUAL && /^File(Path|Name)$/.test(key);
    if (isOneName || key === 'Explorer-Internal') return undefined;
    const folder = folderMarks(key === 'FilePath' ? value : '').join();
    if (isLongRun((marks) => marks.startsWith(folder))) return 'likely';
    return isLongRun((marks) => !marks || marks.startsWith(folder)) ? 'perhaps' : undefined;
  };
}
