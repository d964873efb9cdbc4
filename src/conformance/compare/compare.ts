import type { CallSpec } from '../../inspect/console/call-spec.ts';
import { type Variables, withNames } from '../../inspect/console/variables.ts';
import type { LoggedCall } from '../../inspect/log/call-log.ts';
import { InputError } from '../../lib/input.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import { type Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { Connection } from '../../neofs/client/connection.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import { messageOf, UnsupportedError } from '../../neofs/errors.ts';
import type { Transport } from '../../neofs/transport/transport.ts';
import type { Collection } from '../collections/collection.ts';
import { makeNeed, type Needs, needTitle } from '../collections/needs.ts';
import { removeContainers } from '../harness/clean-up.ts';
import { asCollection } from './as-checks.ts';
import { datasetOf } from './dataset.ts';
import { type Difference, differenceIn, kindOf, type Pair } from './difference.ts';
import { mirror } from './mirror.ts';
import { randomCall } from './random-call.ts';
import { SeededRandom } from './seeded-random.ts';
import { shrink } from './shrink.ts';

/** Shrinking takes dozens of calls, so later differences of a kind are only counted. */
const SHRUNK_OF_A_KIND = 5;
const CALLS_AT_ONCE = 4;

export const comparisonCreates = (calls: number): string[] => [
  `On each node it creates 4 containers with 56 objects of a few bytes, and about ${Math.ceil(calls / 20)} more as it goes.`,
  'The containers belong to the key in use. If a network charges for containers, that key pays.',
  'It deletes them at the end, also when it is stopped, and touches nothing else.',
  'It sends bad requests on purpose, but none of those that are known to crash a node.',
];

export interface CompareOptions extends Abortable {
  seed: number;
  calls: number;
  /** Told of each difference that shrinks to a new case. */
  onDifference?: (difference: Difference) => void;
  onProgress?: (calls: number) => void;
}

export interface Comparison {
  /** How many calls both nodes were sent, not counting further pages and shrinking. */
  sent: number;
  differing: number;
  /** How often the second node gave each status, such as `2048` or `gRPC 12`. */
  statuses: Map<string, number>;
  cases: Difference[];
  /** The methods that a newer node has dropped, each with that reason. Other calls are drawn in their place. */
  skipped: Map<string, string>;
  /** The cases as checks that expect the second node's answers. */
  collection: Collection;
  /** Containers that could not be removed, each with its node. */
  leftovers: string[];
  /** Why the run ended early. */
  error?: unknown;
}

/** Both nodes are spoken to as the older one is, and a third client speaks to both at once. */
function clientsFor(first: NeoFSClient, second: NeoFSClient): Pick<Pair, 'client' | 'nodes'> {
  const a = first.capabilities;
  const b = second.capabilities;
  if (a.flavour !== b.flavour || a.packagePrefix !== b.packagePrefix || !a.eacl)
    throw new UnsupportedError(
      'Both nodes must be of one family, and have eACL tables, to be sent the same calls.',
    );
  const capabilities = a.version.minor <= b.version.minor ? a : b;
  const one = first.connection.options.transports[0] as Transport;
  const two = second.connection.options.transports[0] as Transport;
  const over = (transport: Transport, { reportedVersion } = capabilities): NeoFSClient =>
    new NeoFSClient(
      new Connection({ transports: [transport], capabilities: { ...capabilities, reportedVersion } }),
      first.options,
    );
  return { client: over(mirror(one, two)), nodes: [over(one, a), over(two, b)] };
}

async function build(dataset: Needs, pair: Pair, onContainer: (id: string) => void): Promise<void> {
  for (const containers of [true, false]) {
    const needs = Object.entries(dataset).filter(([, { kind }]) => (kind === 'container') === containers);
    await forEachParallel(needs, async ([name, need]) => {
      pair.signal?.throwIfAborted();
      try {
        Object.assign(pair.variables, await makeNeed(name, need, { ...pair, onContainer }));
      } catch (cause) {
        throw new Error(
          `“${needTitle(name, need)}” failed on ${pair.client.connection.endpoint}. ${messageOf(cause)}`,
          { cause },
        );
      }
    });
  }
}

/** Some drawn or shrunk calls cannot be formed, or are refused as able to crash a node. Nothing is sent for those. */
async function unlessUnsendable<T>(sending: Promise<T>): Promise<T | 'unsendable'> {
  try {
    return await sending;
  } catch (error) {
    if (error instanceof InputError) return 'unsendable';
    throw error;
  }
}

/** Builds the same objects on two nodes, sends both the same random calls, and removes what it made. */
export async function compareNodes(
  first: NeoFSClient,
  second: NeoFSClient,
  options: CompareOptions,
): Promise<Comparison> {
  const { seed, calls, signal, onDifference, onProgress } = options;
  const variables: Variables = {};
  const skipped = new Map<string, string>();
  const pair: Pair = {
    ...clientsFor(first, second),
    other: await createSigner(),
    variables,
    signal,
    skipped,
  };
  const ids = (): Variables => ({ ...variables, account: first.account, other: pair.other.address });
  const dataset = datasetOf(new SeededRandom(seed, -1));
  const containers: string[] = [];
  const cases = new Map<string, Difference>();
  const seen = new Map<string, number>();
  const statuses = new Map<string, number>();
  let sent = 0;
  let differing = 0;

  function count([, answer]: LoggedCall[]): void {
    const status = answer?.grpcStatus ? `gRPC ${answer.grpcStatus}` : String(answer?.status ?? 0);
    statuses.set(status, (statuses.get(status) ?? 0) + 1);
    sent++;
    onProgress?.(sent);
  }

  async function report(found: Difference): Promise<void> {
    const kind = kindOf(found);
    differing++;
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
    if ((seen.get(kind) ?? 0) > SHRUNK_OF_A_KIND) return;
    const small = await shrink(found, async (spec: CallSpec) => {
      const again = await unlessUnsendable(differenceIn(pair, spec));
      return typeof again === 'object' && kindOf(again) === kind ? again : undefined;
    });
    // Cases that differ only in their values are one case.
    const shape = kind + JSON.stringify(small.spec).replace(/"(?!key")(\w+)":("(?:[^"\\]|\\.)*"|\d+)/g, '$1');
    if (cases.has(shape)) return;
    cases.set(shape, small);
    onDifference?.({ ...small, values: withNames(small.values, ids()) });
  }

  async function send(_: unknown, index: number): Promise<void> {
    const random = new SeededRandom(seed, index);
    let found: Difference | 'unsendable' | 'skipped' | undefined;
    do found = await unlessUnsendable(differenceIn(pair, randomCall(random), count));
    while (typeof found === 'string');
    if (found) await report(found);
  }

  let error: unknown;
  try {
    await build(dataset, pair, (id) => containers.push(id));
    await forEachParallel(Array.from({ length: calls }), send, CALLS_AT_ONCE);
  } catch (caught) {
    error = caught;
  }
  const leftovers = await Promise.all(
    pair.nodes.map(async (node) =>
      (await removeContainers(node, containers)).map((id) => `${id} on ${node.connection.endpoint}`),
    ),
  );
  const name = `Differences from ${second.connection.endpoint}, seed ${seed}`;
  const found = [...cases.values()];
  const collection = asCollection(name, found, dataset, ids());
  return { sent, differing, statuses, cases: found, skipped, collection, leftovers: leftovers.flat(), error };
}
