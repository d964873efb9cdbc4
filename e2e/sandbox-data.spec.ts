import { createHash } from 'node:crypto';
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { open } from 'lmdb';
import { findFile } from '../src/files/listing/list.ts';
import { MatchType } from '../src/neofs/gen/object/types_pb.ts';
import { deleteObject } from '../src/neofs/lifecycle/remove.ts';
import { connect } from '../src/neofs/network/connect.ts';
import { headObject } from '../src/neofs/objects/head.ts';
import { readObject } from '../src/neofs/objects/read.ts';
import { searchPage } from '../src/neofs/search/search.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { startApp } from './support/app.ts';
import { expect, test } from './support/fixtures.ts';

const KILLS = 8;
const WRITERS = 4;

const refusalOf = (...flags: string[]) =>
  spawnSync(process.execPath, ['dist-node/main.js', '--port', '0', ...flags], {
    encoding: 'utf8',
    timeout: 60_000,
  }).stderr;

test('what was acknowledged survives kill -9, and what was not leaves no litter', async ({}, info) => {
  const folder = info.outputPath('data');
  const flags = ['--data', folder, '--sandbox-empty'];
  const kept = new Map<string, Buffer>();
  const deleted: string[] = [];
  let containerId = '';

  for (let round = 0; round < KILLS; round++) {
    const app = await startApp(flags);
    const user = await newUser(app.endpoints);
    containerId ||= await user.createContainer('crashes', 'public-read-write');
    let acknowledged = 0;
    async function write(writer: number) {
      for (;;) {
        const content = randomBytes(writer % 2 ? 100 : 400_000);
        const objectId = await user.put(containerId, '/file', content);
        if (++acknowledged % 3) kept.set(objectId, content);
        else deleted.push(await deleteObject(user.client, { containerId, objectId }).then(() => objectId));
        // The other writers are each at another point of a call.
        if (acknowledged > round) void app.close('SIGKILL');
      }
    }
    await Promise.allSettled(Array.from({ length: WRITERS }, (_, writer) => write(writer)));
    await app.close('SIGKILL');
  }

  const app = await startApp(flags);
  const client = await connect(app.endpoints);
  expect(kept.size).toBeGreaterThan(KILLS);
  for (const [objectId, content] of kept)
    expect(content.equals((await readObject(client, { containerId, objectId })).payload)).toBe(true);
  for (const objectId of deleted)
    await expect(headObject(client, { containerId, objectId })).rejects.toMatchObject({ code: 2052 });
  let largePayloads = 0;
  for (const { objectId } of (await searchPage(client, { containerId, filters: [] })).rows)
    if ((await readObject(client, { containerId, objectId })).payload.length > 100) largePayloads++;
  expect(readdirSync(path.join(folder, 'payloads'))).toHaveLength(largePayloads);
  await app.close();
});

test('a folder in use, a port in use, another profile and a newer format are each explained', async ({}, info) => {
  const folder = info.outputPath('data');
  const app = await startApp(['--data', folder, '--sandbox-empty']);
  expect(refusalOf('--data', folder)).toMatch(/is in use by process \d+/);
  const port = app.grpc.split(':')[1]!;
  expect(refusalOf('--data', info.outputPath('other'), '--sandbox-port', port)).toContain(
    `Port ${port} is in use. Choose another with --sandbox-port.`,
  );
  await app.close();
  expect(refusalOf('--data', folder, '--sandbox-profile', '0.44')).toContain('--sandbox-profile 0.55');

  const database = open({ path: path.join(folder, 'sandbox.mdb') });
  await database.openDB({ name: 'label' }).put('label', { format: 4 });
  await database.close();
  expect(refusalOf('--data', folder)).toContain('is in format 4, from a newer release');
});

test('somebody’s own folder named payloads is left alone', async ({}, info) => {
  const own = info.outputPath('data', 'payloads');
  mkdirSync(own, { recursive: true });
  writeFileSync(path.join(own, 'mine.txt'), 'mine');
  expect(refusalOf('--data', path.dirname(own))).toContain('no sandbox database');
  expect(readdirSync(own)).toEqual(['mine.txt']);
});

test('data in format 1 opens whole', async ({}, info) => {
  const folder = info.outputPath('data');
  cpSync('e2e/fixtures/sandbox-format-1', folder, { recursive: true });
  const app = await startApp(['--data', folder, '--sandbox-empty']);
  const client = await connect(app.endpoints);
  const containerId = '4K7rHugxikWjxt8FpgyAi1jwNiM4yunJ9B6yTS6czLoF';
  const stored = { 'small.txt': 'hello', 'split.txt': 'abcdefghij', 'large.txt': 'x'.repeat(20_000) };
  for (const [name, text] of Object.entries(stored)) {
    const { objectId } = (await findFile(client, containerId, name))!.versions[0]!;
    expect(Buffer.from((await readObject(client, { containerId, objectId })).payload).toString()).toBe(text);
    const value = createHash('sha256').update(text).digest('hex');
    const filters = [{ key: '$Object:payloadHash', matchType: MatchType.STRING_EQUAL, value }];
    expect((await searchPage(client, { containerId, filters })).rows).toMatchObject([{ objectId }]);
  }
  await app.close();
});
