import { readFileSync } from 'node:fs';
import { networkFlags, realNodes } from '../server/testing/real-node.ts';
import { versionsOf } from '../src/files/listing/list.ts';
import { headObject } from '../src/neofs/objects/head.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { cliAs, hasCli } from './support/cli.ts';
import {
  act,
  asFiles,
  button,
  choose,
  confirm,
  createContainerIn,
  dialog,
  fileLinks,
  hashOf,
  pickFromMenu,
  pickWith,
  randomFile,
  row,
  saved,
  searchField,
  showHeader,
  tray,
} from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const REPORT = 'отчёт 100%.txt';
const SLOW = { timeout: 180_000 };

test('through Envoy: make a key, create, upload, find, download and delete', async ({
  page,
  browser,
}, info) => {
  test.setTimeout(400_000);
  const app = await startApp([...networkFlags(), '--proxy', 'envoy']);
  try {
    // Either is more than one whole part of 64 MiB.
    const mebibytes = realNodes.length > 0 ? 200 : 66;
    const large = randomFile(info.outputPath('large.bin'), mebibytes);
    await page.goto(app.url);
    await page.getByRole('link', { name: 'Get started' }).click();
    await button(page, /^Create a new key/).click();
    await expect(page.getByText('No containers yet')).toBeVisible();
    await createContainerIn(page, 'Main job');
    await expect(page.getByText('No files yet')).toBeVisible();
    await shoot(page, 'files-empty');

    await choose(page, { empty: '' });
    await page.getByLabel('Choose files').setInputFiles(large);
    await pickFromMenu(page, 'More ways to upload', 'Upload with attributes');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(dialog(page), 'Pick files').click(),
    ]);
    await chooser.setFiles(asFiles({ [REPORT]: 'сто процентов' }));
    await page.getByLabel('Key of attribute 1').fill('Project');
    await page.getByLabel('Value of attribute 1').fill('Apollo 11');
    await confirm(page, 'Upload');
    await expect(tray(page)).toContainText('Uploaded 3 files', SLOW);
    await expect(fileLinks(page)).toHaveText(['empty', 'large.bin', REPORT]);
    await expect(row(page, 'large.bin')).toContainText(`${mebibytes} MiB`);
    const filesUrl = page.url();

    expect((await saved(page, () => act(page, 'empty', 'Download'))).bytes()).toHaveLength(0);
    expect(await hashOf((await saved(page, () => act(page, 'large.bin', 'Download'))).file)).toBe(
      await hashOf(large),
    );

    await page.getByRole('link', { name: 'Search', exact: true }).click();
    await searchField(page).fill('Project="Apollo 11"');
    await page.keyboard.press('Enter');
    await expect(fileLinks(page)).toHaveText([REPORT]);
    const report = await saved(page, () => act(page, REPORT, 'Download'));
    expect([report.name, report.text()]).toEqual([REPORT, 'сто процентов']);

    await page.getByRole('link', { name: 'Files', exact: true }).click();
    await act(page, 'empty', 'Delete for good');
    await confirm(page, 'Delete for good');
    await expect(fileLinks(page)).toHaveText(['large.bin', REPORT]);

    const stranger = await browser.newPage();
    await stranger.goto(filesUrl);
    await choose(stranger, { 'mine.txt': 'let me in' });
    await expect(tray(stranger).getByText('2048 ACCESS_DENIED')).toBeVisible();
    await shoot(stranger, 'denied-upload');
    await expectAccessible(stranger);
    await stranger.close();
  } finally {
    await app.close();
  }
});

test('neofs-cli and the page read each other’s files', async ({ page, app, owner, partMib }, info) => {
  test.skip(!hasCli, 'neofs-cli is not on PATH');
  test.setTimeout(400_000);
  const cli = await cliAs(owner.privateKey, app.grpc, info.outputPath('cli'));
  const [large, copy] = [randomFile(info.outputPath('large.bin'), partMib + 2), info.outputPath('copy')];
  await page.goto('/');
  const containerId = await createContainerIn(page, 'Both ways');
  await page.getByLabel('Choose files').setInputFiles(large);
  await choose(page, { empty: '', [REPORT]: 'сто' });
  await expect(tray(page)).toContainText('Uploaded 3 files', SLOW);
  for (const [name, content] of [
    ['empty', Buffer.of()],
    [REPORT, Buffer.from('сто')],
    ['large.bin', readFileSync(large)],
  ] as const) {
    const { objectId } = (await versionsOf(owner.client, containerId, name))[0]!;
    await cli('object', 'get', '--cid', containerId, '--oid', objectId, '--file', copy, '--no-progress');
    expect(readFileSync(copy).equals(content), name).toBe(true);
  }

  await cli(
    'object',
    'put',
    '--cid',
    containerId,
    '--file',
    randomFile(info.outputPath('by-cli.bin'), partMib + 2),
    '--no-progress',
    '--timeout',
    '3m',
  );
  await page.reload();
  const { file } = await saved(page, () => act(page, 'by-cli.bin', 'Download'));
  expect(await hashOf(file)).toBe(await hashOf(info.outputPath('by-cli.bin')));
});

