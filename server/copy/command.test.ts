import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { newUser, type User } from '../../src/neofs/testing/user.ts';
import { urlOf } from '../net/node-address.ts';
import { deadNode } from '../testing/dead-node.ts';
import { startTestNode } from '../testing/test-node.ts';
import { copyCommand } from './command.ts';
import { contentsOf, write } from './testing/folders.ts';

const home = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-copy-'));
let node: Awaited<ReturnType<typeof startTestNode>>;
let user: User;
let grpc: string[];

beforeAll(async () => {
  node = await startTestNode();
  user = await newUser(node.endpoint);
  grpc = ['--node', urlOf(node.nodes[0])];
  write(home, { key: `\ufeff${user.wif}\r\n` });
});
afterEach(() => void vi.unstubAllEnvs());
afterAll(async () => {
  await node.close();
  rmSync(home, { recursive: true });
});

async function run(direction: 'push' | 'pull', ...args: string[]) {
  vi.stubEnv('XDG_DATA_HOME', home);
  const spies = (['log', 'error'] as const).map((name) =>
    vi.spyOn(console, name).mockImplementation(() => {}),
  );
  const code = await copyCommand(direction, args);
  const [out, err] = spies.map(({ mock }) => mock.calls.join('\n'));
  for (const spy of spies) spy.mockRestore();
  expect(out + err).not.toContain(user.wif);
  return { code, out, err };
}

test('copies by gRPC and by grpc-web, with the key from a file or the environment', async () => {
  const containerId = await user.createContainer('Site');
  const [site, back] = [`${home}/site`, `${home}/back`];
  write(site, { 'index.html': 'Hello', large: randomBytes(3_500_000) });
  const gateway = ['--gateway', 'http://127.0.0.1:1'];
  const first = await run(
    'push',
    site,
    containerId,
    '--node',
    node.endpoint,
    '--key',
    `${home}/key`,
    ...gateway,
  );
  expect(first).toMatchObject({ code: 0, err: '' });
  expect(first.out.split('\n')).toEqual([
    'Stored 2 files (3.3 MiB).',
    `Site: ${node.url}/site/${containerId}/`,
    expect.stringMatching(
      `^Public URL: http://127.0.0.1:1/v1/objects/${containerId}/by_attribute/FilePath/.*index.html$`,
    ),
  ]);

  write(site, { large: randomBytes(3_500_000) });
  vi.stubEnv('NEOFS_KEY', user.wif);
  const second = await run(
    'push',
    site,
    containerId,
    '--node',
    `grpc://${await deadNode()}`,
    ...grpc,
    '--json',
  );
  expect(JSON.parse(second.out)).toMatchObject({
    format: 'neofs-explorer-push',
    version: 1,
    copied: [{ path: 'large', size: 3_500_000, objectId: expect.any(String) }],
    unchanged: 1,
  });

  vi.stubEnv('NEOFS_KEY', '');
  expect(await run('pull', containerId, back, ...grpc)).toEqual({
    code: 0,
    out: 'Fetched 2 files (3.3 MiB).',
    err: '',
  });
  expect(contentsOf(back)).toEqual(contentsOf(site));
});

test('lists what failed, as text that a terminal cannot take for a command', async () => {
  const containerId = await user.createContainer('Odd');
  const name = '../\u001b[2J\u009b\u202e\n::error::';
  await user.put(containerId, `/${name}`, 'x');
  expect(await run('pull', containerId, `${home}/odd`, ...grpc)).toEqual({
    code: 1,
    out: 'Fetched 0 files (0 B), 1 failed.',
    err: 'Failed ../\\u001b[2J\\u009b\\u202e\\u000a::error::: Its path leads outside the folder.',
  });
  const { out } = await run('pull', containerId, `${home}/odd`, ...grpc, '--json');
  expect(out).toMatch(/^[ -~]+$/);
  expect(JSON.parse(out).failed[0].path).toBe(name);
});

test('says why it cannot start, and never repeats a key', async () => {
  const id = await user.createContainer('Private', 'private');
  const key = ['--key', `${home}/key`];
  const cases: [string[], RegExp][] = [
    [[home, id, ...grpc], /NEOFS_KEY/],
    [[home, id, ...key], /Name the network/],
    [[home, id, ...grpc, '--key', user.wif], /--key file cannot be read/],
    [[home, user.wif, ...grpc, ...key], /not a container’s ID/],
    [[user.wif, id, ...grpc, ...key], /DIR is not a folder/],
    [[home, id, ...grpc, ...key, '--folder', 'a/../b'], /--folder takes/],
    [[home, id, ...grpc, ...key, '--overwrite'], /push has no --overwrite/],
    [[home, id, ...grpc, ...key, '--network', 'testnet'], /not part of testnet/],
    [[home, id, '--node', `grpc://${await deadNode()}`, ...key], /does not answer/],
    [[home, '4vJ9JU1bJJE96FWSJKvHsmmFADCg4gpZQff4P3bkLKi', ...grpc, ...key], /no such container/],
  ];
  for (const [args, reason] of cases)
    expect(await run('push', ...args)).toEqual({ code: 2, out: '', err: expect.stringMatching(reason) });
  const { code, out } = await run('pull', id, `${home}/denied`, ...grpc, '--json');
  expect([code, JSON.parse(out).error]).toEqual([1, expect.stringMatching(/2048/)]);
});
