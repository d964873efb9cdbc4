import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { listen } from '../server/net/listen.ts';
import { networkFlags } from '../server/testing/real-node.ts';
import { formCall } from '../src/inspect/console/form-call.ts';
import { parseRuleText } from '../src/neofs/acl/rule-text.ts';
import { createContainer } from '../src/neofs/containers/write.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { framedBody } from '../src/neofs/transport/frames.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { cliAs, hasCli } from './support/cli.ts';
import { button, confirm, dialog, pickFromMenu, pickWith, saved } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const calls = (page) => page.getByRole('grid', { name: 'Calls' }).getByRole('row');
const refusal = (page) => page.getByRole('group', { name: 'Refusal' });

const ruledContainer = ({ client }) =>
  createContainer(client, {
    basicAcl: 0x0fbfbfff,
    policy: { replicas: [{ count: 1 }] },
    attributes: [{ key: 'Name', value: 'Reports' }],
    records: parseRuleText('deny put obj:Class=secret others\ndeny get others'),
  });

/** Runs an exported collection from the terminal, on a new sandbox that holds nothing. */
async function runElsewhere(file: string) {
  const other = await startApp(['--sandbox-empty']);
  const args = ['dist-node/main.js', 'check', file, '--quiet', '--node', other.grpc];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  await other.close();
  return { status, stdout };
}

test('neofs-cli is watched through the record port, its denial explained, and saved as a check', async ({
  page,
}, info) => {
  test.skip(!hasCli, 'neofs-cli is not on PATH');
  const app = await startApp([...networkFlags(), '--record-port', '0']);
  const [owner, guest] = [await newUser(app.endpoints), await newUser(app.endpoints)];
  const cid = await ruledContainer(owner);
  const file = info.outputPath('march.txt');
  const cli = await cliAs(guest.privateKey, app.recordPort!, info.outputPath('cli'));
  writeFileSync(file, 'x'.repeat(300_000));
  await page.goto(`${app.url}/inspector`);
  await expect(page.getByText(`recording gRPC on ${app.recordPort}`)).toBeVisible();

  const put = (...flags: string[]) =>
    cli('object', 'put', '--cid', cid, '--file', file, '--no-progress', ...flags);
  const oid = /OID: (\w+)/.exec(await put())![1]!;
  expect(await cli('object', 'search', '--cid', cid, '--filters', 'FileName EQ march.txt')).toContain(oid);
  await expect(put('--attributes', 'Class=secret')).rejects.toThrow(/2048/);

  await expect(calls(page).filter({ hasText: /record port.*SearchV2.*march\.txt/ })).toHaveCount(1);
  const puts = calls(page).filter({ hasText: /Object\/Put.*march\.txt/ });
  await expect(puts).toHaveText([/2048/, /KiB/]);
  await shoot(page, 'watching');
  await expectAccessible(page);
  await puts.first().click();
  await expect(refusal(page)).toContainText('OBJECT_PUT is denied by extended ACL check');
  await expect(refusal(page)).toContainText(guest.address.slice(0, 6));
  await shoot(page, 'refusal');
  await button(page, 'Why was it denied?').click();
  await expect(dialog(page).locator('[aria-current=true]')).toContainText(/Class.*secret/);
  await shoot(page, 'refusal-trace');
  await page.keyboard.press('Escape');
  await button(page, /^Request/).click();
  await page.getByRole('tab', { name: 'Signatures' }).click();
  await expect(page.getByRole('tabpanel')).toContainText(/valid/i);

  await button(page, 'Save as check').click();
  await expect(dialog(page)).toContainText('It expects status 2048');
  await shoot(page, 'save-check');
  await confirm(page, 'Save');
  await page.getByRole('link', { name: 'Checks' }).click();
  await pickFromMenu(page, 'Actions for My checks', 'Export');
  const exported = await saved(page, () => confirm(page, 'Download'));
  expect(exported.text()).not.toContain(cid);
  expect(await runElsewhere(exported.file)).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^2 passed, 0 failed[^\n]*\n$/),
  });
  await app.close();
});

