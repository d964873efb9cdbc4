import { type Feature, featureLabel } from '../../neofs/capabilities.ts';
import * as Status from '../../neofs/status/names.ts';
import { type Expected, refused } from './answer.ts';
import type { World } from './world.ts';

type Answers = Expected | Expected[];

/** One request, and what each kind of node answers to it. */
export interface Case {
  name: string;
  /** Sends the request. Resolves to what a success carried, if that matters. */
  ask(world: World): Promise<unknown>;
  /** The answer of neofs-node 0.55.0. A list allows any of its items. */
  answer: Answers;
  /** The answer of 0.50.2, or of the first release with what the case needs, where it is not that of 0.55.0. */
  v50?: Answers;
  /** Also right on 0.48, where it differs from the releases on both sides. 0.49 reports the same API. */
  v48?: Answers;
  /** The answer of 0.44.2, where it is not that of 0.50.2. */
  v44?: Answers;
  /** What FrostFS documents, where it is not the status of 0.44.2; `unknown` skips the case there. */
  frostfs?: Answers | 'unknown';
  /** Also right on a network of several nodes, where the answer depends on which of them hold the object. */
  several?: Answers;
  needs?: Feature[];
  /** Why the case does not apply to this network, if it does not. */
  skip?(world: World): string | false;
}

export interface Group {
  name: string;
  /** They run in order, and one may follow on from those before it. */
  cases: Case[];
}

export const group = (name: string, cases: Case[]): Group => ({ name, cases });

/** Gives every case of a list the same needs, besides its own. */
export const needing = (feature: Feature, cases: Case[]): Case[] =>
  cases.map((each) => ({ ...each, needs: [feature, ...(each.needs ?? [])] }));

/** A group whose every case needs one feature. */
export const groupNeeding = (name: string, feature: Feature, cases: Case[]): Group =>
  group(name, needing(feature, cases));

export function reasonToSkip(subject: Case, world: World): string | undefined {
  const { capabilities } = world.owner;
  const missing = subject.needs?.find((feature) => !capabilities[feature]);
  if (missing) return `The node lacks: ${featureLabel(missing)}.`;
  if (capabilities.flavour === 'frostfs' && subject.frostfs === 'unknown')
    return 'No document gives the answer of FrostFS.';
  return subject.skip?.(world) || undefined;
}

/** FrostFS should give 0.44's status in other words, and has a status of its own for a bad argument. */
const onFrostfs = (ancestor: Expected): Expected[] => {
  const bare = { ...ancestor, saying: undefined };
  return ancestor.status === Status.INTERNAL ? [bare, refused(Status.INVALID_ARGUMENT)] : [bare];
};

/** A release between two measured ones may give the status of either, with any message. */
function onNeofs({ answer, v50 = answer, v48 = [], v44 = v50 }: Case, minor: number): Expected[] {
  const measured: [minor: number, answers: Answers][] = [
    [16, v44],
    [20, v50],
    [25, answer],
  ];
  const exact = measured.find(([each]) => each === minor);
  if (exact) return [exact[1]].flat();
  const neighbours = [measured.findLast(([each]) => each < minor), measured.find(([each]) => each > minor)];
  const answers = neighbours.flatMap((each) => each?.[1] ?? []).concat(minor === 18 ? v48 : []);
  return answers.map((each) => ({ ...each, saying: undefined }));
}

export function expectedOf(
  subject: Case,
  { owner: { capabilities }, release, nodeCount }: World,
): Expected[] {
  const { frostfs, several = [] } = subject;
  // These report the API of 0.44, and have begun to answer as its successors do.
  const minor = /^v?0\.4[5-7]\./.test(release) ? 17 : capabilities.version.minor;
  const own =
    capabilities.flavour === 'neofs'
      ? onNeofs(subject, minor)
      : frostfs && frostfs !== 'unknown'
        ? [frostfs].flat()
        : onNeofs(subject, 16).flatMap(onFrostfs);
  return nodeCount > 1 ? own.concat(several) : own;
}
