import { tryInput } from '../../lib/input.ts';
import { mendText, oddityOf } from '../../lib/odd-text.ts';
import type { NodeInfo, PlacementPolicy } from '../../neofs/gen/netmap/types_pb.ts';
import { parsePolicy } from '../../neofs/policy/parse.ts';
import { qualifyingNodes, type RulePlacement } from '../../neofs/policy/placement.ts';
import { PolicyError, tokenize } from '../../neofs/policy/tokens.ts';

/** Characters shown on each side of a mistake. */
const CONTEXT = 40;

export interface Mistake {
  line: number;
  column: number;
  start: number;
  end: number;
  /** The line around it, in three pieces. */
  excerpt: [before: string, wrong: string, after: string];
}

export interface Verdict {
  policy?: PlacementPolicy;
  mistake?: Mistake;
  /** Why no container should be made with it. */
  problem?: string;
  qualifying?: RulePlacement[];
}

function locate(text: string, { start, end }: PolicyError): Mistake {
  const lines = text.slice(0, start).split('\n');
  const before = lines.at(-1) ?? '';
  const [rest = ''] = text.slice(start).split('\n', 1);
  const length = Math.min(end - start, CONTEXT);
  return {
    line: lines.length,
    column: before.length + 1,
    start,
    end,
    excerpt: [before.slice(-CONTEXT), rest.slice(0, length), rest.slice(length, length + CONTEXT)],
  };
}

/** Reads a policy and tries it on a network. Without `nodes` only the text is judged. */
export function judgePolicy(
  text: string,
  nodes: readonly NodeInfo[] | undefined,
  erasureCoding: boolean,
): Verdict {
  let policy: PlacementPolicy;
  try {
    policy = parsePolicy(text);
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    const mistake = locate(text, error);
    return { mistake, problem: `Line ${mistake.line}, column ${mistake.column}: ${error.message}` };
  }
  if (policy.ecRules.length > 0 && !erasureCoding)
    return { policy, problem: 'This network has no erasure-coded containers. Use a REP rule.' };
  if (policy.ecRules.length > 0 && policy.replicas.length > 0)
    return { policy, problem: 'A container takes REP rules or EC rules, but not both.' };
  const { value, problem } = tryInput(() => nodes && qualifyingNodes(policy, nodes));
  return { policy, problem, qualifying: value };
}

/** A warning about quoted text that holds what an editor put in, and the policy without it. Text that a node really has is left alone. */
export function oddityIn(
  text: string,
  nodes: readonly NodeInfo[] = [],
): { warning: string; mended: string } | undefined {
  const known = new Set(
    nodes.flatMap(({ attributes }) => attributes.flatMap(({ key, value }) => [key, value])),
  );
  const odd = (tryInput(() => tokenize(text)).value ?? []).filter(
    (token) => token.kind === 'string' && !known.has(token.text) && oddityOf(token.text),
  );
  const warning = odd[0] && oddityOf(odd[0].text);
  if (!warning) return undefined;
  const mended = odd.reduceRight(
    (whole, token) => whole.slice(0, token.start + 1) + mendText(token.text) + whole.slice(token.end - 1),
    text,
  );
  return { warning, mended };
}
