import type { CallSpec } from '../../inspect/console/call-spec.ts';
import { formCall } from '../../inspect/console/form-call.ts';
import { deliver } from '../../inspect/console/send-call.ts';
import { type VariableScope, withVariables } from '../../inspect/console/variables.ts';
import type { LoggedCall } from '../../inspect/log/call-log.ts';
import { gotNoAnswer } from '../../inspect/log/diff.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { whyDropped } from '../../neofs/compat/dropped-calls.ts';
import type { Signer } from '../../neofs/crypto/signatures.ts';
import { TransportError } from '../../neofs/errors.ts';
import { factsOf } from './facts.ts';

const MAX_PAGES = 3;

export interface Pair extends VariableScope {
  /** The node under test, and the one that it is held against. */
  nodes: [NeoFSClient, NeoFSClient];
  other: Signer;
  /** Why a method is not compared, by its name. */
  skipped: Map<string, string>;
}

export interface Difference {
  /** With its variables. */
  spec: CallSpec;
  /** How many pages of a search agreed before this one. */
  page: number;
  /** The first fact on which the answers differ, and each node's value for it. */
  fact: string;
  values: (string | undefined)[];
  calls: LoggedCall[];
}

/** A node that has stopped has no answer to compare, and must not be sent more. */
function requireAnswer(call: LoggedCall): LoggedCall {
  if (!gotNoAnswer(call)) return call;
  throw new TransportError(
    'unreachable',
    `${call.endpoint} gave no answer to a ${call.method}. ${call.message}`,
  );
}

async function askBoth({ nodes, other, signal }: Pair, spec: CallSpec): Promise<LoggedCall[]> {
  // A token that the call issues counts in the epochs of one node.
  const issuesToken = spec.session === 'v1' || spec.spoil?.some((name) => /session|bearer/.test(name));
  const shared = issuesToken ? undefined : await formCall(nodes[0], spec, other);
  const calls = await Promise.all(
    nodes.map(async (node) => deliver(node, shared ?? (await formCall(node, spec, other)), { signal })),
  );
  signal?.throwIfAborted();
  return calls.map(requireAnswer);
}

/** Sends a call to both nodes, and follows a search for a few pages. Returns the first difference, if there is one. */
export async function differenceIn(
  pair: Pair,
  spec: CallSpec,
  onFirstAnswers?: (calls: LoggedCall[]) => void,
): Promise<Difference | 'skipped' | undefined> {
  let sent = await withVariables(spec, pair);
  for (let page = 0; page < MAX_PAGES; page++) {
    const calls = await askBoth(pair, sent);
    const [dropped] = calls.flatMap(
      ({ grpcStatus }, index) =>
        whyDropped((pair.nodes[index] as NeoFSClient).capabilities, grpcStatus) ?? [],
    );
    if (dropped && calls[0]?.grpcStatus !== calls[1]?.grpcStatus) {
      pair.skipped.set(spec.method, dropped);
      return 'skipped';
    }
    if (page === 0) onFirstAnswers?.(calls);
    const facts = await Promise.all(calls.map(factsOf));
    const valuesOf = (name: string): (string | undefined)[] => facts.map((each) => each.get(name));
    const fact = facts.flatMap((each) => [...each.keys()]).find((name) => new Set(valuesOf(name)).size > 1);
    if (fact) return { spec, page, fact, values: valuesOf(fact), calls };
    const [cursor] = valuesOf('body.cursor');
    if (!cursor) break;
    sent = { ...sent, body: { ...sent.body, cursor } };
  }
  return undefined;
}

/** Differences of one kind are on the same fact, and have the same statuses. */
export const kindOf = ({ spec, fact, calls }: Difference): string =>
  [
    spec.method,
    fact.replace(/\d+/g, '#'),
    ...calls.flatMap(({ status, grpcStatus }) => [status, grpcStatus]),
  ].join();
