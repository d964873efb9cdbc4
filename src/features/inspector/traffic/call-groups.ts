import type { LoggedCall } from '../../../inspect/log/call-log.ts';

export interface GroupRow {
  kind: 'group';
  id: string;
  label: string;
  /** Newest first. */
  calls: LoggedCall[];
  open: boolean;
}

export type Row = GroupRow | { kind: 'call'; id: string; call: LoggedCall; group?: string };

/** A row for each call, newest first. The calls of one action stand together under a heading, where its newest would be. */
export function rowsOf(newestFirst: readonly LoggedCall[], isOpen?: (actionId: string) => boolean): Row[] {
  const groups = new Map<string, LoggedCall[]>();
  for (const call of newestFirst) {
    const key = isOpen && call.action ? `action ${call.action.id}` : call.id;
    const calls = groups.get(key) ?? [];
    groups.set(key, calls);
    calls.push(call);
  }
  return [...groups.values()].flatMap((calls): Row[] => {
    const action = isOpen && calls.length > 1 ? calls[0]?.action : undefined;
    const rows = calls.map((call): Row => ({ kind: 'call', id: call.id, call, group: action?.id }));
    if (!action) return rows;
    const open = isOpen?.(action.id) ?? true;
    return [{ kind: 'group', ...action, calls, open }, ...(open ? rows : [])];
  });
}
