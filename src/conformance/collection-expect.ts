import { callFailed, type LoggedCall } from '../inspect/log/call-log.ts';
import { leavesOf } from '../inspect/log/diff.ts';
import { loggedJson } from '../inspect/log/logged.ts';
import type { Expectation } from './collection.ts';

/** The values of a call's replies by path. Where several replies have one path, the first counts. */
export async function replyValues(call: LoggedCall): Promise<Map<string, string>> {
  const replies = await loggedJson(call, 'replies', { defaults: true });
  return new Map(replies.toReversed().flatMap((reply) => [...leavesOf(reply)]));
}

export function describeAnswer({ status, grpcStatus, message, cancelled }: LoggedCall): string {
  if (cancelled) return 'no answer, as the call was cancelled';
  if (status === undefined) return message ?? `gRPC status ${grpcStatus} with no reply`;
  return `status ${status}${message ? ` (${message})` : ''}`;
}

function statusProblem(call: LoggedCall, { status, grpcStatus }: Expectation): string | undefined {
  if (grpcStatus !== undefined && call.grpcStatus !== grpcStatus) return `gRPC status ${grpcStatus}`;
  if (grpcStatus && status === undefined) return undefined;
  const wanted = status ?? 0;
  // A reply may say OK and still fail a check, or be followed by a broken stream.
  const met =
    wanted > 1
      ? call.status === wanted
      : (call.status ?? 0) === wanted && !callFailed(call) && !call.cancelled;
  return met ? undefined : `status ${wanted}`;
}

/** Each way in which an answer is not the expected one. */
export function unmetExpectations(
  call: LoggedCall,
  values: Map<string, string>,
  expect: Expectation,
): string[] {
  const status = statusProblem(call, expect);
  if (status) return [`Expected ${status}, got ${describeAnswer(call)}.`];
  const problems = Object.entries(expect.fields ?? {}).flatMap(([path, wanted]) => {
    const found = values.get(path);
    if (found === String(wanted)) return [];
    return `Expected ${path} to be “${wanted}”, ${found === undefined ? 'but the reply has no such field' : `got “${found}”`}.`;
  });
  if (expect.message && !call.message?.includes(expect.message))
    problems.push(`Expected a message with “${expect.message}”, got ${describeAnswer(call)}.`);
  return problems;
}
