import type { Page } from '@playwright/test';
import { landscape } from '../server/sandbox/samples/media.ts';
import { clusterFlags, switchesOf } from '../server/testing/test-cluster.ts';
import { bearerFragment } from '../src/inspect/formats/bearer-token.ts';
import { parseLink } from '../src/links/address.ts';
import { createLink, linkToken } from '../src/links/create-link.ts';
import { gatherFiles } from '../src/links/gather.ts';
import { withdrawLink } from '../src/links/link-object.ts';
import { denyOthers } from '../src/neofs/acl/container-kinds.ts';
import { publicRead } from '../src/neofs/acl/templates.ts';
import { createContainer } from '../src/neofs/containers/write.ts';
import { getNetworkInfo } from '../src/neofs/network/info.ts';
import { parsePolicy } from '../src/neofs/policy/parse.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import {
  act,
  button,
  confirm,
  contents,
  dialog,
  pickWith,
  saved,
  unzipped,
  writeTree,
} from './support/files.ts';
import { expect, test as base } from './support/fixtures.ts';
import { linkMadeIn } from './support/links.ts';
import { shoot } from './support/shoot.ts';

const test = base.extend<{ guest: Page }>({
  async guest({ browser }, use) {
    const context = await browser.newContext();
    await use(await context.newPage());
    await context.close();
  },
});

const DEVELOPERS_WORDS = /epoch|token|bearer|\bACL|\bnodes?\b|endpoint|object|unix/i;

const sentRows = (page: Page) => page.getByRole('list', { name: 'Your files' }).getByRole('listitem');
const send = (page: Page, ...files: [name: string, text: string | Buffer][]) =>
  pickWith(
    page,
    'Pick files',
    files.map(([name, text]) => ({ name, mimeType: '', buffer: Buffer.from(text) })),
  );
const downloadAll = async (page: Page) =>
  unzipped((await saved(page, () => button(page, 'Download all').click())).bytes());

async function linkTo({ client }, containerId: string, content: object) {
  const lastEpoch = (await getNetworkInfo(client)).epoch + 100n;
  return (await createLink(client, client.identity.signer, { containerId, lastEpoch, content })).path;
}

async function linkToFolder(user, containerId: string, path: string) {
  const { files } = await gatherFiles(user.client, containerId, [{ path }], { limit: 500 });
  return linkTo(user, containerId, { kind: 'files', name: 'Guide', files });
}

async function expectOnlyFiles(page: Page) {
  expect((await page.locator('body').innerText()).match(DEVELOPERS_WORDS)).toBeNull();
  const paths = await page.locator('a').evaluateAll((links) => links.map(({ pathname }) => pathname));
  expect(paths.filter((path) => path !== new URL(page.url()).pathname)).toEqual([]);
}

