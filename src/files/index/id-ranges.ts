import { concat, equalBytes, fromBase64, toBase64 } from '../../lib/bytes.ts';
import { CONCURRENCY } from '../../lib/concurrency.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { fractionOfId } from '../../neofs/search/cursor.ts';
import type { PageSummary } from './listing-page.ts';

const ID_BYTES = 32;
const OBJECTS_PER_RANGE = 3000;

/**
 * A part of a container's listing. IDs are hashes and are listed in order, so an ID's position between 0 and 1 tells how
 * far a reading has come, and parts can be read side by side.
 */
export interface IdRange {
  cursor: string;
  /** The position of the last ID read. */
  reached: number;
  end: number;
}

/** About how many objects there are in all, judged by the first page. */
export const estimatedTotal = ({ count, lastId, cursor }: PageSummary): number =>
  cursor ? count / (fractionOfId(lastId) || 1) : count;

/** What is left after the first page, in one range. */
export const restAfter = ({ lastId, cursor }: PageSummary): IdRange[] =>
  cursor ? [{ cursor, reached: fractionOfId(lastId), end: 1 }] : [];

/** The same in several ranges, where it is much and the node's cursor ends in an ID, as all known ones do. */
export function rangesAfter(first: PageSummary): IdRange[] {
  const { lastId } = first;
  const cursor = tryOrUndefined(() => fromBase64(first.cursor));
  const count = Math.min(CONCURRENCY.indexRanges, Math.floor(estimatedTotal(first) / OBJECTS_PER_RANGE));
  if (count < 2 || !lastId || !cursor || !equalBytes(cursor.subarray(-ID_BYTES), lastId))
    return restAfter(first);
  const start = fractionOfId(lastId);
  const edge = (number: number): number => Math.ceil((start + ((1 - start) * number) / count) * 256) / 256;
  return Array.from({ length: count }, (_, number) => {
    const end = number + 1 === count ? 1 : edge(number + 1);
    if (number === 0) return { cursor: first.cursor, reached: start, end };
    const justBefore = new Uint8Array(ID_BYTES).fill(0xff).fill(edge(number) * 256 - 1, 0, 1);
    return {
      cursor: toBase64(concat([cursor.subarray(0, -ID_BYTES), justBefore])),
      reached: edge(number),
      end,
    };
  });
}
