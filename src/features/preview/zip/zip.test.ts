import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../../lib/input.ts';
import { claiming, sample } from '../testing/samples.ts';
import { entryPath, guessNameEncoding } from './entry-paths.ts';
import { listZip, unpackEntry } from './read-zip.ts';

const sourceOf = (bytes: Uint8Array, ranges: number[] = []) => ({
  size: bytes.length,
  read(offset: number, length: number) {
    ranges.push(length);
    return [bytes.subarray(offset, offset + length)];
  },
});
async function pathsIn(bytes: Uint8Array) {
  const entries = await listZip(sourceOf(bytes));
  const encoding = await guessNameEncoding(entries);
  return entries.map((entry) => entryPath(entry, encoding)).sort();
}
async function textOf(bytes: Uint8Array, name: string, password?: string) {
  const entry = (await listZip(sourceOf(bytes))).find(({ filename }) => filename === name);
  return (await unpackEntry(entry, { password })).text();
}

test.each([
  ['trip.zip', ['empty/', 'readme.txt', 'secret.txt', 'trip/', 'trip/day 1/', 'trip/day 1/café.txt']],
  ['zip64.zip', ['readme.txt']],
  ['cp437.zip', ['Größe.txt', 'café.txt']],
  ['cp866.zip', ['Договор аренды.txt', 'Отчёт за март.txt']],
  ['cp932.zip', ['写真とメモ.txt', '請求書の一覧.txt']],
])('the names in %s', async (name, paths) => expect(await pathsIn(sample(name))).toEqual(paths));

test('odd names are listed, and so is a zip with nothing in it or with bytes around it', async () => {
  const none = new Uint8Array();
  expect(await pathsIn(zipSync({ '/a': none, './b': none, 'c\\d': none, '../e': none }))).toEqual([
    '../e',
    'a',
    'b',
    'c/d',
  ]);
  expect(await pathsIn(zipSync({}))).toEqual([]);
  const wrapped = Buffer.concat([Buffer.from('#!/bin/sh\n'), sample('trip.zip'), Buffer.from('\r\n')]);
  expect(await textOf(wrapped, 'trip/day 1/café.txt')).toBe('espresso');
});

test('a list takes one range, and an entry reads none of its neighbours', async () => {
  const wanted = randomBytes(200_000);
  const ranges: number[] = [];
  const zip = zipSync({ a: randomBytes(500_000), wanted, z: randomBytes(500_000) }, { level: 0 });
  const entries = await listZip(sourceOf(zip, ranges));
  expect(ranges).toHaveLength(1);
  expect(wanted.equals(Buffer.from(await (await unpackEntry(entries[1])).arrayBuffer()))).toBe(true);
  expect(ranges.length).toBeLessThanOrEqual(4);
  expect(ranges.reduce((sum, length) => sum + length)).toBeLessThan(340_000);
});

test('an entry is saved only if it is whole, and a refusal names its cause', async () => {
  expect(await textOf(sample('zip64.zip'), 'readme.txt')).toBe('Read me. '.repeat(40));
  expect(await textOf(sample('trip.zip'), 'secret.txt', 'sesame')).toBe('the code is 42');
  await expect(textOf(sample('trip.zip'), 'secret.txt', 'open')).rejects.toThrow('not the password');
  await expect(textOf(sample('bzip2.zip'), 'readme.txt')).rejects.toThrow('packed in a way');
  const altered = sample('trip.zip');
  altered.write('x', altered.indexOf('espresso'));
  await expect(textOf(altered, 'trip/day 1/café.txt')).rejects.toThrow('damaged');
  const bomb = zipSync({ 'zeros.bin': new Uint8Array(1_000_000) });
  await expect(textOf(claiming(bomb, 'zeros.bin', 10), 'zeros.bin')).rejects.toThrow('damaged');
  await expect(textOf(claiming(bomb, 'zeros.bin', 2 ** 31), 'zeros.bin')).rejects.toThrow('up to 1 GiB');
  await expect(pathsIn(sample('trip.zip').subarray(0, 500))).rejects.toThrow('damaged');
});

test.each([0, 1, 2])('a failure of read %i is not taken for damage', async (failing) => {
  const outage = new Error('The node is down.');
  const { size, read } = sourceOf(zipSync({ a: randomBytes(300_000) }));
  let reads = 0;
  const flaky = (offset: number, length: number) => {
    if (reads++ === failing) throw outage;
    return read(offset, length);
  };
  await expect(listZip({ size, read: flaky }).then(([entry]) => unpackEntry(entry))).rejects.toBe(outage);
});

test('a zip with any byte changed gives the right content, or a clear refusal', async () => {
  const { length } = sample('zip64.zip');
  await fc.assert(
    fc.asyncProperty(fc.nat(length - 1), fc.nat(255), async (at, byte) => {
      const bytes = sample('zip64.zip').fill(byte, at, at + 1);
      const outcome = await listZip(sourceOf(bytes))
        .then(async ([entry]) => (entry && !entry.directory ? (await unpackEntry(entry)).text() : undefined))
        .catch((error) => expect(error).toBeInstanceOf(InputError));
      if (typeof outcome === 'string') expect(outcome).toBe('Read me. '.repeat(40));
    }),
    { seed: 1, numRuns: 150 },
  );
});
