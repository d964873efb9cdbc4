import { numberToBytesBE } from '@noble/curves/utils.js';
import { type Bytes, compareBytes, concat, fromBase64, toBase64, utf8 } from '../../lib/bytes.ts';
import { MatchType } from '../gen/object/types_pb.ts';
import { idBytes } from '../messages/ids.ts';
import {
  type Filter,
  isNumeric,
  MAX_MAGNITUDE,
  MAX_PAGE_ROWS,
  type SearchPage,
  type SearchRequest,
} from './terms.ts';

/** A match that was found without SearchV2. `read` gives `''` for an attribute that it lacks. */
interface Match {
  objectId: string;
  read: (key: string) => string;
}

export type OrderedMatch = Match & { indexKey: Bytes };

/** Built as a node builds its cursor, so that callers cannot tell the two apart. */
function indexKeyOf({ objectId, read }: Match, lead: Filter | undefined): Bytes {
  const id = idBytes(objectId);
  if (!lead || lead.matchType === MatchType.NOT_PRESENT) return id;
  if (!isNumeric(lead)) return concat([utf8(`${lead.key}\0${read(lead.key)}\0`), id]);
  const number = BigInt(read(lead.key));
  return concat([
    utf8(`${lead.key}\0`),
    Uint8Array.of(number < 0n ? 0 : 1),
    numberToBytesBE(number < 0n ? MAX_MAGNITUDE + number : number, 32),
    id,
  ]);
}

export const inNodeOrder = (matches: readonly Match[], lead: Filter | undefined): OrderedMatch[] =>
  matches
    .map((match) => ({ ...match, indexKey: indexKeyOf(match, lead) }))
    .sort((a, b) => compareBytes(a.indexKey, b.indexKey));

/** The page that a node with these matches would give. */
export function pageOf(
  matches: readonly OrderedMatch[],
  { filters: [lead], attributes = [], cursor = '', count = MAX_PAGE_ROWS }: SearchRequest,
): Omit<SearchPage, 'incomplete'> {
  const after = fromBase64(cursor);
  const rest = matches.filter(({ indexKey }) => compareBytes(indexKey, after) > 0);
  const last = rest.length > count ? rest[count - 1] : undefined;
  const numericKey = lead && isNumeric(lead) && lead.key;
  return {
    rows: rest.slice(0, count).map(({ objectId, read }) => ({
      objectId,
      values: attributes.map((key) => (key === numericKey ? String(BigInt(read(key))) : read(key))),
    })),
    cursor: last ? toBase64(last.indexKey) : '',
  };
}
