import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { nodeScrypt } from '../server/check/key.ts';
import { listContainers } from '../src/neofs/containers/read.ts';
import { writeWalletFile } from '../src/wallet/keys/nep6.ts';
import { startApp } from './support/app.ts';
import { expect, test } from './support/fixtures.ts';

const check = (...args: string[]) =>
  spawnSync(process.execPath, ['dist-node/main.js', 'check', ...args], { encoding: 'utf8' });

test('check passes, writes JUnit XML and leaves no container', async ({ app, user }, info) => {
  const [key, junit] = [info.outputPath('key.txt'), info.outputPath('junit.xml')];
  writeFileSync(key, `\ufeff${user.wif}\r\n`, 'utf16le');
  const { status, stdout } = check(
    '--node',
    `grpc://${app.grpc}`,
    '--group',
    'read',
    '--key',
    key,
    '--junit',
    junit,
  );
  expect(status, stdout).toBe(0);
  expect(stdout).toContain(user.address);
  expect(readFileSync(junit, 'utf8')).toMatch(/<testsuite [^>]*failures="0"[^]*<testcase /);
  expect(await listContainers(user.client, user.address)).toEqual([]);
});

test('check takes a wallet file, and compares two nodes', async ({ app, user }, info) => {
  const wallet = info.outputPath('wallet.json');
  writeFileSync(wallet, await writeWalletFile(user.privateKey, 'pass word', nodeScrypt));
  const other = await startApp(['--sandbox-empty']);
  const flags = [
    '--node',
    other.grpc,
    '--against',
    app.grpc,
    '--calls',
    '50',
    '--seed',
    '7',
    '--key',
    wallet,
  ];
  expect(check(...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Set NEOFS_PASSPHRASE'),
  });
  process.env.NEOFS_PASSPHRASE = 'pass word';
  const { status, stdout } = check(...flags);
  delete process.env.NEOFS_PASSPHRASE;
  expect(status, stdout).toBe(0);
  expect(stdout).toMatch(
    new RegExp(`as ${user.address}\n[^]*creates 4 containers[^]*50 calls from seed 7: 50 same, 0 different`),
  );
  expect(await listContainers(user.client, user.address)).toEqual([]);
  await other.close();
  expect(check('--node', app.grpc, '--against', other.grpc)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${other.grpc} does not answer`),
  });
});

test('check exits with 1 on a difference, and with 2 when it cannot run', async ({ app }, info) => {
  const file = info.outputPath('checks.json');
  const checks = [
    { name: 'Wrong on purpose', call: { method: 'NetmapService/NetworkInfo' }, expect: { status: 2048 } },
  ];
  writeFileSync(
    file,
    JSON.stringify({ format: 'neofs-explorer-collection', version: 1, name: 'One', checks }),
  );
  expect(check(file, '--node', app.endpoints[0]!)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('2048'),
  });
  expect(check('--node', `${app.url}/nowhere`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not answer as a node'),
  });
});
