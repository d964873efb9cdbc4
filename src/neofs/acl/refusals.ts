import type { Capabilities } from '../capabilities.ts';
import { type EACLRecord, MatchType, Role } from '../gen/acl/types_pb.ts';
import { isNumeric } from './conditions.ts';
import { decimalOf } from './decide.ts';

/** Why a network would not store this record. The Inner Ring gives no reason of its own: the change just never appears. */
export function refusalOf(
  { targets, filters, comment }: EACLRecord,
  { numericMatchers }: Pick<Capabilities, 'numericMatchers'> = { numericMatchers: true },
): string | undefined {
  if (targets.some(({ role }) => role === Role.SYSTEM))
    return 'The network refuses a rule for the role “system”: what nodes may do is fixed.';
  if (comment.includes('\0')) return 'The network refuses a comment that holds a zero byte.';
  for (const { key, matchType, value } of filters) {
    if (matchType >= MatchType.NOT_PRESENT && !numericMatchers)
      return 'This network knows only the comparisons “is” and “is not”.';
    if (matchType === MatchType.NOT_PRESENT && value)
      return `The condition that ${key} is missing cannot have a value.`;
    if (isNumeric(matchType) && decimalOf(value) === undefined)
      return `${key} is compared as a number, but “${value}” is not a whole number.`;
  }
  return undefined;
}
