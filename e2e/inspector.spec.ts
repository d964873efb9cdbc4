import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { MatchType } from '../src/neofs/gen/object/types_pb.ts';
import { searchPage } from '../src/neofs/search/search.ts';
import { expectAccessible } from './support/accessible.ts';
import { cuttableProxy } from './support/cuttable-proxy.ts';
import { act, button, confirm, dialog, pickFromMenu, pickWith, saved, tray } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { openTool } from './support/links.ts';
import { shoot } from './support/shoot.ts';

const STATUSES = [0, 1024, 1026, 1028, 2048, 2049, 2052, 2053, 3072, 3073, 3074, 4096, 4097];
const SAMPLES = 'src/neofs/testing/fixtures';
const SLOW = { timeout: 120_000 };

const statuses = (page) => page.getByRole('list', { name: 'Statuses' });

// The sandbox is shared with other tests, whose calls to its own port would turn up in the traffic log.
test.beforeEach(({ page }) => page.routeWebSocket('**/recorded', () => {}));

test('the console’s examples produce thirteen statuses', async ({ page, user }) => {
  test.skip(!user.client.capabilities.sessionV2, 'The examples are written for current nodes');
  await page.goto('/inspector/console');
  for (const code of STATUSES) {
    await button(page, 'Examples').click();
    await page.getByRole('menuitem', { name: new RegExp(`^${code}\\b`) }).click();
    await button(page, 'Send').click();
    await expect(statuses(page)).toContainText(new RegExp(`HTTP 200.*gRPC 0 OK.*NeoFS ${code} `), SLOW);
    await expect(page.getByText('The answer is the expected one.')).toBeVisible();
  }
  await shoot(page, 'console');
  await expectAccessible(page);
});

test('traffic holds the worker’s calls, an error leads to its call, and an exported log opens again', async ({
  page,
  user,
}) => {
  const containerId = await user.createContainer('Traffic');
  await user.put(containerId, '/a.txt', 'hello');
  await page.goto(`/c/${containerId}`);
  await saved(page, () => act(page, 'a.txt', 'Download'));
  await button(page, 'Traffic').click();
  await page.getByLabel('Filter by method').selectOption('ObjectService/Get');
  await page.getByRole('grid', { name: 'Calls' }).getByRole('row').last().click();
  await expect(statuses(page)).toContainText('NeoFS 0 OK');
  await shoot(page, 'drawer');
  await expectAccessible(page);

  await openTool(page, 'Inspector');
  const call = page.getByRole('group', { name: 'Call of ObjectService/Get' });
  await expect(call).toContainText(containerId.slice(0, 6));
  await shoot(page, 'call');
  await expectAccessible(page);
  await button(page, 'Export the log').click();
  const log = await saved(page, () => confirm(page, 'Download'));
  await button(page, 'Clear the log').click();
  await pickWith(page, 'Open a log', log.file);
  await page.getByRole('grid', { name: 'Calls' }).getByRole('row').last().click();
  await button(page, 'Edit and resend').click();
  await button(page, 'Send').click();
  await expect(statuses(page.getByRole('region', { name: 'Answer' }))).toContainText('NeoFS 0 OK');

  await page.goto(`/c/${containerId}/o/${containerId}`);
  await button(page, 'Show the call').click();
  await expect(statuses(dialog(page))).toContainText(/gRPC 0 OK.*NeoFS 2049/);
});

test('a request is spoiled, compared across nodes, saved as a check, and run by the command too', async ({
  page,
  app,
}) => {
  const second = await cuttableProxy(app.endpoints[0]!);
  await page.goto('/inspector/console');
  await page.getByRole('tab', { name: 'Spoil' }).click();
  await page.getByRole('checkbox', { name: /corrupt.*body/i }).check();
  await page.getByRole('checkbox', { name: 'Also send to a second node' }).check();
  await page.getByLabel('Second node', { exact: true }).fill(second.url);
  await button(page, 'Send').click();
  await expect(button(page, 'Difference')).toBeVisible();
  await shoot(page, 'two-nodes');
  await button(page, 'Second node').click();
  await expect(statuses(page)).toContainText('NeoFS 1026');
  second.stop();
  await button(page, 'Send').click();
  await expect(page.getByText('The second node gave no answer')).toBeVisible();
  await shoot(page, 'no-second-node');

  await button(page, 'Save as check').click();
  await expect(dialog(page)).toContainText('It expects status 1026');
  await confirm(page, 'Save');
  await page.getByRole('link', { name: 'Checks' }).click();
  const collection = page.getByRole('region', { name: 'My checks' });
  await button(collection, 'Run').click();
  await expect(collection).toContainText('Finished: 1 passed, 0 failed');
  await pickFromMenu(page, 'Actions for My checks', 'Export');
  const { file } = await saved(page, () => confirm(page, 'Download'));
  const run = spawnSync(
    process.execPath,
    ['dist-node/main.js', 'check', file, '--node', `grpc://${app.grpc}`],
    { encoding: 'utf8' },
  );
  expect([run.status, run.stdout]).toEqual([0, expect.stringContaining('1 passed')]);
  await pickWith(page, 'Import a collection', file);
  await expect(page.getByRole('region', { name: 'My checks (2)' })).toBeVisible();

  await page.getByRole('link', { name: 'Console' }).click();
  await page.getByLabel('Method').selectOption('ObjectService/GetRange');
  await page.getByRole('tab', { name: 'Body' }).click();
  await button(page, 'JSON').first().click();
  await page.getByRole('textbox', { name: 'Body' }).fill('{}');
  await page.getByRole('checkbox', { name: 'Also send to a second node' }).uncheck();
  await button(page, 'Send').click();
  await expect(page.getByRole('region', { name: 'Answer' }).getByRole('alert')).toContainText(/range/);
});

