import { isMessage } from '@bufbuild/protobuf';
import type { CallSpec } from '../../inspect/console/call-spec.ts';
import { readLoggedRequest } from '../../inspect/console/from-logged.ts';
import { sendCall } from '../../inspect/console/send-call.ts';
import { unsetVariables, type Variables, withVariables } from '../../inspect/console/variables.ts';
import type { LoggedCall } from '../../inspect/log/call-log.ts';
import { leavesOf } from '../../inspect/log/diff.ts';
import { methodName, methodNamed } from '../../inspect/wire/methods.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { pollUntil } from '../../neofs/client/retry.ts';
import { whyDropped, whyFailureIsDropped } from '../../neofs/compat/dropped-calls.ts';
import { containerIdOf } from '../../neofs/containers/read.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import type { Signer } from '../../neofs/crypto/signatures.ts';
import { messageOf } from '../../neofs/errors.ts';
import { PutRequest_BodySchema } from '../../neofs/gen/container/service_pb.ts';
import * as Status from '../../neofs/status/names.ts';
import { removeContainers } from '../harness/clean-up.ts';
import { awaitChain } from './await-chain.ts';
import type { Collection, SavedCheck } from './collection.ts';
import { describeAnswer, replyValues, unmetExpectations } from './expect.ts';
import { replyMistakes } from './mistakes.ts';
import { makeNeed, type Need, needTitle } from './needs.ts';

export interface CheckOutcome {
  name: string;
  passed: boolean;
  /** It did not pass, and the node is not at fault. */
  skipped?: boolean;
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
  /** Called when the checks are over, if there are containers to remove. */
  onCleanup?: () => void;
  /** Told of the containers that could not be removed. */
  onLeftovers?: (ids: string[]) => void;
}

type Scope = Abortable & { client: NeoFSClient; other: Signer; variables: Variables };

const skipped = (name: string, detail: string): CheckOutcome => ({
  name,
  passed: false,
  skipped: true,
  detail,
  saved: {},
});

function outcomeOfError(name: string, error: unknown, { client }: Scope): CheckOutcome {
  const dropped = whyFailureIsDropped(client.capabilities, error);
  return dropped ? skipped(name, dropped) : { name, passed: false, detail: messageOf(error), saved: {} };
}

/** Compares a finished call with what a check expects, and reads the variables that it saves. */
export async function judgeCall(check: SavedCheck, call: LoggedCall, scope: Scope): Promise<CheckOutcome> {
  const { name } = check;
  const mistakes = replyMistakes(check).map(({ cause }) => cause);
  if (mistakes.length > 0) return { name, passed: false, detail: mistakes.join(' '), call, saved: {} };
  const { expect = {}, save = {} } = await withVariables({ expect: check.expect, save: check.save }, scope);
  const values = await replyValues(call);
  const problems = unmetExpectations(call, values, expect);
  const dropped = problems.length > 0 && whyDropped(scope.client.capabilities, call.grpcStatus);
  if (dropped) return { ...skipped(name, dropped), call };
  const saved: Variables = {};
  for (const [variable, source] of problems.length > 0 ? [] : Object.entries(save)) {
    const value = check.save?.[variable]?.includes('{{') ? source : values.get(source);
    if (value === undefined) problems.push(`The reply has no ${source} to save as {{${variable}}}.`);
    else saved[variable] = value;
  }
  await awaitChain(scope.client, call, scope);
  const passed = problems.length === 0;
  const detail = passed ? `Got ${describeAnswer(call)}.` : problems.join(' ');
  return { name, passed, detail, call, saved };
}

/** Each container that a run asked for, with the client that may delete it. */
type Made = Map<string, NeoFSClient>;

/** The ID of the container that a call made, or may still make. */
async function containerMadeBy(call: LoggedCall): Promise<string | undefined> {
  const mayExist = [Status.OK, Status.CONTAINER_AWAIT_TIMEOUT].includes(call.status ?? Status.OK);
  const { body } = await readLoggedRequest(call);
  if (!mayExist || !isMessage(body, PutRequest_BodySchema)) return undefined;
  return body.container && containerIdOf(body.container);
}

/** A Put that names its nonce may be for a container that is there already, which is not the run's to remove. */
const makesNewContainer = ({ method, body }: CallSpec): boolean =>
  methodName(methodNamed(method)) === 'ContainerService/Put' && !leavesOf(body ?? {}).has('container.nonce');

