import { expect, test } from 'vitest';
import { linkCautions } from './cautions.ts';

const LINKS = [
  { label: 'one', files: new Set(['a']), objectId: 'kept-in' },
  { label: 'many', files: new Set(['a', 'b', 'c']) },
];
const source = (objectId) => ({ containerId: 'c', objectId });
const said = (...steps) =>
  linkCautions(steps, LINKS).map((text) => text.replace(/Your link |\. You can.*|\.$/g, ''));

test('renaming, editing and deleting break a link', () => {
  const broken = ['(one) will stop working', '(many) will no longer give 1 of its 3 files'];
  expect(said({ kind: 'copy', source: source('a'), removes: 'file' })).toEqual(broken);
  expect(said({ kind: 'copy', source: source('a'), removes: 'version', covers: 'a' })).toEqual(broken);
  expect(said({ kind: 'delete', objectIds: ['x', 'a'] })).toEqual(broken);
  expect(said({ kind: 'upload', covers: 'x', thenDelete: ['a'] })).toEqual(broken);
  expect(said({ kind: 'delete', objectIds: ['kept-in'] })).toEqual(['(one) will stop working']);
});

test('a new version leaves a link giving the older one', () => {
  expect(
    said(
      { kind: 'upload', covers: 'a' },
      { kind: 'copy', source: source('b'), removes: 'file', covers: 'c' },
    ),
  ).toEqual([
    '(one) will go on giving the older version of its file',
    '(many) will no longer give 1 of its 3 files, and will go on giving the older version of 2 of its 3 files',
  ]);
});

test('copying, trashing, locking and changes to other files do nothing to a link', () => {
  const steps = ['trash', 'restore', 'lock'].map((kind) => ({ kind, objectId: 'a' }));
  expect(said(...steps, { kind: 'copy', source: source('a') }, { kind: 'upload', covers: 'x' })).toEqual([]);
});
