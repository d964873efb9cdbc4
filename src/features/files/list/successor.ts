import type { Row } from '../../../files/folder/row.ts';

/** The row that takes the place of one that has gone: the next that is left, or else the one before. */
export function neighbourOf(key: string, before: readonly Row[], now: readonly Row[]): Row | undefined {
  const byKey = new Map(now.map((row) => [row.key, row]));
  const isLeft = (row: Row): boolean => byKey.has(row.key);
  const next = before.slice(before.findIndex((row) => row.key === key)).find(isLeft);
  return byKey.get((next ?? before.findLast(isLeft))?.key ?? '');
}

/**
 * What to show once a file has left the list: its new version, itself under a new name, or else its neighbour.
 * `before` is the list as it was before the change. Undefined where no file is left.
 */
export function successorOf(row: Row, before: readonly Row[], now: readonly Row[]): Row | undefined {
  const oldKeys = new Set(before.map(({ key }) => key));
  const arrived = now.filter(({ key }) => !oldKeys.has(key));
  return (
    now.find(({ key }) => key === row.key) ??
    arrived.find(({ path }) => path !== undefined && path === row.path) ??
    arrived.find(({ versions }) => versions[0]?.size === row.versions[0]?.size) ??
    neighbourOf(row.key, before, now)
  );
}
