import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { getFile } from '../../src/library/files/read.ts';
import { restoreFile } from '../../src/library/files/write.ts';
import { createContainer } from '../../src/neofs/containers/write.ts';
import { parsePolicy } from '../../src/neofs/policy/parse.ts';
import { ContainerSearch } from '../../src/neofs/search/container-search.ts';
import { PHYSICAL_KEY } from '../../src/neofs/search/terms.ts';
import { MatchType } from '../../src/neofs/gen/object/types_pb.ts';
import { control } from '../testing/controls.ts';
import { contentsOf, write } from './testing/folders.ts';
import { isPut, mentions, pathsOf, useScenes } from './testing/scene.ts';

const newScene = useScenes(['--sandbox-nodes', '3']);
type Scene = Awaited<ReturnType<typeof newScene>>;

const textAt = async ({ user, containerId }: Scene, path: string) =>
  (await getFile(user.client, { containerId, path })).text();

test('stores a site with its pages last, and then only what has changed', async () => {
  const scene = await newScene();
  const { source } = scene;
  write(source, { 'index.html': 'top', 'docs/index.html': 'docs', 'z.js': 'one', 'a.css': '', 'empty/': '' });
  utimesSync(`${source}/z.js`, 1000, 1000);
  expect((await scene.push({ dryRun: true })).copied).toHaveLength(5);
  expect(scene.calls.filter(isPut)).toEqual([]);

  expect((await scene.push()).copied).toHaveLength(5);
  const [docs, top] = scene.calls.filter(isPut).slice(-2);
  expect([mentions(docs, '/docs/index.html'), mentions(top, '/index.html')]).toEqual([true, true]);
  expect(await scene.stored()).toMatchObject([
    { path: '/a.css', contentType: 'text/css' },
    { path: '/docs/index.html', contentType: 'text/html' },
    { path: '/index.html' },
    { path: '/z.js', contentType: 'text/javascript', modified: new Date(1_000_000) },
  ]);

  expect(await scene.push()).toMatchObject({ copied: [], unchanged: 5 });
  expect(scene.calls.filter(isPut)).toEqual([]);

  write(source, { 'z.js': 'two' });
  utimesSync(`${source}/z.js`, 1000, 1000);
  expect(await scene.push()).toMatchObject({ copied: [{ path: 'z.js' }], unchanged: 4 });
  expect(await textAt(scene, 'z.js')).toBe('two');
});

test('a new version keeps the type that was set, and the spelling of its name', async () => {
  const scene = await newScene();
  await scene.user.put(scene.containerId, '/caf\u00e9', 'old', { 'Content-Type': 'application/json' });
  write(scene.source, { 'cafe\u0301': 'new' });
  expect(await scene.push({ prune: true })).toMatchObject({ trashed: [], failed: [] });
  expect(await scene.stored()).toMatchObject([{ path: '/caf\u00e9', contentType: 'application/json' }]);
  expect(await textAt(scene, 'caf\u00e9')).toBe('new');

  write(scene.source, { 'caf\u00e9': 'twin' });
  await scene.push();
  expect([await textAt(scene, 'caf\u00e9'), await textAt(scene, 'cafe\u0301')]).toEqual(['twin', 'new']);
});

test('after a failure the old page stays, with the files that it needs', async () => {
  const scene = await newScene();
  write(scene.source, { 'index.html': 'old', 'old.js': '1', 'same/index.html': 'same' });
  await scene.push();
  rmSync(`${scene.source}/old.js`);
  write(scene.source, { 'index.html': 'new', 'new.js': '2', 'fine.js': '3' });
  scene.before = (call) => isPut(call) && mentions(call, '/new.js') && Promise.reject(new Error('Refused.'));
  expect(await scene.push({ prune: true })).toMatchObject({
    copied: [{ path: 'fine.js' }],
    unchanged: 1,
    trashed: [],
    failed: [
      { path: 'new.js', reason: 'Refused.' },
      { path: 'index.html', reason: expect.stringContaining('held back') },
    ],
  });
  expect(await textAt(scene, 'index.html')).toBe('old');
});

