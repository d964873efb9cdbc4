import { type IndexStatus, SMALL_INDEX } from '../index/status.ts';

/** For the sake of a long folder's order, a container of up to this many objects is read unasked. */
const ORDERED_UNASKED = 200_000;

export interface FolderFacts {
  /** Whether the folder goes on beyond the node's first few pages. Undefined until that is known. */
  isLong: boolean | undefined;
  isTop: boolean;
  hasSubfolders: boolean;
  /** The top folder has more objects with no path than are at hand. */
  lacksUnfiled: boolean;
  /** The person has typed a filter, or chosen an order. */
  isNarrowedOrSorted: boolean;
  /** The filter tests an attribute. */
  hasCondition: boolean;
  /** The person is, or would be, kept waiting for the node's pages. */
  isSlow: boolean;
  index: IndexStatus;
}

export interface Sources {
  /** `preview`: the index gives them until the node has answered. */
  rows: 'node' | 'index' | 'preview';
  /** The node's pages cannot give the right order or all matches. */
  needsIndex: boolean;
  /** The index is to be read if the container has at most this many objects. */
  readIndexUpTo?: number;
  /** The index holds the whole container. */
  isIndexed: boolean;
  /** Where the top folder's objects with no path come from, once that is known. */
  unfiled?: 'index' | 'scan';
}

/**
 * The choice between a node and the index. A folder's first rows come from the node, and a short folder is filtered
 * and sorted as it is. A long one is taken from the index, which also gives the sizes of subfolders.
 */
export function chooseSources(facts: FolderFacts): Sources {
  const { isLong, isTop, isNarrowedOrSorted, index } = facts;
  const isIndexed = index.readAt !== undefined && !index.limited;
  const isReading = index.state === 'reading';
  const needsIndex = isLong === true || facts.hasCondition;
  const hasUnfiled = isReading || (isIndexed && index.state !== 'failed');

  let readIndexUpTo: number | undefined;
  if (needsIndex) readIndexUpTo = isNarrowedOrSorted ? Infinity : ORDERED_UNASKED;
  else if (isLong === false && (facts.hasSubfolders || (isTop && hasUnfiled))) readIndexUpTo = SMALL_INDEX;

  let rows: Sources['rows'] = 'node';
  if (isIndexed && (needsIndex || facts.lacksUnfiled)) rows = 'index';
  else if (needsIndex && isNarrowedOrSorted && (isReading || index.objects > 0)) rows = 'index';
  else if (isIndexed && isLong === undefined && facts.isSlow) rows = 'preview';

  const unfiled = !isTop || isLong === undefined ? undefined : hasUnfiled ? 'index' : 'scan';
  return { rows, needsIndex, readIndexUpTo, isIndexed, unfiled };
}
