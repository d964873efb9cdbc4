import * as v from 'valibot';
import { jsonPath } from '../../inspect/formats/field-paths.ts';
import { callFailed, type LoggedCall } from '../../inspect/log/call-log.ts';
import { leavesOf } from '../../inspect/log/diff.ts';
import { loggedJson, schemaOf } from '../../inspect/log/logged.ts';
import { failureText } from '../../inspect/log/reason.ts';
import { closedObject } from '../../lib/shape-mistakes.ts';
import { COMPARISONS, comparisonsIn, describeComparison, WantedSchema } from './comparisons.ts';

const Code = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)));

export const ExpectationSchema = closedObject({
  /** The NeoFS status. With neither this nor `grpcStatus`, the call must succeed. */
  status: Code,
  grpcStatus: Code,
  /** Text that the failure's message must hold. */
  message: v.optional(v.string()),
  /** Values by their path in the reply's readable JSON, such as `body.result.length`. */
  fields: v.optional(v.record(v.string(), WantedSchema)),
});

export type Expectation = v.InferOutput<typeof ExpectationSchema>;

export interface ReplyValues {
  /** The path may be spelled as in JSON or as in the tree. */
  get(path: string): string | undefined;
  /** Whether the path leads to a value, or to a message with values in it. */
  has(path: string): boolean;
}

/** The values of a call's replies by path. Where several replies have one path, the first counts. */
export async function replyValues(call: LoggedCall): Promise<ReplyValues> {
  const replies = await loggedJson(call, 'replies', { defaults: true });
  const leaves = new Map(replies.toReversed().flatMap((reply) => [...leavesOf(reply)]));
  const spelled = (path: string): string => jsonPath(schemaOf(call, 'replies'), path);
  return {
    // A node leaves out the whole body where a list in it would be empty.
    get: (path) => leaves.get(spelled(path)) ?? (isEmptyList(call, spelled(path)) ? '0' : undefined),
    has(path) {
      const stem = `${spelled(path)}.`;
      return [...leaves.keys()].some((each) => `${each}.`.startsWith(stem));
    },
  };
}

function isEmptyList(call: LoggedCall, path: string): boolean {
  const [, name] = /^body\.(\w+)\.length$/.exec(path) ?? [];
  const fields = schemaOf(call, 'replies').field.body?.message?.fields;
  return call.status === 0 && fields?.find(({ jsonName }) => jsonName === name)?.fieldKind === 'list';
}

export function describeAnswer(call: LoggedCall): string {
  const { status, grpcStatus, cancelled } = call;
  const message = failureText(call) || undefined;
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
export function unmetExpectations(call: LoggedCall, values: ReplyValues, expect: Expectation): string[] {
  const status = statusProblem(call, expect);
  if (status) return [`Expected ${status}, got ${describeAnswer(call)}.`];
  const problems = Object.entries(expect.fields ?? {}).flatMap(([path, wanted]) =>
    comparisonsIn(wanted).flatMap(([name, value]) => {
      const found = values.get(path) ?? (name === 'present' && values.has(path) ? '…' : undefined);
      if (COMPARISONS[name].test(found, value)) return [];
      const outcome = found === undefined ? 'but the reply has no such field' : `got “${found}”`;
      return `Expected ${path} to ${describeComparison(name, value)}, ${outcome}.`;
    }),
  );
  if (expect.message && !failureText(call).includes(expect.message))
    problems.push(`Expected a message with “${expect.message}”, got ${describeAnswer(call)}.`);
  return problems;
}
