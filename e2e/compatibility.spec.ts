import { control } from '../server/testing/controls.ts';
import { realNodes } from '../server/testing/real-node.ts';
import { versionsOf } from '../src/files/listing/list.ts';
import { fromHex } from '../src/lib/bytes.ts';
import { getNetmap, getNetworkInfo } from '../src/neofs/network/info.ts';
import { KEY_A } from '../src/neofs/testing/samples.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { type App, startApp } from './support/app.ts';
import { cliAs, hasCli } from './support/cli.ts';
import { signInWithDemoWallet } from './support/demo-wallet.ts';
import {
  act,
  button,
  confirm,
  createContainerIn,
  fileLinks,
  hashOf,
  MIB,
  pickFromMenu,
  randomFile,
  saved,
  searchField,
  showHeader,
  tray,
} from './support/files.ts';
import { expect, signIn, test } from './support/fixtures.ts';
import { signInSigningAll } from './support/injected-wallets.ts';
import { linkMadeIn } from './support/links.ts';
import { shoot } from './support/shoot.ts';

const SLOW = { timeout: 200_000 };

/** Create, upload a split file, search, download, share and delete. */
async function mainJob(page, app: App, info, { policy = '', real = false, wallet = false } = {}) {
  info.setTimeout(500_000);
  const owner = await newUser(app.endpoints, wallet ? fromHex(KEY_A.hex) : undefined);
  const { eacl } = owner.client.capabilities;
  if (!real) await control(app, 'settings', { maxObjectSize: MIB });
  const { maxObjectSize } = await getNetworkInfo(owner.client);
  const file = randomFile(info.outputPath('split.bin'), Number(maxObjectSize) / MIB + 2);
  await (wallet
    ? signInSigningAll(page, app.url)
    : signIn(page, owner, app.url).then(() => page.goto(app.url)));
  const containerId = await createContainerIn(
    page,
    'Job',
    eacl ? 'Private but shareable' : 'Public read',
    policy,
  );
  await expect(page.getByText('No files yet')).toBeVisible(SLOW);
  await page.getByLabel('Choose files').setInputFiles(file);
  await expect(tray(page)).toContainText('Uploaded 1 file', SLOW);

  await page.getByRole('link', { name: 'Search', exact: true }).click();
  await searchField(page).fill('split size>2MB');
  await page.keyboard.press('Enter');
  expect(await hashOf((await saved(page, () => act(page, 'split.bin', 'Download'))).file)).toBe(
    await hashOf(file),
  );
  if (real && hasCli) {
    const cli = await cliAs(owner.privateKey, app.grpc, info.outputPath('cli'));
    const { objectId } = (await versionsOf(owner.client, containerId, 'split.bin'))[0]!;
    await cli(
      'object',
      'get',
      '--cid',
      containerId,
      '--oid',
      objectId,
      '--file',
      info.outputPath('copy'),
      '--no-progress',
      '--timeout',
      '3m',
    );
    expect(await hashOf(info.outputPath('copy'))).toBe(await hashOf(file));
  }

  await act(page, 'split.bin', 'Share');
  const guest = await page.context().browser().newPage();
  await guest.goto(await linkMadeIn(page));
  expect(await hashOf((await saved(guest, () => button(guest, 'Download').click())).file)).toBe(
    await hashOf(file),
  );
  await guest.close();

  await act(page, await fileLinks(page).textContent(), 'Details');
  await showHeader(page);
  await expect(page.getByRole('region', { name: 'Parts', exact: true })).toContainText(
    eacl ? 'split v2' : 'split v1',
  );
  if (policy) {
    const coded = page.getByRole('region', { name: 'Erasure-coded parts' });
    await expect(coded.getByRole('link')).toHaveText(['Data 1', 'Data 2', 'Data 3', 'Parity 1']);
    await coded.scrollIntoViewIfNeeded();
    await shoot(page, 'coded');
  }
  await pickFromMenu(page, 'More actions', 'Delete for good');
  await confirm(page, 'Delete for good');
  await expect(page.getByText('No files yet')).toBeVisible();
}

for (const [profile, policy] of [['0.44'], ['0.50'], ['frostfs'], ['0.55', 'EC 3/1']])
  test(`the main job on the sandbox as ${profile} ${policy ?? ''}`, async ({ page }, info) => {
    const app = await startApp(['--sandbox-profile', profile!, '--sandbox-empty']);
    await mainJob(page, app, info, { policy, wallet: profile === '0.50' }).finally(() => app.close());
  });

for (const policy of ['', 'EC 3/1'])
  test(`the main job on the real network ${policy}`, async ({ page, app, user }, info) => {
    test.skip(realNodes.length === 0, 'NEOFS_NODE names no node');
    test.skip(Boolean(policy) && (await getNetmap(user.client)).nodes.length < 4, 'It needs four nodes');
    await mainJob(page, app, info, { policy, real: true });
  });

test('the main job on the real network with a wallet', async ({ page, app }, info) => {
  test.skip(realNodes.length === 0, 'NEOFS_NODE names no node');
  await mainJob(page, app, info, { real: true, wallet: true });
});

test('a wallet stores, reads and deletes in an erasure-coded container', async ({ page, user }, info) => {
  test.skip((await getNetmap(user.client)).nodes.length < 4, 'It needs four nodes');
  const wallet = await signInWithDemoWallet(page);
  const containerId = await createContainerIn(page, 'Coded', 'Public read', 'EC 3/1');
  const file = randomFile(info.outputPath('coded.bin'), 2);
  await page.getByLabel('Choose files').setInputFiles(file);
  expect(await hashOf((await saved(page, () => act(page, 'coded.bin', 'Download'))).file)).toBe(
    await hashOf(file),
  );
  expect(await versionsOf(user.client, containerId, 'coded.bin')).toMatchObject([{ owner: wallet.address }]);
  await act(page, 'coded.bin', 'Delete for good');
  await confirm(page, 'Delete for good');
  await expect(page.getByText('No files yet')).toBeVisible();
  expect(wallet.prompts).toBe(2);
});
