import fs, { chmodSync, existsSync, linkSync, readdirSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { trashFile } from '../../src/library/files/write.ts';
import { problemWithPath } from './names.ts';
import { contentsOf, write } from './testing/folders.ts';
import { pathsOf, useScenes } from './testing/scene.ts';

const newScene = useScenes();
const isGet = (call: { path: string }) => call.path.endsWith('ObjectService/Get');

function swapped(bytes: Uint8Array, from: string, to: string) {
  return new Uint8Array(Buffer.from(Buffer.from(bytes).toString('latin1').replaceAll(from, to), 'latin1'));
}

test('a folder with odd names comes back the same, with its times, and is fetched once', async () => {
  const scene = await newScene();
  const names = [
    ' ',
    'a b/#?%20&.txt',
    'back\\..\\slash',
    'line\nbreak',
    '\u001b[31m',
    '日本語/😀',
    '-rf',
    '...',
    'CON',
  ];
  const twins = ['Case', 'case', 'caf\u00e9', 'cafe\u0301', 'x'.repeat(255)];
  write(scene.source, Object.fromEntries([...names, ...twins].map((name) => [name, name])));
  write(scene.source, { 'empty/inside/': '', nothing: '' });
  utimesSync(`${scene.source}/-rf`, 1e9, 1e9);
  await scene.push({ folder: 'in/here/' });
  await scene.user.put(scene.containerId, '/in/hereafter', 'x');

  expect((await scene.pull({ folder: 'in/here/', dryRun: true })).copied).toHaveLength(16);
  expect(existsSync(scene.target)).toBe(false);
  expect((await scene.pull({ folder: 'in/here/' })).failed).toEqual([]);
  expect(contentsOf(scene.target)).toEqual(contentsOf(scene.source));
  expect(readdirSync(`${scene.target}/empty`)).toEqual(['inside']);
  expect(statSync(`${scene.target}/-rf`).mtimeMs).toBe(1e12);

  expect(await scene.pull({ folder: 'in/here/' })).toMatchObject({ copied: [], unchanged: 16 });
  expect(scene.calls.filter(isGet)).toEqual([]);
  expect((await scene.pull({ folder: 'typo/' })).error).toMatch(/no folder/);
});

test('replaces an earlier version, and keeps a local change unless it is told', async () => {
  const scene = await newScene();
  const { source, target } = scene;
  write(source, { plain: 'v1', edited: 'v1', reverted: 'v1' });
  await scene.push();
  await scene.pull();
  write(source, { plain: 'v2', edited: 'v2', reverted: 'v2', both: 'theirs' });
  await scene.push();
  const { mtime } = statSync(`${target}/edited`);
  write(target, { edited: 'me', both: 'mine', extra: 'mine' });
  utimesSync(`${target}/edited`, mtime, mtime);
  utimesSync(`${target}/reverted`, 4e9, 4e9);
  chmodSync(`${target}/plain`, 0o700);

  expect(pathsOf((await scene.pull()).failed)).toEqual(['both', 'edited', 'reverted']);
  expect(contentsOf(target)).toEqual({
    plain: 'v2',
    edited: 'me',
    reverted: 'v1',
    both: 'mine',
    extra: 'mine',
  });
  expect(statSync(`${target}/plain`).mode & 0o777).toBe(0o700);
  await scene.pull({ overwrite: true });
  expect(contentsOf(target)).toEqual({ ...contentsOf(source), extra: 'mine' });
});

test('keeps a file that is written while its download runs', async () => {
  const scene = await newScene();
  await scene.user.put(scene.containerId, '/a', 'stored');
  scene.before = (call) => isGet(call) && write(scene.target, { a: 'typed' });
  expect((await scene.pull({ overwrite: true })).failed).toEqual([
    { path: 'a', reason: 'It was changed here meanwhile.' },
  ]);
  expect(contentsOf(scene.target)).toEqual({ a: 'typed' });
});

test('writes nothing outside the folder, and reports each name that it cannot use', async () => {
  const scene = await newScene();
  const { home, target, user, containerId } = scene;
  write(home, { 'outside/file': 'safe', 'target/deep/': '', 'target/folder/': '', 'target/file': 'mine' });
  symlinkSync('../../outside', `${target}/deep/link`);
  symlinkSync('../outside/file', `${target}/to-file`);
  symlinkSync('../outside/new', `${target}/dangling`);
  const refused = [
    ...['../outside/file', 'a/../../escaped', `${home}/outside/file`, 'a//b', './dot', 'y'.repeat(256)],
    ...['deep/link/file', 'deep/link/sub/new', 'to-file', 'dangling', 'folder', 'file/x', 'both', 'full/'],
    '.neofs-pull-1-0123456789ab',
  ];
  for (const name of [...refused, 'both/x', '.git/hooks/pre-commit'])
    await user.put(containerId, `/${name}`, 'evil');
  await user.putRaw(containerId, { FileName: '../named' }, 'evil');

  const report = await scene.pull({ overwrite: true });
  expect(pathsOf(report.failed)).toEqual([...refused, '../named'].sort());
  expect(pathsOf(report.skipped)).toEqual(['.git/hooks/pre-commit']);
  expect(readdirSync(home).sort()).toEqual(['outside', 'source', 'target']);
  expect(contentsOf(`${home}/outside`)).toEqual({ file: 'safe' });
  expect(readdirSync(target).sort()).toEqual(['both', 'dangling', 'deep', 'file', 'folder', 'to-file']);
});

test('no path that passes leads outside, on either kind of system', () => {
  const pieces = fc.constantFrom('a', '.', '..', '/', '\\', 'C:', ' ', '\0', 'nul');
  const paths = fc.array(pieces, { minLength: 1, maxLength: 7 }).map((each) => each.join(''));
  const systems = [
    ['linux', path.posix, '/top/'],
    ['win32', path.win32, 'D:\\top\\'],
  ] as const;
  const property = fc.property(
    paths,
    fc.constantFrom(...systems),
    (name, [platform, { resolve }, top]) =>
      Boolean(problemWithPath(name, platform)) ||
      (resolve(top, name).startsWith(top) && !name.includes('\0')),
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
  for (const name of ['nul.txt', 'a/COM1', 'a.', 'a:stream', 'GIT~1/config'])
    expect(problemWithPath(name, 'win32')).toMatch(/Windows/);
});

test('of two names that the disk takes for one, the first keeps the file', async () => {
  const scene = await newScene();
  for (const [first, second] of [
    ['README', 'readme'],
    ['cafe\u0301', 'caf\u00e9'],
  ]) {
    await scene.user.put(scene.containerId, `/${first}`, 'first');
    await scene.user.put(scene.containerId, `/${second}`, 'second');
    // A second name for one file is how such a disk looks from outside.
    write(scene.target, { [first]: 'first' });
    linkSync(`${scene.target}/${first}`, `${scene.target}/${second}`);
  }
  expect(pathsOf((await scene.pull({ overwrite: true })).failed)).toEqual(['caf\u00e9', 'readme']);
  expect(new Set(Object.values(contentsOf(scene.target)))).toEqual(new Set(['first']));
});

test('a stranger’s file never takes the place of the owner’s', async () => {
  const scene = await newScene('public-read-write');
  const { user, containerId } = scene;
  const [stranger, another] = [await scene.stranger(), await scene.stranger()];
  for (const name of ['/a', '/trashed', '/folder/x']) await user.put(containerId, name, 'owner');
  await scene.pull();
  await trashFile(user.client, { containerId, path: '/trashed' });
  for (const name of ['/a', '/trashed', '/folder', '/gift', '/disputed'])
    await stranger.put(containerId, name, 'stranger', { Timestamp: '4000000000' });
  await another.put(containerId, '/disputed', 'another');

  const report = await scene.pull({ overwrite: true });
  expect(contentsOf(scene.target)).toEqual({
    a: 'owner',
    trashed: 'owner',
    'folder/x': 'owner',
    gift: 'stranger',
  });
  expect([pathsOf(report.skipped), pathsOf(report.failed)]).toEqual([
    ['a', 'trashed'],
    ['disputed', 'folder'],
  ]);
  expect(pathsOf((await scene.pull({ owner: another.address })).copied)).toEqual(['disputed']);
});

test('a lying node gets no byte under a file’s name', async () => {
  const scene = await newScene('public-read-write');
  const { user, containerId } = scene;
  const stranger = await scene.stranger();
  await user.put(containerId, '/spoiled', 'genuine bytes');
  await user.put(containerId, '/true-name', 'x');
  await stranger.put(containerId, '/posing', 'x');
  write(scene.target, { spoiled: 'mine' });
  scene.reply = (bytes, call) =>
    call.path.includes('Search')
      ? swapped(swapped(bytes, '/true-name', '/used-name'), stranger.address, user.address)
      : swapped(bytes, 'genuine', 'altered');
  const { failed } = await scene.pull({ overwrite: true });
  expect(pathsOf(failed)).toEqual(['posing', 'spoiled', 'used-name']);
  for (const { reason } of failed) expect(reason).toMatch(/(ID|Payload) check failed/);
  expect(contentsOf(scene.target)).toEqual({ spoiled: 'mine' });
});

test('a full disk ends the run with the old file in place, and the next removes what a kill left', async () => {
  const scene = await newScene();
  await scene.user.put(scene.containerId, '/a', 'new');
  write(scene.target, { a: 'old' });
  const full = vi.spyOn(fs, 'writeSync').mockImplementation(() => {
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', errno: -28 });
  });
  syncBuiltinESMExports();
  const report = await scene.pull({ overwrite: true });
  full.mockRestore();
  syncBuiltinESMExports();
  expect(report).toMatchObject({
    failed: [{ path: 'a', reason: expect.stringMatching(/no space/) }],
    error: 'ENOSPC',
  });
  expect(contentsOf(scene.target)).toEqual({ a: 'old' });

  const running = `.neofs-pull-${process.ppid}-0123456789ab`;
  write(scene.target, { '.neofs-pull-99999999-0123456789ab': 'half', [running]: 'half' });
  await scene.pull({ overwrite: true });
  expect(contentsOf(scene.target)).toEqual({ a: 'new', [running]: 'half' });
});
