import { toHex } from '../../lib/bytes.ts';
import { cleanPasted } from '../../lib/input.ts';
import type { NodeInfo } from '../../neofs/gen/netmap/types_pb.ts';
import { nodeAttribute, nodeNumber } from '../../neofs/policy/filters.ts';
import { nodeCountry, nodePlace, nodeStateName } from '../../ui/node-label.tsx';

const SORT_KEYS = {
  Location: nodePlace,
  State: nodeStateName,
  Capacity: (node) => String(nodeNumber(node, 'Capacity')),
  Price: (node) => String(nodeNumber(node, 'Price')),
  Version: (node) => nodeAttribute(node, 'Version'),
  Key: (node) => toHex(node.publicKey),
} satisfies Record<string, (node: NodeInfo) => string>;

export type Column = keyof typeof SORT_KEYS;
export const COLUMNS = Object.keys(SORT_KEYS) as Column[];

export interface Order {
  column: Column;
  descending: boolean;
}

const byText = new Intl.Collator();
const byNumbers = new Intl.Collator(undefined, { numeric: true });

export function sortNodes(nodes: readonly NodeInfo[], { column, descending }: Order): NodeInfo[] {
  const { compare } = column === 'Key' ? byText : byNumbers;
  return nodes
    .map((node) => ({ node, key: SORT_KEYS[column](node) }))
    .sort((a, b) => compare(a.key, b.key) * (descending ? -1 : 1))
    .map(({ node }) => node);
}

const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The nodes in a country, or in any, that have every typed word in their place, state, key, addresses or attributes. */
export function filterNodes(nodes: readonly NodeInfo[], typed: string, country = ''): NodeInfo[] {
  const words = folded(cleanPasted(typed)).split(/\s+/).filter(Boolean);
  const hasWords = (node: NodeInfo): boolean => {
    const facts = [nodePlace(node), nodeStateName(node), toHex(node.publicKey), ...node.addresses];
    const text = folded([...facts, ...node.attributes.map(({ key, value }) => `${key}=${value}`)].join(' '));
    return words.every((word) => text.includes(word));
  };
  return nodes.filter(
    (node) => (!country || nodeCountry(node) === country) && (words.length === 0 || hasWords(node)),
  );
}
