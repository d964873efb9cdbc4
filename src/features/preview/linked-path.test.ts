import { expect, test } from 'vitest';
import { linkedPath, targetAmong } from './linked-path.ts';

const files = ['intro.md', 'sub/a b.png', 'cafe\u0301/menu.md'].map((path) => ({ objectId: path, path }));
const from = { objectId: 'intro.md', path: '2026/guide/intro.md' };

test.each([
  ['sub/a%20b.png?raw=1', { objectId: 'sub/a b.png' }],
  ['../guide/./intro.md#top', { objectId: 'intro.md' }],
  ['/2026/guide/intro.md', { objectId: 'intro.md' }],
  ['caf%C3%A9/menu.md', { objectId: 'cafe\u0301/menu.md' }],
  ['caf%C3%A9', { folder: 'cafe\u0301/' }],
  ['sub/', { folder: 'sub/' }],
  ['.', { folder: '' }],
  ['../guide', { folder: '' }],
  ['su', null],
  ['../', null],
  ['../intro.md', null],
  ['../guide2/intro.md', null],
  ['../../../../intro.md', null],
])('in a shared folder, %s leads to %o', (href, target) =>
  expect(targetAmong(files, from, linkedPath('2026/guide/', href))).toEqual(target),
);
