import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { Attempt } from '../../neofs/client/retry.ts';
import { localClientOf, reachOf } from '../../neofs/containers/reach.ts';
import { CallError } from '../../neofs/errors.ts';
import { EC_PART_INDEX, EC_RULE_INDEX } from '../../neofs/objects/ec-attributes.ts';
import { ANY_OBJECT } from '../../neofs/search/terms.ts';
import { type Census, readPages } from './census.ts';

export interface CopyCount {
  /** How many nodes the container has, and how many of them were asked what they hold. */
  nodes: number;
  asked: number;
  /** Whether a stored piece surely has fewer copies, or coded parts, than the policy asks for. */
  isShort(objectId: string): boolean;
}

/** Asks each node that has an endpoint for the list on its own disks. The others are taken to hold what they should. */
export async function countCopies(
  client: NeoFSClient,
  containerId: string,
  { codedParts, incomplete }: Census,
  attempt: Attempt,
): Promise<CopyCount> {
  const { rules, answering } = await attempt((signal) => reachOf(client, containerId, { signal }));
  const nodes = new Set(rules.flatMap((each) => each.nodes)).size;
  if (rules.some(({ rule }) => rule.dataParts)) {
    // Each part has an ID of its own, so the search of all nodes has counted them already.
    const wanted = rules.reduce((sum, { rule }) => sum + rule.count, 0);
    const found = (objectId: string): number =>
      new Set(
        codedParts
          .get(objectId)
          ?.map(({ values }) => `${values.get(EC_RULE_INDEX)}/${values.get(EC_PART_INDEX)}`),
      ).size;
    return { nodes, asked: incomplete ? 0 : nodes, isShort: (id) => !incomplete && found(id) < wanted };
  }
  const held = new Map<string, Set<string>>();
  // A node that fails now counts as one that cannot be asked. It is not worth waiting for.
  const unretried: Attempt = async (step) => {
    const { value, error } = await attempt((signal) =>
      step(signal).then(
        (result) => ({ value: result, error: undefined }),
        (failure: unknown) =>
          failure instanceof CallError ? { value: undefined, error: failure } : Promise.reject(failure),
      ),
    );
    if (error) throw error;
    return value;
  };
  for (const [key, transport] of client.capabilities.searchV2 ? answering : []) {
    const ids = new Set<string>();
    const request = { containerId, filters: [ANY_OBJECT] };
    try {
      await readPages(localClientOf(client, transport), request, unretried, (rows) =>
        rows.forEach(({ objectId }) => ids.add(objectId)),
      );
      held.set(key, ids);
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
    }
  }
  return {
    nodes,
    asked: held.size,
    isShort: (objectId) =>
      rules.some(
        ({ rule, nodes: keys }) =>
          keys.filter((key) => held.get(key)?.has(objectId) ?? true).length < rule.count,
      ),
  };
}
