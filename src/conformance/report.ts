import type { CheckOutcome } from './collections/run.ts';

export interface CaseResult {
  group: string;
  name: string;
  verdict: 'passed' | 'failed' | 'skipped';
  /** Empty for a skipped case and for a check of a collection, where `actual` is enough. */
  expected: string;
  /** The node's answer, or why the case was skipped. */
  actual: string;
  seconds: number;
  /** The record of the call that was refused, if one was. */
  callId?: string;
}

export const resultOfCheck = (
  group: string,
  { name, passed, skipped, detail, call }: CheckOutcome,
): CaseResult => ({
  group,
  name,
  verdict: skipped ? 'skipped' : passed ? 'passed' : 'failed',
  expected: '',
  actual: detail,
  seconds: (call?.durationMs ?? 0) / 1000,
  callId: call?.id,
});

export function tally(results: readonly CaseResult[]): Record<CaseResult['verdict'], number> {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const { verdict } of results) counts[verdict]++;
  return counts;
}