test('an allowed page’s calls are watched, kept across a reload without tokens, and open from its HAR file', async ({
  page,
  browser,
}, info) => {
  const site = createServer((_, response) => response.end('<title>A dApp</title>'));
  const origin = `http://127.0.0.1:${await listen(site, 0)}`;
  const app = await startApp([...networkFlags(), '--allow-origin', origin]);
  const user = await newUser(app.endpoints);
  const containerId = await user.createContainer('Private', 'private');
  const address = `${containerId}/${await user.put(containerId, '/a.txt', 'hello')}`;
  const { requests } = await formCall(user.client, {
    method: 'ObjectService/Head',
    body: { address },
    session: 'own',
  });

  const har = info.outputPath('dapp.har');
  const context = await browser.newContext({ recordHar: { path: har } });
  const dapp = await context.newPage();
  await dapp.goto(origin);
  const feedOpened = await dapp.evaluate(
    async ([url, bytes, feed]) => {
      const headers = { 'content-type': 'application/grpc-web+proto' };
      await (await fetch(url, { method: 'POST', headers, body: Uint8Array.from(bytes) })).arrayBuffer();
      const socket = new WebSocket(feed);
      return new Promise((resolve) =>
        Object.assign(socket, { onopen: () => resolve(true), onerror: () => resolve(false) }),
      );
    },
    [
      `${app.endpoints[0]}/neo.fs.v2.object.ObjectService/Head`,
      [...(framedBody([requests]) as Uint8Array)],
      `${app.url.replace('http', 'ws')}/recorded`,
    ] as const,
  );
  expect(feedOpened).toBe(false);
  await context.close();
  site.close();

  await page.goto(`${app.url}/inspector`);
  await page.getByLabel('Filter by source').selectOption(origin.replace('http://', ''));
  await calls(page).filter({ hasText: '/a.txt' }).click();
  await expect(page.getByText(/under its own session/)).toBeVisible();
  await button(page, /^Keep the log/).click();
  await expect
    .poll(() => page.evaluate(() => sessionStorage.getItem('neofs-explorer/log')))
    .toContain(origin);
  await page.routeWebSocket('**/recorded', () => {});
  await page.reload();
  await calls(page).filter({ hasText: '/a.txt' }).click();
  await expect(page.getByText('Tokens were removed from this call')).toBeVisible();
  await expect(page.getByText(/Signed by/)).not.toContainText('session');

  expect(readFileSync(har, 'utf8')).toContain('ObjectService/Head');
  await pickWith(page, 'Open a log', har);
  await expect(page.getByText('Showing dapp.har')).toBeVisible();
  await calls(page).filter({ hasText: '/a.txt' }).click();
  await expect(page.getByRole('list', { name: 'Statuses' })).toContainText(/HTTP 200.*gRPC 0 OK.*NeoFS 0 OK/);
  await app.close();
});

test('checks are made by clicking a field, put in order, and run on another node', async ({
  page,
  owner,
}) => {
  await page.goto('/inspector/console');
  await button(page, 'Examples').click();
  await page.getByRole('menuitem', { name: /^2048/ }).click();
  await button(page, 'Send').click();
  await expect(refusal(page)).toContainText('denied by basic ACL check');
  await expect(refusal(page)).not.toContainText(owner.address.slice(0, 6));
  await button(page, 'Save as check').click();
  await confirm(page, 'Save');

  await page.getByLabel('Method').selectOption('ObjectService/Head');
  await button(page, 'Send').click();
  await expect(page.getByText(/Signed by/)).toContainText('(you)');
  const field = page.getByRole('treeitem', { name: /^payload_length/ });
  await field.hover();
  await field.getByText('Expect').click();
  await expect(page.getByLabel('Path of expected field 1')).toHaveValue('body.header.header.payloadLength');
  await expect(page.getByLabel('Value of expected field 1')).toHaveValue('11');
  await page.getByLabel('Comparison of expected field 1').selectOption('is at least');
  await shoot(page, 'expect');
  await expectAccessible(page);
  await button(page, 'Save as check').click();
  await confirm(page, 'Save');

  await page.getByRole('link', { name: 'Checks' }).click();
  const collection = page.getByRole('region', { name: 'My checks' });
  await collection.getByText('2 checks').click();
  await button(page, 'Move ObjectService/Head up').click();
  await pickFromMenu(page, 'Actions for the check ObjectService/Head', 'Rename');
  await dialog(page).getByLabel('Name').fill('Its length');
  await confirm(page, 'Rename');
  await expect(collection.getByRole('listitem')).toHaveText([/^Its length.*be at least “11”/, /^2048/]);
  await shoot(page, 'collection');
  await expectAccessible(page);
  await pickFromMenu(page, 'Actions for My checks', 'Export');
  const { file } = await saved(page, () => confirm(page, 'Download'));
  expect(await runElsewhere(file)).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^4 passed, 0 failed/),
  });
});
