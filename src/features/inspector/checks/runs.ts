import type { CaseResult } from '../../../conformance/report.ts';
import { isAbort } from '../../../neofs/errors.ts';
import { createStore } from '../../../neofs/store.ts';
import { onTokensErased } from '../../../session/account.ts';

export interface Run {
  results: CaseResult[];
  /** Set while it goes on. */
  stop?: () => void;
  /** What it does after the last result, or left behind. */
  note?: string;
  error?: unknown;
}

/** By scope and name. A run goes on while the person looks at other pages. */
export const runsStore = createStore<Record<string, Run | undefined>>({});

export interface Reporter {
  signal: AbortSignal;
  onResult(result: CaseResult): void;
  onNote(note: string | undefined): void;
}

export async function startRun(key: string, work: (reporter: Reporter) => Promise<unknown>): Promise<void> {
  const controller = new AbortController();
  let run: Run = { results: [] };
  const change = (changes: Partial<Run>): void => {
    run = { ...run, ...changes };
    runsStore.update((all) => ({ ...all, [key]: run }));
  };
  change({ stop: () => controller.abort() });
  try {
    await work({
      signal: controller.signal,
      onResult: (result) => change({ results: [...run.results, result] }),
      onNote: (note) => change({ note }),
    });
  } catch (error) {
    if (!isAbort(error)) change({ error });
  }
  change({ stop: undefined });
}

onTokensErased(() => {
  for (const run of Object.values(runsStore.get())) run?.stop?.();
  runsStore.set({});
});
