import type { EACLRecord } from '../gen/acl/types_pb.ts';
import { ruleKey } from './rules.ts';

export interface RuleChange {
  change: 'kept' | 'added' | 'removed' | 'moved';
  record: EACLRecord;
  /** Its places in the old table and in the new one. */
  from?: number;
  to?: number;
}

/** Both tables as one list in the new one's order, with as many records as possible kept. */
export function diffRules(before: readonly EACLRecord[], after: readonly EACLRecord[]): RuleChange[] {
  const a = before.map(ruleKey);
  const b = after.map(ruleKey);
  const width = b.length + 1;
  const common = new Uint16Array((a.length + 1) * width);
  const at = (i: number, j: number): number => common[i * width + j] as number;
  for (let i = a.length - 1; i >= 0; i--)
    for (let j = b.length - 1; j >= 0; j--)
      common[i * width + j] = a[i] === b[j] ? at(i + 1, j + 1) + 1 : Math.max(at(i + 1, j), at(i, j + 1));

  const changes: RuleChange[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (a[i] === b[j]) changes.push({ change: 'kept', record: after[j] as EACLRecord, from: i++, to: j++ });
    else if (j === b.length || (i < a.length && at(i + 1, j) >= at(i, j + 1)))
      changes.push({ change: 'removed', record: before[i] as EACLRecord, from: i++ });
    else changes.push({ change: 'added', record: after[j] as EACLRecord, to: j++ });
  }

  const removed = new Set(changes.filter(({ change }) => change === 'removed'));
  for (const added of changes.filter(({ change }) => change === 'added')) {
    const twin = [...removed].find(({ from = 0 }) => a[from] === b[added.to ?? 0]);
    if (!twin) continue;
    removed.delete(twin);
    Object.assign(added, { change: 'moved', from: twin.from });
  }
  return changes.filter((each) => each.change !== 'removed' || removed.has(each));
}
