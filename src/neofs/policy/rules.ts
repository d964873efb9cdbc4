import { Operation, type PlacementPolicy } from '../gen/netmap/types_pb.ts';

export const ALL_NODES = '*';
export const DEFAULT_BACKUP_FACTOR = 3;
export const COMPARISONS = ['EQ', 'NE', 'GT', 'GE', 'LT', 'LE'] as const;
/** Words that a node's own parser never takes for a name. */
export const RESERVED_WORDS: readonly string[] = [...COMPARISONS, 'AND', 'OR', 'CBF', 'SAME', 'DISTINCT'];

const MAX_REP_RULES = 256;
const MAX_COPIES = 8;
const MAX_EC_RULES = 4;
const MAX_EC_PARTS = 64;
const MAX_RULE_NODES = 64;
const MAX_CONTAINER_NODES = 512;

/** A REP or EC rule. */
export interface Rule {
  /** How many nodes hold something of each object: copies, or parts. */
  count: number;
  /** For an EC rule, how many of the parts are data. */
  dataParts?: number;
  selector: string;
}

/** In the order of a container's node lists: REP before EC. */
export const rulesOf = ({ replicas, ecRules }: PlacementPolicy): Rule[] => [
  ...replicas.map(({ count, selector }) => ({ count, selector })),
  ...ecRules.map(({ dataPartNum, parityPartNum, selector }) => ({
    count: dataPartNum + parityPartNum,
    dataParts: dataPartNum,
    selector,
  })),
];

export const backupFactorOf = (policy: PlacementPolicy): number =>
  policy.containerBackupFactor || DEFAULT_BACKUP_FACTOR;

export const isJunction = (op: Operation): boolean => op === Operation.AND || op === Operation.OR;

/** Bytes stored across the network for each byte of a file. */
export const storageFactor = (policy: PlacementPolicy): number =>
  rulesOf(policy).reduce((total, { count, dataParts }) => total + count / (dataParts || 1), 0);

export const ONE_COPY_RISK = 'One copy is unsafe: if its node fails, the files are lost.';

/** Whether losing one node loses files: the policy keeps one copy in all, or a code with no parity. */
export function hasNoRedundancy(policy: PlacementPolicy): boolean {
  const [rule, another] = rulesOf(policy);
  return rule !== undefined && !another && rule.count <= (rule.dataParts ?? 1);
}

export const parseUint64 = (text: string): bigint | undefined =>
  /^0*\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n ? BigInt(text) : undefined;

/** The first limit that a node would refuse the policy for, with the index of the rule in `rulesOf`. */
export function findBreach(policy: PlacementPolicy): { rule: number; message: string } | undefined {
  const factor = backupFactorOf(policy);
  let total = 0;
  for (const [rule, { count, dataParts, selector }] of rulesOf(policy).entries()) {
    const isEc = dataParts !== undefined;
    const selected = selector ? policy.selectors.find(({ name }) => name === selector)?.count : count;
    const nodes = (selected ?? 0) * factor;
    total += nodes;
    const breaches: [boolean, string][] = [
      [!isEc && rule >= MAX_REP_RULES, `A policy has at most ${MAX_REP_RULES} REP rules.`],
      [!isEc && count > MAX_COPIES, `A REP rule keeps at most ${MAX_COPIES} copies.`],
      [rule - policy.replicas.length >= MAX_EC_RULES, `A policy has at most ${MAX_EC_RULES} EC rules.`],
      [isEc && count > MAX_EC_PARTS, `An EC rule has at most ${MAX_EC_PARTS} parts.`],
      [selected === undefined, `No selector is named “${selector}”. Add SELECT … AS ${selector}.`],
      [
        nodes > MAX_RULE_NODES,
        `A rule may use at most ${MAX_RULE_NODES} nodes; this one asks for ${selected} × CBF ${factor} = ${nodes}.`,
      ],
      [total > MAX_CONTAINER_NODES, `All rules together may use at most ${MAX_CONTAINER_NODES} nodes.`],
    ];
    const message = breaches.find(([broken]) => broken)?.[1];
    if (message) return { rule, message };
  }
  return undefined;
}