test('an upload link keeps every file, lists them for the guest, and tells the owner what is new', async ({
  page,
  guest,
  owner,
}, info) => {
  const containerId = await owner.createContainer('Wedding', 'shareable');
  await page.goto(`/c/${containerId}`);
  await button(page, 'Share container').click();
  await page.getByRole('radio', { name: 'Upload' }).check();
  await page.getByLabel('Largest file').fill('20');
  await expect(dialog(page)).toContainText('They can only add files.');
  expect((await dialog(page).innerText()).match(DEVELOPERS_WORDS)).toBeNull();
  await page.getByLabel('Until when?').selectOption('Until a date');
  await page.getByLabel('Date', { exact: true }).fill('2090-05-17');
  await expect(dialog(page)).toContainText(/It ends about May 1[78], 2090/);
  await shoot(page, 'guests-dialog');
  await dialog(page).getByText('Details').click();
  await expect(page.getByLabel('Last epoch')).toHaveValue(/^\d+$/);
  await expectAccessible(page);
  await guest.goto(await linkMadeIn(page));

  await send(guest, ['image.jpg', '1'], ['image.jpg', '2']);
  await expect(guest.getByRole('heading', { name: 'Uploaded 2 files', exact: true })).toBeVisible();
  await guest.getByLabel('Your name').fill('<b>Ann');
  await send(guest, ['image.jpg', '3']);
  await send(guest, ['image.jpg', '4']);
  await expect(guest.getByRole('heading', { name: 'Uploaded 4 files', exact: true })).toBeVisible();
  await expect(sentRows(guest)).toHaveText([
    /image.jpg/,
    /image \(2\).jpg/,
    /image \(3\).jpg/,
    /image \(4\).jpg/,
  ]);

  await guest.route('**/Put', (route) => route.fulfill({ status: 500 }));
  await send(guest, ['IMAGE.jpg', '5'], ['film.mov', 'x'.repeat(21)]);
  await expect(guest.getByRole('heading', { name: 'Uploaded 4 files · 2 not sent' })).toBeVisible();
  await expect(sentRows(guest).nth(0)).toContainText('cannot be reached just now');
  await expect(sentRows(guest).nth(1)).toContainText('above this link’s limit of 20 B');
  await expectOnlyFiles(guest);
  await shoot(guest, 'guests-sent');
  await expectAccessible(guest);
  await guest.unroute('**/Put');
  await button(guest, 'Try again').click();
  await expect(guest.getByRole('heading', { name: 'Uploaded 5 files · 1 not sent' })).toBeVisible();

  await page.goto('/links');
  await expect(page.getByText('5 new files')).toBeVisible();
  await expect(page.getByText('From: <b>Ann', { exact: true })).toBeVisible();
  await page.getByText('In its folder: 5 files').click();

  await guest.reload();
  await expect(guest.getByRole('list', { name: 'Sent earlier' }).getByRole('listitem')).toHaveCount(5);
  await guest.evaluate(() => {
    const clipboardData = new DataTransfer();
    for (const [index, name] of ['image.jpg', '', '../a/b'].entries())
      clipboardData.items.add(new File([String(6 + index)], name));
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  for (const text of ['9', 'A']) {
    writeTree(info.outputPath(text), [['trip/image.jpg', text]]);
    await pickWith(guest, 'Pick a folder', info.outputPath(text, 'trip'));
  }
  await expect(guest.getByRole('heading', { name: 'Uploaded 5 files', exact: true })).toBeVisible();
  await page.reload();
  await expect(page.getByText('5 new files')).toBeVisible();
  await expect(page.getByText('From: Unnamed sender', { exact: true })).toBeVisible();
  await page.getByText('In its folder: 10 files').click();
  await shoot(page, 'guests-news');

  await page.goto(`/c/${containerId}`);
  const zip = await saved(page, () => act(page, 'Inbox', 'Download'));
  expect([...unzipped(zip.bytes()).values()].sort()).toEqual([...'123456789A']);
});

test('the dialog and the badge give the true cause where no link can upload', async ({ page, owner }) => {
  const setup = { basicAcl: 0x0fbf8cff, records: denyOthers(), policy: parsePolicy('REP 1') };
  await page.goto(`/c/${await createContainer(owner.client, setup)}`);
  await expect(page.getByRole('main').getByText('Private, read-only links')).toBeVisible();
  await button(page, 'Share container').click();
  await expect(button(page, 'Make the link')).toBeEnabled();
  await page.getByRole('radio', { name: 'Upload' }).check();
  await expect(dialog(page)).toContainText('Only the owner can ever add files to this container.');
  await expect(button(page, 'Make the link')).toBeDisabled();
  await shoot(page, 'guests-obstacle');
  await confirm(page, 'Cancel');
});

test('a document’s pictures and links lead to the link’s own files and folders, and nowhere else', async ({
  page,
  user,
}) => {
  const containerId = await user.createContainer('Docs', 'shareable');
  const files = {
    'intro.md':
      '![dot](dot.png) ![again](../guide/sub/a%20b.png)\n\n[next](./next.md#the-end) [sub](sub/) [deep](<sub/my notes.md>) [out](../secret.md) [above](../)',
    'next.md': `${'line\n\n'.repeat(80)}# The end`,
    'sub/my notes.md': '[top](..) ![up](../dot.png)',
    'dot.png': landscape([200, 200, 255], [0, 50, 0], 1),
    'sub/a b.png': landscape([255, 200, 200], [0, 50, 0], 1),
    '../secret.md': 'no',
  };
  await Promise.all(
    Object.entries(files).map(([path, content]) =>
      user.put(containerId, `/guide/${path}`.replace('/guide/..', ''), content),
    ),
  );
  const link = (name: string) => dialog(page).getByRole('link', { name, exact: true });
  const entries = page.getByRole('list', { name: 'Files' }).getByRole('listitem');

  await page.goto(await linkToFolder(user, containerId, 'guide/'));
  await button(page, 'intro.md').click();
  await expect(dialog(page).getByRole('article').getByRole('img')).toHaveCount(2);
  await expect(dialog(page).getByRole('link')).toHaveText(['next', 'sub', 'deep']);
  await expect(dialog(page)).toContainText('out (not shared) above (not shared)');
  await expectOnlyFiles(page);
  await shoot(page, 'guests-markdown');
  await link('next').click();
  await expect(page.getByRole('heading', { name: 'The end' })).toBeInViewport();
  await page.goBack();
  await link('sub').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(entries).toHaveText([/a b.png/, /my notes.md/]);
  await page.goBack();
  await link('deep').click();
  await expect(dialog(page).getByRole('img', { name: 'up' })).toBeVisible();
  await link('top').click();
  await expect(entries).toHaveText([/sub/, /dot.png/, /intro.md/, /next.md/]);

  await page.goto(await linkTo(user, containerId, { kind: 'container', name: 'Docs' }));
  await entries.getByRole('link', { name: 'guide' }).click();
  await button(page, 'intro.md').click();
  await expect(dialog(page).getByRole('link')).toHaveText(['next', 'sub', 'deep', 'out', 'above']);
  await expectOnlyFiles(page);
  await link('out').click();
  await expect(dialog(page).getByRole('article')).toHaveText('no');
});

test('a mangled link opens, and a dead one says why in its own words', async ({ page, user }) => {
  const containerId = await user.createContainer('Docs', 'shareable');
  const objectId = await user.put(containerId, '/guide/a.txt', 'a');
  const link = await linkToFolder(user, containerId, 'guide/');
  async function expectWords(address: string, words: string) {
    await page.goto('about:blank');
    await page.goto(address);
    await expect(page.getByText(words, { exact: true })).toBeVisible();
  }

  await page.goto(`${link.replace('#', '%23')}).`);
  await expect(page.getByText('has seen its secret')).toBeVisible();
  await expect(button(page, 'a.txt')).toBeVisible();
  await expect(page).toHaveURL(link);
  await shoot(page, 'guests-exposed');

  for (const length of [3, 20, 52, link.length - 1])
    await expectWords(link.slice(0, length), 'This link is not whole');
  await expectOnlyFiles(page);
  await shoot(page, 'guests-cut');

  const terms = { containerId, lastEpoch: 0n };
  const token = bearerFragment(
    await linkToken(user.client, user.client.identity.signer, terms, publicRead()),
  );
  for (const route of [
    `/get/C/${objectId}`,
    '/get_by_attribute/C/FileName/a.txt',
    '/zip/C',
    '/shared/C',
    '/upload/C',
    '/site/C',
    '/c/C',
    `/c/C/o/${objectId}`,
  ])
    await expectWords(`${route.replace('C', containerId)}#bearer=${token}.`, 'This link has expired');
  await shoot(page, 'guests-expired');

  for (const calls of ['**/neo.fs.v2.object.*/*', '**/neo.fs.v2.*/*']) {
    await page.route(calls, (route) => route.abort());
    await expectWords(link, 'This cannot be reached just now');
    await expectOnlyFiles(page);
    await shoot(page, 'guests-unreachable');
    await page.unroute(calls);
  }
  await withdrawLink(user.client, parseLink(link));
  await expectWords(link, 'This link was withdrawn');
  await expectOnlyFiles(page);
});

test('with one node of six stopped, two guests upload at once and a third downloads it all', async ({
  page,
  guest,
}) => {
  const app = await startApp(clusterFlags());
  const nodes = await switchesOf(app);
  try {
    const user = await newUser(app.endpoints);
    const setup = { basicAcl: 0x0fbfbfff, records: denyOthers(), policy: parsePolicy('REP 2') };
    const containerId = await createContainer(user.client, setup);
    const upload = await linkTo(user, containerId, { kind: 'upload', name: 'Photos', folder: 'In/' });
    const everything = await linkTo(user, containerId, { kind: 'container', name: 'All' });
    const large = 'x'.repeat(2_500_000);
    await nodes.stop([0]);
    await Promise.all(
      [page, guest].map(async (each, index) => {
        await each.goto(app.url + upload);
        await send(each, ['image.jpg', `${index}`], ['image.jpg', large]);
        await expect(each.getByRole('heading', { name: 'Uploaded 2 files', exact: true })).toBeVisible();
        await expectOnlyFiles(each);
      }),
    );
    await page.goto(app.url + everything);
    expect([...(await downloadAll(page)).values()].sort()).toEqual(['0', '1', large, large]);
    await expectOnlyFiles(page);
    await nodes.startAll();
    expect(Object.keys(await contents(user, containerId))).toHaveLength(4);
  } finally {
    await nodes.startAll();
    await app.close();
  }
});
