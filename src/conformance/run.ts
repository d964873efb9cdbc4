import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { whyFailureIsDropped } from '../neofs/compat/dropped-calls.ts';
import { CallError, TransportError } from '../neofs/errors.ts';
import { type Answer, answerOfFailure, meets, printAnswer, printExpected } from './harness/answer.ts';
import { type Case, expectedOf, type Group, reasonToSkip } from './harness/case.ts';
import { removeContainers } from './harness/clean-up.ts';
import { createWorld, type World } from './harness/world.ts';
import type { CaseResult } from './report.ts';

export interface SuiteOptions extends Abortable {
  /** Called with each result, in the order of the suite. */
  onResult?: (result: CaseResult) => void;
  /** Called when the cases are over, and their containers are being removed. */
  onCleanup?: () => void;
}

export interface SuiteReport {
  results: CaseResult[];
  /** Containers that could not be removed. */
  leftovers: string[];
}

async function runCase(
  group: string,
  subject: Case,
  world: World,
  onStall: (error: Error) => void,
): Promise<CaseResult> {
  const { name } = subject;
  const skip = (actual: string): CaseResult => ({
    group,
    name,
    verdict: 'skipped',
    expected: '',
    actual,
    seconds: 0,
  });
  const reason = reasonToSkip(subject, world);
  if (reason) return skip(reason);
  const started = performance.now();
  let answer: Answer;
  let callId: string | undefined;
  let dropped: string | undefined;
  try {
    const value = await subject.ask(world);
    answer = { status: 0, text: ['string', 'number'].includes(typeof value) ? String(value) : '' };
  } catch (error) {
    answer = answerOfFailure(error);
    dropped = whyFailureIsDropped(world.owner.capabilities, error);
    if (error instanceof CallError) callId = error.callId;
    if (error instanceof TransportError && error.fault === 'stalled') onStall(error);
  }
  const allowed = expectedOf(subject, world);
  const isMet = allowed.some((each) => meets(answer, each));
  if (dropped && !isMet) return skip(dropped);
  return {
    group,
    name,
    verdict: isMet ? 'passed' : 'failed',
    expected: [...new Set(allowed.map(printExpected))].join(' or '),
    actual: printAnswer(answer),
    seconds: (performance.now() - started) / 1000,
    callId,
  };
}

/**
 * Runs the groups side by side, since most of their time goes to waiting for the chain.
 * When stopped, it still removes its containers, and resolves with the results so far.
 */
export async function runGroups(
  client: NeoFSClient,
  groups: readonly Group[],
  { signal, onResult, onCleanup }: SuiteOptions = {},
): Promise<SuiteReport> {
  // After one call has stalled the rest fail at once, instead of each waiting for its own timeout.
  const stall = new AbortController();
  const world = await createWorld(client, AbortSignal.any([stall.signal, ...(signal ? [signal] : [])]));
  const pending = groups.flatMap(({ name, cases }) => {
    let previous: Promise<unknown> = Promise.resolve();
    return cases.map((subject) => {
      const next = previous.then(async () => {
        if (signal?.aborted) return undefined;
        const result = await runCase(name, subject, world, (error) => stall.abort(error));
        return signal?.aborted ? undefined : result;
      });
      previous = next;
      return next;
    });
  });
  const results: CaseResult[] = [];
  let leftovers: string[];
  try {
    for (const next of pending) {
      const result = await next;
      if (!result) continue;
      results.push(result);
      onResult?.(result);
    }
    onCleanup?.();
  } finally {
    await Promise.all(pending);
    leftovers = await removeContainers(world.uncancellable(world.owner), [...world.containerIds]);
  }
  return { results, leftovers };
}
