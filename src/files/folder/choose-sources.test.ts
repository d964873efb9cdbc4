import { expect, test } from 'vitest';
import { UNREAD } from '../index/status.ts';
import { chooseSources } from './choose-sources.ts';

const read = { ...UNREAD, state: 'read', readAt: 1, objects: 5 };
const reading = { ...UNREAD, state: 'reading' };
const large = { ...UNREAD, state: 'large' };
const top = { isTop: true, hasSubfolders: true };
const long = { isLong: true };

test.each([
  ['a short folder of files', {}, { rows: 'node', readIndexUpTo: undefined, unfiled: undefined }],
  ['subfolders', { hasSubfolders: true }, { rows: 'node', readIndexUpTo: 20_000 }],
  [
    'a top folder of unknown length',
    { ...top, isLong: undefined },
    { readIndexUpTo: undefined, unfiled: undefined },
  ],
  ['a top folder while the index is read', { ...top, index: reading }, { unfiled: 'index' }],
  ['a top folder of a container too large to index', { ...top, index: large }, { unfiled: 'scan' }],
  [
    'a top folder whose index was stopped',
    { ...top, index: { ...reading, state: 'stopped' } },
    { unfiled: 'scan' },
  ],
  [
    'a top folder whose index is cut at its limit',
    { ...top, index: { ...read, limited: true } },
    { unfiled: 'scan' },
  ],
  ['a long folder', { ...long, index: reading }, { rows: 'node', readIndexUpTo: 200_000 }],
  ['a long folder that is indexed', { ...long, index: read }, { rows: 'index' }],
  ['a long folder indexed in part', { ...long, index: { ...read, limited: true } }, { rows: 'node' }],
  [
    'a long folder that the person sorts',
    { ...long, isNarrowedOrSorted: true, index: reading },
    { rows: 'index', readIndexUpTo: Infinity },
  ],
  ['a short folder that the person sorts', { isNarrowedOrSorted: true, index: read }, { rows: 'node' }],
])('%s', (_, facts, sources) => {
  expect(chooseSources({ isLong: false, index: UNREAD, ...facts })).toMatchObject(sources);
});
