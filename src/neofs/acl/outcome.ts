import { Action, type EACLRecord, type Operation } from '../gen/acl/types_pb.ts';
import { allows, FINAL_BIT, hasBit } from './basic.ts';
import { contradiction, liveFilters } from './conditions.ts';
import { STRANGER, subjectsOf, takesIn } from './rules.ts';

export interface AccessSetup {
  basicAcl: number;
  owner: string;
  records: readonly EACLRecord[];
}

/** The result of one operation for one sender, over all possible objects. */
export interface Outcome {
  verdict: 'allowed' | 'denied' | 'depends';
  /** Records with filters, in order, that decide first where they match. */
  exceptions: number[];
  /** What decides the rest: a record's index, or the reason that none does. */
  rest: number | 'basic' | 'final' | 'no-match';
  restAllowed: boolean;
}

/** `subject` is an address, or `STRANGER`. */
export function outcomeFor(
  { basicAcl, owner, records }: AccessSetup,
  subject: string,
  operation: Operation,
): Outcome {
  const exceptions: number[] = [];
  const allowsAt = (index: number): boolean => records[index]?.action === Action.ALLOW;
  const end = (rest: Outcome['rest'], restAllowed: boolean): Outcome => {
    // Filters that come last and agree with the rest change nothing.
    const telling = exceptions.slice(
      0,
      exceptions.findLastIndex((index) => allowsAt(index) !== restAllowed) + 1,
    );
    const verdict = telling.length > 0 ? 'depends' : restAllowed ? 'allowed' : 'denied';
    return { verdict, exceptions: telling, rest, restAllowed };
  };
  if (!allows(basicAcl, operation, subject === owner ? 'owner' : 'others')) return end('basic', false);
  if (hasBit(basicAcl, FINAL_BIT)) return end('final', true);
  for (const [index, record] of records.entries()) {
    if (record.operation !== operation || !takesIn(subjectsOf(record, owner), subject, owner)) continue;
    const filters = liveFilters(record);
    if (filters?.length === 0) return end(index, allowsAt(index));
    if (filters && !contradiction(filters)) exceptions.push(index);
  }
  return end('no-match', true);
}

/** The owner, strangers, and then each account that the records name. */
export const everyoneIn = (owner: string, records: readonly EACLRecord[]): string[] => [
  ...new Set([owner, STRANGER, ...records.flatMap((record) => subjectsOf(record, owner))]),
];