test('a file that changes or goes during the run fails alone', async () => {
  const scene = await newScene();
  write(scene.source, { changes: 'aaa', goes: 'bbb' });
  await scene.push();
  write(scene.source, { stays: 'ccc', 'new, and changes': 'ddd' });
  scene.before = () => {
    scene.before = () => {};
    write(scene.source, { changes: 'longer', 'new, and changes': 'longer' });
    rmSync(`${scene.source}/goes`);
  };
  const { copied, failed } = await scene.push();
  expect([pathsOf(copied), pathsOf(failed)]).toEqual([['stays'], ['changes', 'goes', 'new, and changes']]);
});

test('publishes no key, no repository and nothing outside the folder', async () => {
  const scene = await newScene();
  const { source, home, user } = scene;
  write(home, { outside: 'secret' });
  write(source, {
    'a.txt': 'a',
    'my.key': user.wif,
    '.git/config': 'x',
    'in/.env.local': 'x',
    '.DS_Store': 'x',
  });
  write(source, { '.well-known/x': 'x', 'bundle.js': `const key = "${user.wif}";` });
  const links = {
    out: '../outside',
    up: '..',
    key: 'my.key',
    git: '.git/config',
    broken: 'none',
    alias: 'a.txt',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, `${source}/${name}`);
  execFileSync('mkfifo', [`${source}/pipe`]);
  writeFileSync(Buffer.concat([Buffer.from(`${source}/latin`), Buffer.of(0xe9)]), 'x');
  const key = { secret: user.privateKey, file: `${source}/my.key` };

  const report = await scene.push({ key });
  expect(pathsOf(await scene.stored())).toEqual(['/.well-known/x', '/a.txt', '/alias']);
  expect(pathsOf(report.skipped).join(' ')).toBe(
    '.DS_Store .git broken git in/.env.local key my.key out pipe up',
  );
  expect(pathsOf(report.failed)).toEqual(['bundle.js', 'latin\ufffd']);
  expect(JSON.stringify(report)).not.toContain(user.wif);
  expect(pathsOf((await scene.push({ key, all: true })).copied)).toEqual([
    '.git/config',
    'git',
    'in/.env.local',
  ]);
});

describe('--prune', () => {
  test('trashes only the account’s own files inside the folder, and no stranger is in the way', async () => {
    const scene = await newScene('public-read-write');
    const { user, containerId, source } = scene;
    const stranger = await scene.stranger();
    for (const path of ['/site/gone', '/site/link/x', '/site2/x', '/top'])
      await user.put(containerId, path, 'mine');
    for (const path of ['/site/theirs', '/site/a', '/site/b'])
      await stranger.put(containerId, path, 'theirs');
    write(source, { a: 'mine', b: 'theirs' });
    symlinkSync('/', `${source}/link`);
    const request = { folder: 'site/', prune: true };
    expect((await scene.push({ ...request, dryRun: true })).trashed).toEqual(['gone']);
    expect(scene.calls.filter(isPut)).toEqual([]);

    expect(await scene.push(request)).toMatchObject({ trashed: ['gone'], failed: [] });
    const stored = await scene.stored();
    const of = (account: string) => pathsOf(stored.filter(({ owner }) => owner === account));
    expect(of(user.address)).toEqual(['/site/a', '/site/b', '/site/link/x', '/site2/x', '/top']);
    expect(of(stranger.address)).toEqual(['/site/a', '/site/b', '/site/theirs']);
    await restoreFile(user.client, { containerId, path: '/site/gone' });
    expect(await textAt(scene, 'site/gone')).toBe('mine');
  });

  test('refuses a folder that is missing, empty or not read whole', async () => {
    const scene = await newScene();
    await scene.user.put(scene.containerId, '/kept', 'x');
    expect((await scene.push({ prune: true, directory: `${scene.home}/none` })).error).toMatch(
      /not a folder/,
    );
    write(scene.source, { 'empty/': '', '.git/config': '' });
    expect((await scene.push({ prune: true })).error).toMatch(/has no files/);
    write(scene.source, { a: 'a' });
    mkdirSync(Buffer.concat([Buffer.from(`${scene.source}/`), Buffer.of(0xff)]));
    expect((await scene.push({ prune: true })).error).toMatch(/needs all of DIR/);
    expect(pathsOf(await scene.stored())).toEqual(['/kept']);
  });

  test('refuses while a node is silent, and the rest goes on', async () => {
    const scene = await newScene();
    const { user, node } = scene;
    const containerId = await createContainer(user.client, {
      basicAcl: 0x1fbf8cff,
      policy: parsePolicy('REP 2'),
    });
    await user.put(containerId, '/kept', 'x');
    write(scene.source, { a: 'a' });
    await control(node, 'node', { index: 2, state: 'stopped' });
    const report = await scene.push({ containerId, prune: true });
    const back = await scene.pull({ containerId });
    await control(node, 'node', { index: 2, state: 'up' });
    expect(report).toMatchObject({
      copied: [{ path: 'a' }],
      trashed: [],
      error: expect.stringMatching(/incomplete/),
    });
    expect(back.warnings).toEqual(['Some nodes did not answer.']);
    expect(contentsOf(scene.target)).toEqual({ a: 'a', kept: 'x' });
  });
});

