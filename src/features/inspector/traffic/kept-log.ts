import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { LOG_FORMAT, readLog, writtenCall } from '../../../inspect/log/log-file.ts';
import { withoutTokens } from '../../../inspect/log/redact.ts';
import { tryOrUndefined } from '../../../lib/input.ts';
import { createStore, storageProblem } from '../../../lib/store.ts';
import { recordCall, trafficStore } from '../../../shared/shell/traffic.ts';
import { KEPT_LOG_KEY } from './kept-log-key.ts';

/** A browser gives a tab about five million characters. */
const MAX_CHARACTERS = 2_000_000;
const SAVE_MS = 1000;

/** Whether the log is kept in this tab's own storage, which outlasts a reload and ends with the tab. */
export const keepingStore = createStore(false);

const written = new WeakMap<LoggedCall, string>();
let timer: ReturnType<typeof setTimeout> | undefined;
let unsubscribe: (() => void) | undefined;

const newestFirst = (): LoggedCall[] =>
  trafficStore
    .get()
    .calls.filter(({ durationMs }) => durationMs !== undefined)
    .sort((a, b) => b.startedAt - a.startedAt);

/** Stores the calls whose tokens have been taken out. It must not wait, since it also runs as the page closes. */
function store(): void {
  let room = MAX_CHARACTERS;
  const calls = newestFirst()
    .flatMap((call) => written.get(call) ?? [])
    .filter(({ length }) => (room -= length + 1) >= 0);
  const text = `{"format":"${LOG_FORMAT.name}","version":${LOG_FORMAT.version},"calls":[${calls.reverse().join()}]}`;
  try {
    if (keepingStore.get()) sessionStorage.setItem(KEPT_LOG_KEY, text);
  } catch {
    keepLog(false);
    storageProblem.set('This browser’s storage is full or turned off, so the log cannot be kept.');
  }
}

async function prepare(): Promise<void> {
  let room = MAX_CHARACTERS;
  for (const call of newestFirst()) {
    const text = written.get(call) ?? JSON.stringify(writtenCall(await withoutTokens(call)));
    // One call may not push out all the others.
    if (text.length > MAX_CHARACTERS / 4) continue;
    written.set(call, text);
    if ((room -= text.length) < 0) break;
  }
  timer ??= setTimeout(() => {
    timer = undefined;
    store();
  }, SAVE_MS);
}

export function keepLog(keep: boolean): void {
  keepingStore.set(keep);
  unsubscribe?.();
  removeEventListener('pagehide', store);
  if (!keep) return void tryOrUndefined(() => sessionStorage.removeItem(KEPT_LOG_KEY));
  unsubscribe = trafficStore.subscribe(() => void prepare());
  addEventListener('pagehide', store);
  void prepare().then(store);
}

/** Puts the calls from before a reload back into the log, and goes on keeping it. */
export function restoreLog(text: string): void {
  for (const call of tryOrUndefined(() => readLog(text)) ?? []) recordCall(call);
  keepLog(true);
}
