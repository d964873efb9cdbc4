import { aboutOf } from '../../../inspect/log/about.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';

/** Calls that name no action count as one while each starts within this long of the end of those before it. */
const PAUSE_MS = 300;

export interface GroupRow {
  kind: 'group';
  id: string;
  label: string;
  /** Newest first. */
  calls: LoggedCall[];
  open: boolean;
}

export type Row = GroupRow | { kind: 'call'; id: string; call: LoggedCall; group?: string };

/** The ID of each call's group: its action's, or one for its burst of calls. */
function groupIdsOf(newestFirst: readonly LoggedCall[]): Map<LoggedCall, string> {
  const ids = new Map<LoggedCall, string>();
  const bursts = new Map<string | undefined, { id: string; endsAt: number }>();
  for (const call of newestFirst.toReversed()) {
    const { action, source, startedAt, durationMs = 0 } = call;
    const last = bursts.get(source);
    const burst = last && startedAt <= last.endsAt + PAUSE_MS ? last : { id: `from ${call.id}`, endsAt: 0 };
    ids.set(call, action ? `action ${action.id}` : burst.id);
    if (!action) bursts.set(source, { id: burst.id, endsAt: Math.max(burst.endsAt, startedAt + durationMs) });
  }
  return ids;
}

/** Names a burst after the weightiest thing that it did. */
function labelOf(calls: readonly LoggedCall[]): string {
  const first = (pattern: RegExp): LoggedCall | undefined =>
    calls.findLast(({ method }) => pattern.test(method));
  if (first(/\/(Put|Delete|Set|Remove)/)) return 'Write';
  const read = first(/^ObjectService\/Get/);
  if (read) return `Read ${aboutOf(read).path ?? 'an object'}`;
  return first(/\/Search/) ? 'List' : 'Look up';
}

/** A row for each call, newest first. With `isOpen`, the calls of a group stand under a heading, where its newest would be. */
export function rowsOf(newestFirst: readonly LoggedCall[], isOpen?: (groupId: string) => boolean): Row[] {
  if (!isOpen) return newestFirst.map((call) => ({ kind: 'call', id: call.id, call }));
  const ids = groupIdsOf(newestFirst);
  const groups = new Map<string, LoggedCall[]>();
  for (const call of newestFirst) {
    const id = ids.get(call) ?? call.id;
    const calls = groups.get(id) ?? [];
    groups.set(id, calls);
    calls.push(call);
  }
  return [...groups].flatMap(([id, calls]): Row[] => {
    const group = calls.length > 1 ? id : undefined;
    const rows = calls.map((call): Row => ({ kind: 'call', id: call.id, call, group }));
    if (!group) return rows;
    const open = isOpen(id);
    return [
      { kind: 'group', id, label: calls[0]?.action?.label ?? labelOf(calls), calls, open },
      ...(open ? rows : []),
    ];
  });
}