describe('a large file', () => {
  const PART = 100_000;

  async function largeScene() {
    const scene = await newScene();
    await control(scene.node, 'settings', { maxObjectSize: PART });
    scene.user.client.connection.forget('network');
    write(scene.source, { large: randomBytes(5 * PART - 7) });
    return scene;
  }

  /** Stops before the Put of this number, and leaves the notes as a kill at that moment would. */
  async function killAt(scene: Scene, number: number) {
    const { dataFolder } = scene;
    scene.before = (call) => {
      if (!scene.stopping.signal.aborted && isPut(call) && scene.calls.filter(isPut).length + 1 === number) {
        cpSync(dataFolder, `${dataFolder}-killed`, { recursive: true });
        scene.stopping.abort();
      }
      // A root is settled after an interruption, which a kill leaves no time for.
      if (scene.stopping.signal.aborted) throw new Error('Killed.');
    };
    expect((await scene.push()).error).toMatch(/abort/);
    // A Put that was on its way may still be stored.
    await expect.poll(() => scene.inFlight, { timeout: 60_000 }).toBe(0);
    scene.before = () => {};
    cpSync(`${dataFolder}-killed`, dataFolder, { recursive: true });
  }

  async function storedPieces({ user, containerId }: Scene) {
    const filters = [{ key: PHYSICAL_KEY, matchType: MatchType.MATCH_TYPE_UNSPECIFIED, value: '' }];
    const { rows } = await new ContainerSearch(user.client, containerId).page({
      filters,
      attributes: ['$Object:objectType'],
    });
    return rows.filter(({ values }) => values.get('$Object:objectType') !== 'TOMBSTONE').length;
  }

  test.each([2, 4, 6])('goes on after a kill at Put %i, and sends no part twice', async (number) => {
    const scene = await largeScene();
    await killAt(scene, number);
    const before = await storedPieces(scene);
    expect(before).toBeGreaterThan(0);
    expect(await scene.push()).toMatchObject({ copied: [{ path: 'large' }], failed: [] });
    expect(scene.calls.filter(isPut)).toHaveLength(6 - before);
    expect([await storedPieces(scene), readdirSync(scene.dataFolder)]).toEqual([6, []]);
    await scene.pull();
    expect(contentsOf(scene.target)).toEqual(contentsOf(scene.source));
  });

  test.each([
    ['changed', 6, (source: string) => write(source, { large: randomBytes(5 * PART - 7) })],
    ['shrunk', 1, (source: string) => write(source, { large: 'small' })],
    ['removed', 0, (source: string) => rmSync(`${source}/large`)],
  ])('leaves no parts behind if it was %s after the kill', async (_, pieces, change) => {
    const scene = await largeScene();
    utimesSync(`${scene.source}/large`, 1000, 1000);
    await killAt(scene, 3);
    change(scene.source);
    if (pieces > 0) utimesSync(`${scene.source}/large`, 1000, 1000);
    expect(await scene.push()).toMatchObject({ failed: [], warnings: [] });
    expect([await storedPieces(scene), readdirSync(scene.dataFolder)]).toEqual([pieces, []]);
  });

  test('is erasure-coded from the disk, also where nothing can be noted', async () => {
    const scene = await largeScene();
    const policy = parsePolicy('EC 2/1');
    const containerId = await createContainer(scene.user.client, { basicAcl: 0x1fbf8cff, policy });
    writeFileSync(scene.dataFolder, '');
    expect(await scene.push({ containerId })).toMatchObject({
      failed: [],
      warnings: [expect.stringMatching(/cannot be written/)],
    });
    await scene.pull({ containerId });
    expect(contentsOf(scene.target)).toEqual(contentsOf(scene.source));
  });
});
