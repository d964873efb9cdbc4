import { Action, type EACLRecord, type EACLRecord_Filter, type Operation } from '../gen/acl/types_pb.ts';
import { allows, FINAL_BIT, hasBit } from './basic.ts';
import { contradiction, impliesAll, liveFilters } from './conditions.ts';
import { subjectsOf, takesIn } from './rules.ts';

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

const MAX_COMPARED = 50;

/** `subject` is an address, or `STRANGER` for anyone whom no rule names. */
export function outcomeFor(
  { basicAcl, owner, records }: AccessSetup,
  subject: string,
  operation: Operation,
): Outcome {
  const exceptions: number[] = [];
  const earlier: EACLRecord_Filter[][] = [];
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
    if (!filters || contradiction(filters) || earlier.some((each) => impliesAll(filters, each))) continue;
    exceptions.push(index);
    // A link to many files has a rule for each, and comparing every pair of them would be slow.
    if (earlier.length < MAX_COMPARED) earlier.push(filters);
  }
  return end('no-match', true);
}
