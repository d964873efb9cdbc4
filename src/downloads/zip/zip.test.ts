import path from 'node:path';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { SEEDED, seeded } from '../../neofs/testing/samples.ts';
import { entryNames } from './entry-names.ts';
import { writeZip } from './write-zip.ts';

const namesOf = (paths) => entryNames(paths.map((each) => ({ path: each, size: 1n })));

async function zipOf(files) {
  const chunks = [];
  for await (const chunk of writeZip(
    files.map(([name, bytes]) => ({ name, size: bytes.length, content: [bytes] })),
  ))
    chunks.push(chunk);
  return Buffer.concat(chunks);
}

test('paths from other tools become plain, distinct names', () =>
  expect(namesOf(['a//b', 'a/b', '../x', 'a', 'C:/y', 'd/'])).toEqual([
    'a/b',
    'a/b (2)',
    '__/x',
    'a (2)',
    'C_/y',
    'd/unnamed',
  ]));

test('names unpack whole on Windows, macOS and Linux', () => {
  const paths = [
    'what?.txt',
    'what_.txt',
    'CON.txt',
    'Readme.md',
    'README.md',
    'caf\u00e9',
    'cafe\u0301',
    'end. ',
    'Docs/a',
    'docs/a',
  ];
  expect(namesOf(paths)).toEqual([
    'what_ (2).txt',
    'what_.txt',
    'CON_.txt',
    'Readme.md',
    'README (2).md',
    'caf\u00e9',
    'cafe\u0301 (2)',
    'end__',
    'Docs/a',
    'docs (2)/a',
  ]);
  const long = 'я'.repeat(140);
  expect(namesOf([`${long}.txt`, `${long}!.txt`])).toEqual([
    `${'я'.repeat(125)}.txt`,
    `${'я'.repeat(123)} (2).txt`,
  ]);
  expect(namesOf([`${'deep/'.repeat(500)}a`])[0].length).toBeLessThan(900);
});

test('no entry leaves the folder, repeats, or takes a folder’s name', () =>
  fc.assert(
    fc.property(
      fc.array(
        fc.string({ unit: fc.constantFrom('a', 'A', '/', '..', '.', '\\', ' (2)', 'C:'), maxLength: 6 }),
      ),
      (paths) => {
        const names = namesOf(paths);
        expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(paths.length);
        for (const name of names) {
          expect(path.posix.resolve('/out', name)).toMatch(/^\/out\/./);
          expect(path.win32.resolve('D:\\out', name)).toMatch(/^D:\\out\\./);
          expect(names.filter((other) => other.startsWith(`${name}/`))).toEqual([]);
        }
      },
    ),
    seeded(500),
  ));

test('another reader unpacks what was written', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.string({ unit: 'grapheme' }), fc.uint8Array())), async (given) => {
      const files = given.map(([name, bytes], index) => [`${index}-${name}`, bytes]);
      const read = Object.entries(unzipSync(await zipOf(files)));
      expect(read.map(([name, bytes]) => [name, new Uint8Array(bytes)])).toEqual(files);
    }),
    SEEDED,
  ));

test('more entries than a classic zip can count', async () => {
  const files = Array.from({ length: 66_000 }, (_, index) => [`f${index}`, new Uint8Array()]);
  expect(Object.keys(unzipSync(await zipOf(files)))).toHaveLength(66_000);
});
