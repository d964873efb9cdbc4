import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findFile } from '../../src/files/listing/list.ts';
import { toHex } from '../../src/lib/bytes.ts';
import { deleteObject } from '../../src/neofs/lifecycle/remove.ts';
import { getNetmap, getNodeInfo } from '../../src/neofs/network/info.ts';
import { headObject } from '../../src/neofs/objects/head.ts';
import { readObject } from '../../src/neofs/objects/read.ts';
import { newUser } from '../../src/neofs/testing/user.ts';
import { parseServeFlags } from '../serve/flags.ts';
import { serve } from '../serve/serve.ts';
import { control } from '../testing/controls.ts';
import { startTestNode } from '../testing/test-node.ts';

function newFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const start = (folder: string, ...flags: string[]) =>
  serve({ ...parseServeFlags(['--port', '0', '--data', folder, ...flags]), page: () => {} });

test.each(['bridge', 'envoy'])('through the %s each node has its endpoint, key and state', async (proxy) => {
  const app = await startTestNode({ sandbox: true, flags: ['--sandbox-nodes', '3', '--proxy', proxy] });
  onTestFinished(app.close);
  const clients = await Promise.all(app.endpoints.map(async (each) => (await newUser(each)).client));
  const keyOf = async (client) => toHex((await getNodeInfo(client)).node.publicKey);
  const keys = await Promise.all(clients.map(keyOf));
  const mapped = async () => (await getNetmap(clients[0])).nodes.map(({ publicKey }) => toHex(publicKey));
  expect([new Set(keys).size, await mapped()]).toEqual([3, keys]);

  await control(app, 'node', { index: 1, state: 'stopped' });
  const { nodes } = await control(app, 'node', { index: 2, state: 'unmapped' });
  expect([nodes, await mapped()]).toEqual([['up', 'stopped', 'unmapped'], keys.slice(0, 2)]);
  for (const client of clients.slice(1))
    await expect(keyOf(client)).rejects.toMatchObject({ grpcStatus: 14 });
  await control(app, 'node', { index: 1, state: 'up' });
  expect(await keyOf(clients[1])).toBe(keys[1]);
  await expect(control(app, 'node', { index: 3, state: 'up' })).rejects.toThrow('no node 3');

  const user = await newUser(app.endpoints);
  const containerId = await user.createContainer('lossy');
  const address = { containerId, objectId: await user.put(containerId, '/a', 'a') };
  await expect(control(app, 'lose', { ...address, index: 2 })).rejects.toThrow('does not hold');
  await control(app, 'lose', address);
  await expect(headObject(user.client, address)).rejects.toMatchObject({ code: 2049 });
});

test('two nodes get the samples, and their folder opens again only for two', async () => {
  const folder = newFolder();
  await (await start(folder, '--sandbox-nodes', '2')).close();
  await expect(start(folder)).rejects.toThrow('Start with --sandbox-nodes 2');
  const app = await start(folder, '--sandbox-nodes', '2');
  onTestFinished(app.close);
  expect((await control(app, 'collect')).samples).toHaveLength(3);
});

test.each(['0', '9', '2.5', 'two'])('--sandbox-nodes refuses %s', (count) =>
  expect(() => parseServeFlags(['--sandbox-nodes', count])).toThrow('from 1 to 8'),
);

test('data in format 2 opens whole, with its tombstone and lock', async () => {
  const folder = newFolder();
  cpSync('e2e/fixtures/sandbox-format-2', folder, { recursive: true });
  await expect(start(folder, '--sandbox-nodes', '2')).rejects.toThrow('Start with --sandbox-nodes 1');
  const app = await start(folder, '--sandbox-empty');
  onTestFinished(app.close);
  const { client } = await newUser(app.endpoints);
  const containerId = 'G8Zu4UnmR4euLKmHAVwqimFitmszJo7GuHKxWtUbgbFN';
  const addressOf = async (name: string) => ({
    containerId,
    objectId: (await findFile(client, containerId, name)).versions[0].objectId,
  });
  const stored = { 'small.txt': 'hello', 'split.txt': 'abcdefghij', 'large.txt': 'x'.repeat(20_000) };
  for (const [name, text] of Object.entries(stored))
    expect(Buffer.from((await readObject(client, await addressOf(name))).payload).toString()).toBe(text);
  const gone = { containerId, objectId: 'Cz2EEPQDDZ1VzF99pbnjmSJRLqsD79eVqgZHWQyezbn5' };
  await expect(headObject(client, gone)).rejects.toMatchObject({ code: 2052 });
  await expect(deleteObject(client, await addressOf('small.txt'))).rejects.toMatchObject({
    buriedCode: 2050,
  });
  await deleteObject(client, await addressOf('large.txt'));
});
