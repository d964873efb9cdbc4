import type { SavedCheck } from '../../../conformance/collections/collection.ts';
import { SHORT_LIVED_VARIABLES, STATUS_EXAMPLES } from '../../../conformance/collections/examples.ts';
import { type Needs, needsFor } from '../../../conformance/collections/needs.ts';
import { judgeCall, prerequisites, runCollection } from '../../../conformance/collections/run.ts';
import { formCall } from '../../../inspect/console/form-call.ts';
import { deliver, refuseForeignNode } from '../../../inspect/console/send-call.ts';
import { type Variables, withVariables } from '../../../inspect/console/variables.ts';
import { cleanPasted, InputError } from '../../../lib/input.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { isAbort } from '../../../neofs/errors.ts';
import { grpcWebTransport } from '../../../neofs/transport/grpc-web.ts';
import type { Transport } from '../../../neofs/transport/transport.ts';
import { networkStore } from '../../../shared/network/current-network.ts';
import { collectionsStore } from '../workspace/collections.ts';
import {
  checkOf,
  type Draft,
  draftStore,
  firstNodeStore,
  rememberSpec,
  secondKey,
  secondNodeStore,
  sendingStore,
  type Sent,
  variablesStore,
} from '../workspace/workspace.ts';

/** The variables of a draft's check, and the needs and checks that must come first to set those that have no value. */
export function planOf(
  check: SavedCheck,
  draft: Draft,
  own: Variables = {},
): { variables: Variables; needs: Needs; setup: SavedCheck[] } {
  const collection = collectionsStore.get().find(({ name }) => name === draft.collection) ?? STATUS_EXAMPLES;
  const filled = Object.entries(own).filter(([, value]) => value.trim());
  const variables = {
    ...collection.variables,
    ...Object.fromEntries(filled.map(([name, value]) => [name, cleanPasted(value)])),
  };
  const sources =
    collection === STATUS_EXAMPLES ? collection.checks : [...collection.checks, ...STATUS_EXAMPLES.checks];
  const needed = Object.keys(collection.needs ?? {}).map((name) => [name, ''] as const);
  const setup = prerequisites(check, sources, { ...Object.fromEntries(needed), ...variables });
  const needs = Object.entries(needsFor([check, ...setup], collection.needs));
  return {
    variables,
    setup,
    needs: Object.fromEntries(needs.filter(([name]) => !Object.hasOwn(variables, name))),
  };
}

function firstTransport(): Transport | undefined {
  const chosen = networkStore.get().endpoints.find(({ url }) => url === firstNodeStore.get());
  return chosen && grpcWebTransport(chosen.url);
}

function secondTransport(): Transport | undefined {
  const written = secondNodeStore.get();
  if (written === undefined) return undefined;
  const url = cleanPasted(written);
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
    throw new InputError('The second node must be the http(s) URL of a grpc-web endpoint.');
  return grpcWebTransport(url);
}

async function send(
  client: NeoFSClient,
  scopeKey: string,
  signal: AbortSignal,
  onStep: (step: string) => void,
): Promise<Sent> {
  const draft = draftStore.get();
  const check = checkOf(draft);
  const transport = secondTransport();
  const { variables, needs, setup: checks } = planOf(check, draft, variablesStore.get()[scopeKey]);
  const scope = { client, other: await secondKey(), variables, signal };
  const keep = (saved: Variables): void => {
    Object.assign(variables, saved);
    const lasting = Object.entries(saved).filter(([name]) => !SHORT_LIVED_VARIABLES.includes(name));
    variablesStore.update((all) => ({
      ...all,
      [scopeKey]: { ...all[scopeKey], ...Object.fromEntries(lasting) },
    }));
  };

  onStep('Making what it needs');
  const failure = new AbortController();
  const setup: Sent['setup'] = [];
  await runCollection(
    client,
    { name: '', needs, checks, keep: true },
    {
      ...scope,
      signal: AbortSignal.any([signal, failure.signal]),
      onResult(outcome) {
        setup.push(outcome);
        keep(outcome.saved);
        if (!outcome.passed) failure.abort();
      },
    },
  ).catch((error: unknown) => failure.signal.aborted || Promise.reject(error));
  if (failure.signal.aborted) return { setup, call: setup.at(-1)?.call };
  onStep('Waiting for the node');
  const spec = await withVariables(check.call, scope);
  const first = firstTransport();
  const formed = await formCall(client, spec, scope.other);
  for (const target of [first, transport]) refuseForeignNode(client, formed, target);
  signal.throwIfAborted();
  const call = await deliver(client, formed, { signal, transport: first });
  rememberSpec(call, spec);
  const second = transport && (await deliver(client, formed, { signal, transport }));
  const verdict = check.expect || check.save ? await judgeCall(check, call, scope) : undefined;
  keep(verdict?.saved ?? {});
  return { setup, call, second, verdict };
}

/** Sends the console's request, after the steps that it needs. The outcome goes to `sendingStore`. */
export async function sendDraft(client: NeoFSClient, scopeKey: string): Promise<void> {
  if (sendingStore.get().stop) return;
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const update = (state: ReturnType<typeof sendingStore.get>): void => {
    // Another request may have been opened meanwhile.
    if (sendingStore.get().stop === stop) sendingStore.set(state);
  };
  sendingStore.set({ stop });
  try {
    const onStep = (step: string): void => update({ stop, step });
    update({ sent: await send(client.doing('Console'), scopeKey, controller.signal, onStep) });
  } catch (error) {
    update(isAbort(error) ? {} : { error });
  }
}
