import type { CaseResult } from '../../../conformance/report.ts';
import { createStore } from '../../../lib/store.ts';
import { isAbort } from '../../../neofs/errors.ts';
import { onTokensErased } from '../../../shared/account/account.ts';

export interface Run {
  results: CaseResult[];
  /** How many results a whole run has. */
  total: number;
  /** Set while the run is in progress. */
  stop?: () => void;
  /** A status line about cleaning up after the last result. */
  note?: string;
  error?: unknown;
}

/** Runs by network, account and name. They continue while the person is on other pages. */
export const runsStore = createStore<Record<string, Run | undefined>>({});

export interface Reporter {
  signal: AbortSignal;
  onResult: (result: CaseResult) => void;
  onCleanup: () => void;
  onLeftovers: (containerIds: readonly string[]) => void;
}

const describeLeftovers = (ids: readonly string[]): string | undefined =>
  ids.length > 0 ? `These containers could not be removed: ${ids.join(', ')}` : undefined;

export async function startRun(
  key: string,
  total: number,
  work: (reporter: Reporter) => Promise<unknown>,
): Promise<void> {
  const controller = new AbortController();
  let run: Run = { results: [], total };
  const change = (changes: Partial<Run>): void => {
    run = { ...run, ...changes };
    runsStore.update((all) => ({ ...all, [key]: run }));
  };
  change({ stop: () => controller.abort() });
  try {
    await work({
      signal: controller.signal,
      onResult: (result) => change({ results: [...run.results, result] }),
      onCleanup: () => change({ note: 'Removing its containers…' }),
      onLeftovers: (ids) => change({ note: describeLeftovers(ids) }),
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