async function sendCheck(check: SavedCheck, scope: Scope, made: Made): Promise<CheckOutcome> {
  const { client, other, signal } = scope;
  let call: LoggedCall | undefined;
  try {
    const spec = await withVariables(check.call, scope);
    const isNew = makesNewContainer(spec);
    // A stranger's key is made here, since only that key can remove a container that it creates.
    const signer = spec.key === 'stranger' ? await createSigner() : other;
    const key = spec.key === 'stranger' ? 'other' : spec.key;
    // A container whose creation was cut off could appear after the clean-up.
    call = await sendCall(client, { ...spec, key }, { other: signer, signal: isNew ? undefined : signal });
    const id = isNew && (await containerMadeBy(call));
    if (id)
      made.set(id, (spec.key ?? 'account') === 'account' ? client : client.with({ identity: { signer } }));
    return await judgeCall(check, call, scope);
  } catch (error) {
    return { ...outcomeOfError(check.name, error, scope), call };
  }
}

async function runCheck(check: SavedCheck, scope: Scope, made: Made): Promise<CheckOutcome> {
  let outcome: CheckOutcome | undefined;
  async function isSettled(): Promise<boolean> {
    outcome = await sendCheck(check, scope, made);
    return outcome.passed || Boolean(outcome.skipped) || !outcome.call;
  }
  await pollUntil(isSettled, (check.within ?? 0) * 1000, scope.signal);
  return outcome as CheckOutcome;
}

async function runNeed(variable: string, need: Need, scope: Scope, made: Made): Promise<CheckOutcome> {
  const name = needTitle(variable, need);
  try {
    const onContainer = (id: string): unknown => made.set(id, scope.client);
    const saved = await makeNeed(variable, need, { ...scope, onContainer });
    const detail = need.kind === 'bearer' ? 'Issued.' : `It is ${saved[variable]}.`;
    return { name, passed: true, detail, saved };
  } catch (error) {
    return outcomeOfError(name, error, scope);
  }
}

/** How many outcomes a whole run has. */
export const stepsIn = ({ needs = {}, variables = {}, checks }: Collection): number =>
  Object.keys(needs).filter((name) => !Object.hasOwn(variables, name)).length + checks.length;

/**
 * Makes what the collection needs, runs every check in order, and removes the containers that were made, also when
 * it is stopped. A check that fails does not stop the rest.
 */
export async function runCollection(
  client: NeoFSClient,
  collection: Collection,
  options: RunOptions = {},
): Promise<CheckOutcome[]> {
  const { onResult, signal, other = await createSigner() } = options;
  const variables = { ...collection.variables, ...options.variables };
  const scope = { client, other, variables, signal };
  const needs = new Map(
    Object.entries(collection.needs ?? {}).filter(([name]) => !Object.hasOwn(variables, name)),
  );
  const made: Made = new Map();
  const outcomes: CheckOutcome[] = [];
  const unsaved = new Set<string>();

  async function step(run: () => Promise<CheckOutcome>): Promise<void> {
    signal?.throwIfAborted();
    const outcome = await run();
    signal?.throwIfAborted();
    Object.assign(variables, outcome.saved);
    outcomes.push(outcome);
    onResult?.(outcome);
  }

  /** A need may be in a container that a check makes, so each is made as soon as it can be. */
  async function makeNeeds(isDue: (need: Need) => boolean): Promise<void> {
    for (const [name, need] of needs) {
      if (!isDue(need)) continue;
      needs.delete(name);
      await step(() => runNeed(name, need, scope, made));
    }
  }

  try {
    await makeNeeds(({ kind }) => kind === 'container');
    for (const check of collection.checks) {
      await makeNeeds((need) => 'in' in need && Object.hasOwn(variables, need.in));
      const lacking = unsetVariables(check, variables).find((name) => unsaved.has(name));
      await step(async () =>
        lacking
          ? skipped(check.name, `The check that sets {{${lacking}}} was skipped.`)
          : runCheck(check, scope, made),
      );
      if (outcomes.at(-1)?.skipped) for (const name of Object.keys(check.save ?? {})) unsaved.add(name);
    }
    await makeNeeds(() => true);
  } finally {
    if (!collection.keep && made.size > 0) {
      options.onCleanup?.();
      const leftovers = await Promise.all([...made].map(([id, owner]) => removeContainers(owner, [id])));
      options.onLeftovers?.(leftovers.flat());
    }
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