test('an upload writes the usual attributes, and the object’s page shows each check', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Checks');
  await page.goto(`/c/${containerId}?path=/notes`);
  await pickWith(page, 'Upload', asFiles({ 'a.txt': 'hello world' }));
  await act(page, 'a.txt', 'Details');
  const objectId = /\/o\/(\w+)/.exec(page.url())![1]!;
  const { attributes } = (await headObject(owner.client, { containerId, objectId })).header;
  expect(Object.fromEntries(attributes.map(({ key, value }) => [key, value]))).toEqual({
    FilePath: '/notes/a.txt',
    FileName: 'a.txt',
    Timestamp: expect.stringMatching(/^\d{10}$/),
    ModificationTime: expect.stringMatching(/^\d{10}$/),
    'Content-Type': 'text/plain',
    __NEOFS__NONCE: expect.stringMatching(/^\w{32}$/),
  });
  await showHeader(page);
  await button(page, 'Verify the payload').click();
  for (const check of ['ID', 'Signature', 'Signer and owner', 'Payload hash'])
    await expect(page.getByRole('region', { name: 'Checks' }).getByText(`${check}: passed`)).toBeVisible();
  await expect(
    button(page, 'Copy hash b94d27b9934d3e08a52e52d7da7dabfac484efe37a5380ee9088f7ace2efcde9'),
  ).toBeVisible();
  await expectAccessible(page);

  await page.goto(`/c/${containerId}/o/${objectId.slice(0, 20)}`);
  await expect(page.getByRole('alert')).toContainText('object ID is too short');
});

test('a container opens by its ID, and is deleted after a question', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Short-lived');
  await page.goto('/');
  await page.getByLabel('Container ID or name').fill(`${containerId.slice(0, 42)}0`);
  await button(page, 'Open').click();
  await expect(page.getByRole('alert')).toContainText('“0” at position 43');
  await page.getByLabel('Container ID or name').fill(` ${containerId}\u200b `);
  await button(page, 'Open').click();
  await pickFromMenu(page, 'Container actions', 'Delete container');
  await shoot(page, 'delete-container');
  await expect(dialog(page)).toContainText('It is empty.');
  await confirm(page, 'Delete container');
  await expect(page.getByText('No containers yet')).toBeVisible();
});

test('the main job works by keyboard alone, at 375 px', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  async function press(target: ReturnType<typeof button>, key = 'Enter') {
    await expect(target).toBeEnabled();
    for (let tabs = 0; !(await target.evaluate((element) => element === document.activeElement)); tabs++) {
      expect(tabs, 'Tab never reaches it').toBeLessThan(60);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press(key);
  }
  await page.goto('/');
  await press(page.getByRole('link', { name: 'Get started' }));
  await press(button(page, /^Create a new key/));
  await press(button(page, 'New container'));
  await expect(dialog(page).getByLabel('Name', { exact: true })).toBeFocused();
  await page.keyboard.type('Keys');
  await press(button(page, 'Create'));
  await expect(page.getByText('No files yet')).toBeVisible(SLOW);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(button(page, 'Upload'))]);
  await chooser.setFiles(asFiles({ 'one.txt': '1', 'two.txt': '2' }));
  await expect(fileLinks(page)).toHaveCount(2);

  await press(page.getByRole('link', { name: 'Search', exact: true }));
  await expect(searchField(page)).toBeFocused();
  await page.keyboard.type('two\n');
  await expect(fileLinks(page)).toHaveText(['two.txt']);
  await press(page.getByRole('grid'), 'ArrowDown');
  expect((await saved(page, () => page.keyboard.press('d'))).text()).toBe('2');
  await page.keyboard.press('Delete');
  await expect(page.getByText('Nothing matches')).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});
