/** Some of the sandbox's nodes, as one bit for each index. */
export type NodeSet = number;

export const EVERY_NODE: NodeSet = ~0;

export const only = (index: number): NodeSet => 1 << index;

export const includes = (nodes: NodeSet, index: number): boolean => (nodes & only(index)) !== 0;

export const setOf = (indexes: readonly number[]): NodeSet =>
  indexes.reduce((nodes, index) => nodes | only(index), 0);

/** The indexes in `list` whose items pass the test. */
export const setWhere = <Item>(list: readonly Item[], test: (item: Item) => boolean): NodeSet =>
  list.reduce((nodes, item, index) => (test(item) ? nodes | only(index) : nodes), 0);

export function indexesIn(nodes: NodeSet): number[] {
  const indexes: number[] = [];
  for (let index = 0; nodes >> index > 0; index++) if (includes(nodes, index)) indexes.push(index);
  return indexes;
}
