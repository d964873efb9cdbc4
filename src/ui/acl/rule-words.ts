import { decimalOf } from '../../neofs/acl/decide.ts';
import { accountsOf, HEADER_FIELDS, listOf, PAYLOAD_LENGTH, plainOperation } from '../../neofs/acl/rules.ts';
import {
  Action,
  type EACLRecord,
  type EACLRecord_Filter,
  HeaderType,
  MatchType,
  Role,
} from '../../neofs/gen/acl/types_pb.ts';
import { formatCount, shortId } from '../format.ts';
import { visibleText } from '../visible-text.tsx';

export const MATCH_WORDS = new Map([
  [MatchType.STRING_EQUAL, 'is'],
  [MatchType.STRING_NOT_EQUAL, 'is not'],
  [MatchType.NOT_PRESENT, 'is missing'],
  [MatchType.NUM_GT, 'is above'],
  [MatchType.NUM_GE, 'is at least'],
  [MatchType.NUM_LT, 'is below'],
  [MatchType.NUM_LE, 'is at most'],
]);
const ROLE_WORDS: Partial<Record<Role, string>> = {
  [Role.USER]: 'the owner',
  [Role.OTHERS]: 'others',
  [Role.SYSTEM]: 'nodes',
};
const MAX_NAMED = 4;

export function conditionOf({ headerType, key, matchType, value }: EACLRecord_Filter): string {
  const field = headerType === HeaderType.OBJECT && HEADER_FIELDS.get(key);
  const subject = field
    ? `the ${field}`
    : `${headerType === HeaderType.OBJECT ? '' : 'the request header '}${visibleText(key)}`;
  const bytes = field && key === PAYLOAD_LENGTH ? decimalOf(value) : undefined;
  const shown = bytes !== undefined ? formatCount(bytes, 'byte') : `“${visibleText(value)}”`;
  return `${subject} ${MATCH_WORDS.get(matchType) ?? 'is compared in an unknown way with'}${matchType === MatchType.NOT_PRESENT ? '' : ` ${shown}`}`;
}

export const conditionsOf = ({ filters }: EACLRecord): string => filters.map(conditionOf).join(' and ');

/** "Others may not download when Class is “secret”." */
export function sentenceOf(record: EACLRecord): string {
  const names = record.targets.flatMap((target) => {
    const accounts = accountsOf(target);
    return accounts.length > 0 ? accounts.map(shortId) : (ROLE_WORDS[target.role] ?? []);
  });
  if (names.length > MAX_NAMED) names.splice(MAX_NAMED - 1, Infinity, `${names.length - MAX_NAMED + 1} more`);
  const who = listOf(names) || 'nobody';
  const may = record.action === Action.ALLOW ? 'may' : 'may not';
  const when = record.filters.length > 0 ? ` when ${conditionsOf(record)}` : '';
  return `${who.charAt(0).toUpperCase()}${who.slice(1)} ${may} ${plainOperation(record.operation)}${when}.`;
}
