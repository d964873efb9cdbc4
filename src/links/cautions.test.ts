import { expect, test } from 'vitest';
import { linkCautions } from './cautions.ts';

const link = (label, ids, more = {}) => ({
  label,
  files: new Set(ids),
  standIns: new Set([...ids, 'a, moved']),
  hasRecord: true,
  ...more,
});
const LINKS = [
  link('one', ['a'], { objectId: 'kept-in' }),
  link('many', ['a', 'b', 'c'], { hasRecord: false }),
];
const source = (objectId) => ({ containerId: 'c', objectId });
function said(...steps) {
  const { cautions, abandoned } = linkCautions(steps, LINKS);
  return [cautions.map((text) => text.replace(/^.*link |\.$/g, '')), abandoned.map(({ label }) => label)];
}

test('deleting breaks a link, and a move breaks one that has no record', () => {
  const broken = ['(one) will stop working', '(many) will no longer give 1 of its 3 files'];
  expect(said({ kind: 'delete', objectIds: ['x', 'a'] })).toEqual([broken, ['one', 'many']]);
  expect(said({ kind: 'upload', covers: 'x', thenDelete: ['a'] })).toEqual([broken, ['one', 'many']]);
  expect(said({ kind: 'delete', objectIds: ['kept-in'] })).toEqual([[broken[0]], []]);
  expect(said({ kind: 'copy', source: source('a'), removes: 'file' })).toEqual([[broken[1]], []]);
  expect(said({ kind: 'copy', source: source('x'), older: [{ objectId: 'a' }] })).toEqual([[broken[1]], []]);
});

test('a file is known as shared when it is trashed or covered, also after a move', () => {
  expect(said({ kind: 'trash', objectId: 'a, moved' })).toEqual([
    ['(one) will still open it from the trash', '(many) will still open it from the trash'],
    ['one', 'many'],
  ]);
  expect(said({ kind: 'copy', source: source('x'), covers: 'b' })).toEqual([
    ['(many) will go on giving the earlier version'],
    [],
  ]);
});

test('saving, copying, restoring, locking and changes to other files raise no question', () => {
  const steps = ['restore', 'lock'].map((kind) => ({ kind, objectId: 'a' }));
  const others = [
    { kind: 'copy', source: source('a') },
    { kind: 'upload', covers: 'a' },
    { kind: 'trash', objectId: 'x' },
  ];
  expect(said(...steps, ...others)).toEqual([[], []]);
});
