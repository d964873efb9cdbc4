import { expect, test } from 'vitest';
import { successorOf } from './successor.ts';

/** A name is a letter, and its digit is the file's size. */
const rows = (names: string) =>
  (names.match(/\w\d/g) ?? []).map(([key, size]) => ({ key, path: key, versions: [{ size }] }));

test.each([
  ['edited', 'a1 b5 c2', 'b'],
  ['renamed', 'a1 c2 z2', 'z'],
  ['trashed', 'a1 c2', 'c'],
  ['trashed while another file arrived', 'a1 z9 c2', 'c'],
  ['trashed with all after it', 'a1', 'a'],
  ['trashed with all the others', '', undefined],
])('a file that was %s', (_, now, key) => {
  const before = rows('a1 b2 c2');
  expect(successorOf(before[1], before, rows(now))?.key).toBe(key);
});
