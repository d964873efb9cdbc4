import type { Abortable, NeoFSClient } from '../client/client.ts';
import type { EcRule } from '../coders/reed-solomon.ts';
import { recentContainer } from '../containers/read.ts';
import type { ObjectAddress } from '../messages/ids.ts';
import { EC_PART_INDEX, EC_RULE_INDEX } from '../objects/ec-attributes.ts';
import { searchPage } from './search.ts';
import { equalTo, PARENT_KEY } from './terms.ts';

const MAX_PARTS = 64;

export interface EcGroup {
  rule: EcRule;
  /** Every part that the rule calls for, in order. One that the search did not find has no ID. */
  parts: { kind: 'data' | 'parity'; objectId?: string }[];
}

/**
 * The stored parts of an object under each of its container's rules; empty where there are no rules.
 * A split root has none of its own: ask for each of its pieces.
 */
export async function findEcParts(
  client: NeoFSClient,
  { containerId, objectId }: ObjectAddress,
  options?: Abortable,
): Promise<EcGroup[]> {
  const rules = (await recentContainer(client, containerId)).container.placementPolicy?.ecRules ?? [];
  if (rules.length === 0) return [];
  const filters = [equalTo(PARENT_KEY, objectId)];
  const { rows } = await searchPage(
    client,
    { containerId, filters, attributes: [PARENT_KEY, EC_RULE_INDEX, EC_PART_INDEX] },
    options,
  );
  const found = new Map(rows.map((row) => [row.values.slice(1).join('/'), row.objectId]));
  return rules.map((rule, ruleIndex) => ({
    rule,
    parts: Array.from({ length: Math.min(rule.dataPartNum + rule.parityPartNum, MAX_PARTS) }, (_, index) => ({
      kind: index < rule.dataPartNum ? 'data' : 'parity',
      objectId: found.get(`${ruleIndex}/${index}`),
    })),
  }));
}
