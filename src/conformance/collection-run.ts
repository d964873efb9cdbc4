import { sendCall } from '../inspect/console/send-call.ts';
import { unsetVariables, type Variables, withVariables } from '../inspect/console/variables.ts';
import type { LoggedCall } from '../inspect/log/call-log.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { pollUntil } from '../neofs/client/retry.ts';
import { findContainer } from '../neofs/containers/read.ts';
import { createSigner } from '../neofs/crypto/keys.ts';
import type { Signer } from '../neofs/crypto/signatures.ts';
import { messageOf } from '../neofs/errors.ts';
import type { Collection, SavedCheck } from './collection.ts';
import { describeAnswer, replyValues, unmetExpectations } from './collection-expect.ts';

const CHAIN_WAIT_MS = 60_000;

export interface CheckOutcome {
  name: string;
  passed: boolean;
  detail: string;
  /** Unset when nothing could be sent. */
  call?: LoggedCall;
  /** The variables that the check set. */
  saved: Variables;
}

export interface RunOptions extends Abortable {
  onResult?: (outcome: CheckOutcome) => void;
  /** Values that override the collection's own. */
  variables?: Variables;
  /** The second key; a throwaway one by default. */
  other?: Signer;
}

type Scope = Abortable & { client: NeoFSClient; other: Signer; variables: Variables };

/** Older nodes answer before the chain has the container, and the next check would not find it. */
async function awaitNewContainer({ client, signal }: Scope, call: LoggedCall, id: string | undefined) {
  if (call.method === 'ContainerService/Put' && call.status === 0 && id)
    await pollUntil(
      async () => (await findContainer(client, id, { signal })) !== undefined,
      CHAIN_WAIT_MS,
      signal,
    );
}

/** Compares a finished call with what a check expects, and reads the variables that it saves. */
export async function judgeCall(check: SavedCheck, call: LoggedCall, scope: Scope): Promise<CheckOutcome> {
  const { expect = {}, save = {} } = await withVariables({ expect: check.expect, save: check.save }, scope);
  const values = await replyValues(call);
  const problems = unmetExpectations(call, values, expect);
  const saved: Variables = {};
  for (const [variable, source] of problems.length > 0 ? [] : Object.entries(save)) {
    const value = check.save?.[variable]?.includes('{{') ? source : values.get(source);
    if (value === undefined) problems.push(`The reply has no ${source} to save as {{${variable}}}.`);
    else saved[variable] = value;
  }
  await awaitNewContainer(scope, call, values.get('body.containerID'));
  const passed = problems.length === 0;
  return {
    name: check.name,
    passed,
    detail: passed ? `Got ${describeAnswer(call)}.` : problems.join(' '),
    call,
    saved,
  };
}

async function runCheck(check: SavedCheck, scope: Scope): Promise<CheckOutcome> {
  let call: LoggedCall | undefined;
  try {
    call = await sendCall(scope.client, await withVariables(check.call, scope), scope);
    return await judgeCall(check, call, scope);
  } catch (error) {
    return { name: check.name, passed: false, detail: messageOf(error), call, saved: {} };
  }
}

/** Runs every check in order. One that fails does not stop the rest. */
export async function runCollection(
  client: NeoFSClient,
  collection: Collection,
  options: RunOptions = {},
): Promise<CheckOutcome[]> {
  const { onResult, signal, other = await createSigner() } = options;
  const variables = { ...collection.variables, ...options.variables };
  const outcomes: CheckOutcome[] = [];
  for (const check of collection.checks) {
    signal?.throwIfAborted();
    const outcome = await runCheck(check, { client, other, variables, signal });
    signal?.throwIfAborted();
    Object.assign(variables, outcome.saved);
    outcomes.push(outcome);
    onResult?.(outcome);
  }
  return outcomes;
}

/** The checks, in order, that must run to give a value to each variable that `value` uses. */
export function prerequisites(value: unknown, checks: readonly SavedCheck[], known: Variables): SavedCheck[] {
  const needed = new Set<SavedCheck>();
  function need(user: unknown): void {
    for (const variable of unsetVariables(user, known)) {
      const source = checks.find(({ save }) => save && Object.hasOwn(save, variable));
      if (!source || needed.has(source)) continue;
      needed.add(source);
      need(source);
    }
  }
  need(value);
  return checks.filter((check) => needed.has(check));
}
