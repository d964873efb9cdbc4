import type { Row } from '../../../files/folder/row.ts';

/**
 * What to show once a file has left the list: its new version, itself under a new name, or else its neighbour.
 * `before` is the list as it was before the change. Undefined where no file is left.
 */
export function successorOf(row: Row, before: readonly Row[], now: readonly Row[]): Row | undefined {
  const oldKeys = new Set(before.map(({ key }) => key));
  const byKey = new Map(now.map((each) => [each.key, each]));
  const arrived = now.filter(({ key }) => !oldKeys.has(key));
  const at = before.findIndex(({ key }) => key === row.key);
  const neighbour = [...before.slice(at), ...before.slice(0, at).reverse()].find(({ key }) => byKey.has(key));
  return (
    byKey.get(row.key) ??
    arrived.find(({ path }) => path !== undefined && path === row.path) ??
    arrived.find(({ versions }) => versions[0]?.size === row.versions[0]?.size) ??
    (neighbour && byKey.get(neighbour.key))
  );
}
