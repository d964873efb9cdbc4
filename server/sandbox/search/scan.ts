import { messageOf } from '../../../src/neofs/errors.ts';
import { MatchType } from '../../../src/neofs/gen/object/types_pb.ts';
import { type Filter, integerOf, isNumeric } from '../../../src/neofs/search/terms.ts';
import type { Refusal } from '../calls/refusal.ts';
import { ID_BYTES } from '../data/object-table.ts';
import type { ContainerView } from '../objects/container-view.ts';
import {
  type Fields,
  fieldValue,
  FLAG_VALUE,
  integerBytes,
  keyStem,
  PHYSICAL,
  ROOT,
  textBytes,
} from './fields.ts';

const INTEGER_BYTES = 33;

export const isFlag = ({ key }: Filter): boolean => key === ROOT || key === PHYSICAL;

/** The two flags are stored as a value like any other. */
export const withPlainFlags = (filters: readonly Filter[]): Filter[] =>
  filters.map((filter) =>
    isFlag(filter) ? { ...filter, matchType: MatchType.STRING_EQUAL, value: FLAG_VALUE } : filter,
  );

export function matches({ matchType, key, value: wanted }: Filter, fields: Fields): boolean {
  const value = fieldValue(fields, key);
  if (matchType === MatchType.NOT_PRESENT) return value === undefined && !key.startsWith('$Object:');
  if (value === undefined) return false;
  if (matchType === MatchType.STRING_EQUAL) return value === wanted;
  if (matchType === MatchType.STRING_NOT_EQUAL) return value !== wanted;
  if (matchType === MatchType.COMMON_PREFIX) return value.startsWith(wanted);
  const [number, bound] = [integerOf(value), integerOf(wanted)];
  if (number === undefined || bound === undefined) return false;
  if (matchType === MatchType.NUM_GT) return number > bound;
  if (matchType === MatchType.NUM_GE) return number >= bound;
  return matchType === MatchType.NUM_LT ? number < bound : matchType === MatchType.NUM_LE && number <= bound;
}

export interface Query {
  filters: readonly Filter[];
  /** Decoded: the index entry to go on after. */
  after?: Buffer;
  count: number;
  /** After this many entries in a row that do not match, a node gives up and answers with nothing. */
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
  if (lead && !isNumeric(lead) && entry.at(-ID_BYTES - 1) !== 0)
    throw refuse('invalid cursor: wrong value-OID delimiter');
  return entry;
}

function startOf(lead: Filter, refuse: (why: string) => Refusal): Buffer {
  const { key, matchType, value } = lead;
  const lowerBound = matchType === MatchType.NUM_GT || matchType === MatchType.NUM_GE;
  if (lowerBound) return Buffer.concat([keyStem(key), integerBytes(integerOf(value) ?? 0n)]);
  if (isNumeric(lead) || matchType === MatchType.STRING_NOT_EQUAL) return keyStem(key);
  try {
    return Buffer.concat([keyStem(key), textBytes(key, value)]);
  } catch (error) {
    throw refuse(`invalid primary filter: ${messageOf(error)}`);
  }
}

/** One page, read off the index as a node reads it: the first miss on the leading key ends the search. */
export function scan(
  view: ContainerView,
  { filters, after, count, scanLimit }: Query,
  refuse: (why: string) => Refusal,
): { hits: Hit[]; more: boolean; gaveUp?: true } {
  const { table, container } = view;
  const lead = leadOf(filters);
  const leading = filters.filter(({ key }) => key === lead?.key);
  const entries = lead
    ? table.entries(container, isNumeric(lead) ? 'integer' : 'text', lead.key, after ?? startOf(lead, refuse))
    : table.ids(container, after);
  const hits: Hit[] = [];
  let [misses, begun] = [0, false];
  for (const entry of entries) {
    if (after?.equals(entry)) continue;
    if (++misses > scanLimit) return { hits: [], more: false, gaveUp: true };
    const id = entry.subarray(-ID_BYTES);
    const fields = view.live(id)?.fields;
    if (!fields) continue;
    const missed = leading.findIndex((filter) => !matches(filter, fields));
    begun ||= missed !== 0;
    const matchType = leading[missed]?.matchType;
    if (matchType === MatchType.STRING_NOT_EQUAL || (matchType === MatchType.NUM_GT && !begun)) continue;
    if (missed >= 0) break;
    if (!filters.every((filter) => matches(filter, fields))) continue;
    if (hits.length === count) return { hits, more: true };
    hits.push({ id, fields, entry });
    misses = 0;
  }
  return { hits, more: false };
}