test('the conformance suite runs from the page, after saying what it creates', async ({ page }) => {
  await page.goto('/inspector/checks');
  await button(page, 'Run the suite').click();
  await expect(dialog(page)).toContainText('It creates up to');
  await confirm(page, 'Run');
  await expect(page.getByText(/^Finished: \d{3} passed, 0 failed/)).toBeVisible({ timeout: 200_000 });
  await shoot(page, 'checks');
  await expectAccessible(page);
  await button(page, 'Export report').click();
  expect((await saved(page, () => confirm(page, 'Download'))).text()).toMatch(
    /\| passed \| `Head signed with scheme 2` \|/,
  );
});

test('the decoder draws each sample, names a cut, and keeps no key', async ({ page, user }) => {
  await page.goto('/tools/decode');
  const kinds = {
    bearer: /bearer token/i,
    container: /container/i,
    eacl: /eACL/i,
    object: /object/i,
    session: /session token/i,
  };
  const files = readdirSync(SAMPLES).filter((name) => /^(bearer|container|eacl|object|session)/.test(name));
  expect(files).toHaveLength(10);
  for (const name of files) {
    await pickWith(page, 'Open a file', `${SAMPLES}/${name}`);
    await expect(page.getByText(new RegExp(`^${name},`))).toBeVisible();
    await expect(page.getByRole('heading', { level: 2 }).first(), name).toHaveText(
      kinds[name.split(/[.-]/)[0]!],
    );
  }
  await shoot(page, 'decode');
  await expectAccessible(page);
  await page.getByRole('textbox').fill(`0a240a220a20${'01'.repeat(32)}12021802`);
  await button(page, 'container.GetExtendedACLRequest').click();
  await expect(page.getByText(/This fits \d+ types equally well/)).toBeVisible();
  await shoot(page, 'decode-doubt');
  await page.getByRole('textbox').fill('0a20ffff');
  await expect(page.getByRole('main')).toContainText(/offset \d/);
  await page.getByRole('textbox').fill(user.wif);
  await expect(page.getByRole('heading', { name: /private key/i })).toBeVisible();
  expect(
    await page.evaluate(() => JSON.stringify([localStorage, sessionStorage, location.href, history.state])),
  ).not.toContain(user.wif);
});

test('a Put whose payload the log cut asks for the file before it is sent again', async ({
  page,
  owner,
}, info) => {
  const containerId = await owner.createContainer('Resend');
  const file = info.outputPath('large.txt');
  writeFileSync(file, 'x'.repeat(96 * 1024));
  await page.goto(`/c/${containerId}`);
  await page.getByLabel('Choose files').setInputFiles(file);
  await expect(tray(page)).toContainText('Uploaded 1 file');
  await openTool(page, 'Inspector');
  await page.getByLabel('Filter by method').selectOption('ObjectService/Put');
  await page.getByRole('grid', { name: 'Calls' }).getByRole('row').last().click();
  await button(page, 'Edit and resend').click();
  await button(page, 'Send').click();
  await expect(page.getByText('Not sent, because the log kept only the start')).toBeVisible();
  await button(page, 'Choose a file').scrollIntoViewIfNeeded();
  await shoot(page, 'missing-payload');
  await pickWith(page, 'Choose a file', file);
  await expect(page.getByPlaceholder('Type to replace them')).toBeVisible();
  await button(page, 'Send').click();
  await expect(statuses(page.getByRole('region', { name: 'Answer' }))).toContainText('NeoFS 0 OK');
  const filters = [{ key: '$Object:payloadLength', matchType: MatchType.NUM_GE, value: '0' }];
  const { rows } = await searchPage(owner.client, { containerId, filters, attributes: [filters[0]!.key] });
  expect(new Set(rows.flatMap(({ values }) => values))).toEqual(new Set(['98304']));
});
