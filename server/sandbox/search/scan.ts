import { messageOf } from '../../../src/neofs/errors.ts';
import { MatchType } from '../../../src/neofs/gen/object/types_pb.ts';
import { type Filter, integerOf } from '../../../src/neofs/search/terms.ts';
import type { Refusal } from '../calls/refusal.ts';
import type { ContainerView } from '../objects/container-view.ts';
import { includes, indexesIn, type NodeSet, only } from '../state/node-set.ts';
import { ID_BYTES, type ObjectRecord } from '../state/object-table.ts';
import {
  ASSOCIATE,
  type Fields,
  fieldValue,
  integerBytes,
  keyStem,
  PAYLOAD_HASH,
  readValue,
} from '../state/search-fields.ts';
import { isNumeric, matches, matchesEntry } from './matching.ts';

const INTEGER_BYTES = 33;

export interface Query {
  filters: readonly Filter[];
  /** The index entry to go on after: a decoded cursor, or `startOf` the leading filter. */
  after?: Buffer;
  count: number;
  /** After this many entries in a row that do not match, a node gives up and adds nothing to the answer. */
  scanLimit: number;
}

export interface Hit {
  id: Buffer;
  fields: Fields;
  entry: Buffer;
}

/** The filter whose index is walked. With none, objects are walked by ID. */
export const leadOf = ([first]: readonly Filter[]): Filter | undefined =>
  first?.matchType === MatchType.NOT_PRESENT ? undefined : first;

export function decodeCursor(
  cursor: string,
  lead: Filter | undefined,
  refuse: (why: string) => Refusal,
): Buffer {
  const entry = Buffer.from(cursor, 'base64');
  if (entry.toString('base64') !== cursor) throw refuse('invalid cursor: decode Base64: illegal base64 data');
  const stem = lead ? keyStem(lead.key) : Buffer.alloc(0);
  const valueLength = entry.length - stem.length - ID_BYTES;
  const fits = !lead ? valueLength === 0 : isNumeric(lead) ? valueLength === INTEGER_BYTES : valueLength >= 2;
  if (!fits) throw refuse(`invalid cursor: wrong len ${entry.length}`);
  if (!entry.subarray(0, stem.length).equals(stem)) throw refuse('invalid cursor: wrong primary attribute');
  if (lead && isNumeric(lead) && (entry[stem.length] ?? 0) > 1)
    throw refuse('invalid cursor: invalid sign byte');
  if (lead && !isNumeric(lead) && entry.at(-ID_BYTES - 1) !== 0)
    throw refuse('invalid cursor: wrong value-OID delimiter');
  return entry;
}

/**
 * After merging the answers of several nodes, 0.55 builds the cursor again, and gets it wrong for two keys: it writes
 * the ID over the hash, and an associated ID as text. The next page then repeats or skips rows, here as there.
 */
export function mergedCursor({ id, fields, entry }: Hit, { key }: Filter): Buffer {
  const stem = keyStem(key);
  if (key === PAYLOAD_HASH) return Buffer.concat([entry.subarray(0, stem.length + 1), id], entry.length);
  return key === ASSOCIATE ? Buffer.concat([stem, Buffer.from(`${fieldValue(fields, key)}\0`), id]) : entry;
}

/** The index entry at which a search with no cursor starts. */
export function startOf(lead: Filter, refuse: (why: string) => Refusal): Buffer {
  const { key, matchType, value } = lead;
  const lowerBound = matchType === MatchType.NUM_GT || matchType === MatchType.NUM_GE;
  if (lowerBound) return Buffer.concat([keyStem(key), integerBytes(integerOf(value) ?? 0n)]);
  if (isNumeric(lead) || matchType === MatchType.STRING_NOT_EQUAL) return keyStem(key);
  try {
    return Buffer.concat([keyStem(key), readValue(key, value)]);
  } catch (error) {
    throw refuse(`invalid primary filter: ${messageOf(error)}`);
  }
}

interface Page {
  hits: Hit[];
  more: boolean;
  gaveUp?: true;
}

/** One page from `nodes`, read off the index as each of them reads it: the first miss on the leading key ends the search. */
export function scan(view: ContainerView, query: Query, nodes: NodeSet): Page {
  const { filters, after, count, scanLimit } = query;
  const { table, container } = view;
  const lead = leadOf(filters);
  const leading = filters.filter(({ key }) => key === lead?.key);
  const others = filters.filter((filter) => !leading.includes(filter));
  const entries = lead
    ? table.entries(container, isNumeric(lead) ? 'integer' : 'text', lead.key, after)
    : table.ids(container, after);
  const hits: Hit[] = [];
  const misses: number[] = [];
  let begun = false;
  for (const entry of nodes ? entries : []) {
    if (after?.equals(entry)) continue;
    const id = entry.subarray(-ID_BYTES);
    const record = table.record(container, id) as ObjectRecord;
    const { fields } = record;
    // The leading filter comes first, so a deleted object ends a search as any other does.
    const missed = lead ? leading.findIndex((filter) => !matchesEntry(filter, fields, lead)) : -1;
    begun ||= missed !== 0;
    const matchType = leading[missed]?.matchType;
    const isPassed = matchType === MatchType.STRING_NOT_EQUAL || (matchType === MatchType.NUM_GT && !begun);
    if (missed >= 0 && !isPassed) break;
    const isMatch = missed < 0 && others.every((filter) => matches(filter, fields));
    const found = isMatch ? view.holdersOf(id, record) & nodes : 0;
    if (found && hits.length === count) return { hits, more: true };
    if (found) hits.push({ id, fields, entry });
    for (const index of indexesIn((record.holders | record.garbage) & nodes)) {
      misses[index] = includes(found, index) ? 0 : (misses[index] ?? 0) + 1;
      if (misses[index] >= scanLimit) return { ...scan(view, query, nodes & ~only(index)), gaveUp: true };
    }
  }
  return { hits, more: false };
}
