import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entryNames } from '../downloads/zip/entry-names.ts';
import { freePaths, visitFolder, visitsAmong } from './visits.ts';

const picked = (name, folder = '') => ({ file: new File(['x'], name), relativePath: folder + name });
const pathsOf = (names, taken = []) =>
  freePaths(
    names.map((name) => picked(name)),
    taken,
  );

test('a name that is taken gets a number, which no other file needs', () => {
  expect(pathsOf(['a.jpg', 'a.jpg', 'a (2).jpg', 'A.JPG'])).toEqual([
    'a.jpg',
    'a (3).jpg',
    'a (2).jpg',
    'A (4).JPG',
  ]);
  expect(pathsOf(['a (2).jpg', 'cafe\u0301'], ['a (2).jpg', 'caf\u00e9'])).toEqual([
    'a (2) (2).jpg',
    'cafe\u0301 (2)',
  ]);
  expect(freePaths([picked('a', 'trip/'), picked('a', 'trip/day/')], ['trip/a'])).toEqual([
    'trip/a (2)',
    'trip/day/a',
  ]);
});

test('a name that cannot be stored is mended, and makes no folder', () => {
  expect(pathsOf(['', ' ', '..', '../../x', 'dir/', 'a\0b'])).toEqual([
    'Unnamed',
    'Unnamed (2)',
    'Unnamed (3)',
    '.._.._x',
    'dir_',
    'a_b',
  ]);
  expect(freePaths([{ file: new File([], 'empty'), relativePath: 'trip/empty/' }], [])).toEqual([
    'trip/empty/',
  ]);
});

test('any names, in any picks, are as many files and as many entries of a zip', () => {
  const name = fc.string({ unit: fc.constantFrom(...'aA./ \0é', 'e\u0301', ' (2)', '\ud800'), maxLength: 3 });
  fc.assert(
    fc.property(fc.array(fc.array(name)), (picks) => {
      const paths = picks.reduce((taken, names) => [...taken, ...pathsOf(names, taken)], []);
      const stored = paths.map((path) => Buffer.from(path).toString().normalize().toLowerCase());
      expect(new Set(stored).size).toBe(picks.flat().length);
      expect(paths.join('')).not.toMatch(/[/\0]/);
      expect(new Set(entryNames(paths.map((path) => ({ path, size: 1n })))).size).toBe(paths.length);
    }),
    { seed: 1 },
  );
});

test('a name that is typed late stands for the whole visit, and for no other', () => {
  const now = new Date(2026, 2, 1, 14, 5);
  const folders = [
    visitFolder('', now, 'aaaaaa'),
    visitFolder('Ann (x)', now, 'aaaaaa'),
    visitFolder('', now, 'bbbbbb'),
  ];
  const visits = visitsAmong(folders.map((folder) => ({ path: `${folder}a`, size: 1n })));
  expect(folders.map((folder) => visits.find(({ path }) => path === folder))).toMatchObject([
    { sender: 'Ann (x)', time: '2026-03-01 14:05' },
    { sender: 'Ann (x)' },
    { sender: '' },
  ]);
});
