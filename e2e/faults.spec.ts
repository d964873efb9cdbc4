import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { create } from '@bufbuild/protobuf';
import type { Download } from '@playwright/test';
import { ObjectService } from '../src/neofs/gen/object/service_pb.ts';
import { ResponseMetaHeaderSchema } from '../src/neofs/gen/session/types_pb.ts';
import { idBytes } from '../src/neofs/messages/ids.ts';
import { headObject } from '../src/neofs/objects/head.ts';
import { readSplitChain } from '../src/neofs/objects/split-chain.ts';
import { frameHeader } from '../src/neofs/transport/frames.ts';
import {
  act,
  button,
  choose,
  contents,
  createContainerIn,
  fileLinks,
  MIB,
  saved,
  showHeader,
  tray,
} from './support/files.ts';
import { expect, test as base } from './support/fixtures.ts';
import { lyingNode, useEndpoints } from './support/lying-node.ts';
import { shoot } from './support/shoot.ts';

const { get, head, searchV2, getRange } = ObjectService.method;
const MARKUP = '<img src=x onerror="document.title=`run`">';

const test = base.extend<{ liar: Awaited<ReturnType<typeof lyingNode>> }>({
  async liar({ page, app }, use) {
    const liar = await lyingNode(app.endpoints[0]!);
    await useEndpoints(page, liar.url);
    await use(liar);
    liar.stop();
  },
});

const chunksIn = (replies) =>
  replies.flatMap(({ body }) => (body?.objectPart.case === 'chunk' ? body.objectPart : []));

test('a payload that is changed, swapped or short is never saved, and the check is named', async ({
  page,
  user,
  liar,
}) => {
  const containerId = await user.createContainer('Lies');
  const content = randomBytes(3 * MIB);
  await user.put(containerId, '/whole', content);
  await user.put(containerId, '/split', content, {}, MIB);
  const downloads: Download[] = [];
  page.on('download', (download) => downloads.push(download));
  await page.goto(`/c/${containerId}`);
  const ofFiles = (change) => (replies) => chunksIn(replies).length > 2 && change(chunksIn(replies), replies);
  const lies = [
    ofFiles((chunks) => (chunks.at(-1).value[0] ^= 1)),
    ofFiles((chunks) => ([chunks[0].value, chunks.at(-1).value] = [chunks.at(-1).value, chunks[0].value])),
    ofFiles((chunks) => (chunks[1].value = Buffer.concat([chunks[1].value, chunks[1].value]))),
  ];
  for (const lie of lies)
    for (const name of ['whole', 'split']) {
      liar.edit(get, lie);
      await act(page, name, 'Download');
      await expect(tray(page).getByRole('alert')).toContainText(/Payload check failed/);
      await button(page, 'Close the transfers').click();
    }
  expect(downloads.length).toBeGreaterThan(0);
  for (const download of downloads) expect(await download.failure()).not.toBeNull();
  liar.beHonest();
  expect((await saved(page, () => act(page, 'split', 'Download'))).bytes().equals(content)).toBe(true);
});

test('a message after the last chunk changes nothing that is saved', async ({ page, user, liar }) => {
  const containerId = await user.createContainer('Afterword');
  const content = randomBytes(3 * MIB);
  await user.put(containerId, '/file', content);
  await page.goto(`/c/${containerId}`);
  liar.edit(get, (replies) => {
    const metaHeader = { xHeaders: [{ key: 'padding', value: 'x'.repeat(1000) }] };
    replies.push(create(get.output, { metaHeader }));
  });
  expect((await saved(page, () => act(page, 'file', 'Download'))).bytes().equals(content)).toBe(true);
});

test('verifying a payload can be stopped, and names a changed byte', async ({ page, user, liar }) => {
  const containerId = await user.createContainer('Verify');
  await user.put(containerId, '/file', randomBytes(3 * MIB));
  await page.goto(`/c/${containerId}`);
  await act(page, 'file', 'Details');
  await showHeader(page);
  const checks = page.getByRole('region', { name: 'Checks' });
  await button(page, 'Show the bytes').waitFor();
  let hungUp = false;
  liar.takeOver(get, (response, frames) => {
    response.write(Buffer.concat(frames.slice(0, frames.length / 2)));
    response.on('close', () => (hungUp = true));
  });
  await button(page, 'Verify the payload').click();
  await expect(checks.getByRole('progressbar')).toHaveAttribute('aria-valuenow', /^[1-9]\d$/);
  await checks.scrollIntoViewIfNeeded();
  await shoot(page, 'verifying');
  await button(page, 'Stop verifying').click();
  await expect.poll(() => hungUp).toBe(true);
  await expect(checks.getByRole('progressbar').or(checks.getByRole('alert'))).toHaveCount(0);

  liar.edit(get, (replies) => chunksIn(replies).length > 2 && (chunksIn(replies)[1].value[0] ^= 1));
  await button(page, 'Verify the payload').click();
  await expect(checks).toContainText('Payload hash: failed');
});

test('a stream that is cut, or lacks its end, goes on by range and is still verified', async ({
  page,
  user,
  liar,
}) => {
  const containerId = await user.createContainer('Cut');
  const content = randomBytes(2 * MIB);
  await user.put(containerId, '/file', content);
  await page.goto(`/c/${containerId}`);
  let calls = 0;
  for (const method of [get, getRange])
    liar.takeOver(method, (response, frames) => {
      if (++calls === 3) liar.beHonest();
      response.write(Buffer.concat(frames.slice(0, frames.length > 1 ? 2 : 0)), () => response.destroy());
    });
  expect((await saved(page, () => act(page, 'file', 'Download'))).bytes().equals(content)).toBe(true);
  expect(calls).toBe(3);
});

test('another object’s header, a forged signature and a forged link are each named', async ({
  page,
  user,
  liar,
}) => {
  const containerId = await user.createContainer('Forged');
  const [wanted, other] = await Promise.all(
    ['wanted', 'other'].map(async (name) => ({
      containerId,
      objectId: await user.put(containerId, `/${name}`, `${name} text`, {}, 4),
    })),
  );
  const { header, signature } = await headObject(user.client, other!);
  const otherLink = (await readSplitChain(user.client, other!))!.link!.objectId;
  const cases = {
    'ID check failed': ({ value }) => Object.assign(value, { header, signature }),
    'Signature check failed': ({ value }) => Object.assign(value, { signature }),
    'Link check failed': (answer) =>
      answer.case === 'splitInfo' && (answer.value.link.value = idBytes(otherLink)),
  };
  for (const [words, lie] of Object.entries(cases)) {
    liar.edit(head, ([reply]) => lie(reply!.body!.head));
    await page.goto(`/c/${containerId}/o/${wanted!.objectId}`);
    if (words.startsWith('Link')) await showHeader(page);
    await expect(page.getByRole('alert').first()).toContainText(words);
    if (words.startsWith('Link')) continue;
    await expect(page.getByText(`${words.split(' ')[0]}: failed`)).toBeVisible();
    await expect(button(page, 'Download')).toBeHidden();
    await shoot(page, 'failed-check');
  }
});

test('an endless cursor, a huge frame, markup and a stall end in a message', async ({ page, user, liar }) => {
  test.skip(!user.client.capabilities.searchV2, 'These lies are told in SearchV2');
  const containerId = await user.createContainer(MARKUP);
  await user.put(containerId, `/${MARKUP}`, '', { [MARKUP]: MARKUP });
  await page.goto(`/c/${containerId}`);
  await expect(fileLinks(page)).toHaveText([MARKUP]);
  await act(page, MARKUP, 'Details');
  await showHeader(page);
  await expect(
    page.getByRole('region', { name: 'Attributes' }).getByText(MARKUP, { exact: true }),
  ).toHaveCount(3);

  async function expectOnList(words: string) {
    for (const path of ['', '/search?q=FileName^=']) {
      await page.goto(`/c/${containerId}${path}`);
      await expect(page.getByRole('alert')).toContainText(words);
    }
  }
  const cursor = randomBytes(40).toString('base64');
  liar.edit(searchV2, (replies) => replies.splice(0, 1, create(searchV2.output, { body: { cursor } })));
  await expectOnList('Cursor check failed');
  liar.takeOver(searchV2, (response) => response.end(frameHeader(2 ** 32 - 1)));
  await expectOnList('A frame claims');
  liar.edit(
    searchV2,
    ([reply]) =>
      (reply!.metaHeader = create(ResponseMetaHeaderSchema, { status: { code: 1024, message: MARKUP } })),
  );
  await expectOnList(MARKUP);
  await expect(page.locator('img[src=x]')).toHaveCount(0);

  await page.clock.install();
  let held = 0;
  liar.takeOver(searchV2, (response) => {
    held++;
    response.flushHeaders();
  });
  await page.reload();
  await expect(async () => {
    // The clock jumps only over a search that hangs. Otherwise the page's check of the node would stall too.
    if (held > 0) await page.clock.fastForward(31_000);
    held = 0;
    await expect(page.getByText('The node stopped answering')).toBeVisible({ timeout: 500 });
  }).toPass();
});

test('two tabs share one account, and both of their uploads arrive', async ({ page, context, owner }) => {
  const containerId = await owner.createContainer('Tabs');
  const second = await context.newPage();
  await Promise.all([page, second].map((tab) => tab.goto(`/c/${containerId}`)));
  await Promise.all([choose(page, { one: '1' }), choose(second, { two: '2' })]);
  for (const tab of [page, second]) await expect(tray(tab)).toContainText('Uploaded 1 file');
  expect(await contents(owner, containerId)).toEqual({ one: ['1'], two: ['2'] });
  await button(page, /^Account: N/).click();
  await page.getByRole('menuitem', { name: /^Sign out/ }).click();
  await button(page.getByRole('dialog'), /^Sign out/).click();
  await expect(second.getByRole('link', { name: 'Sign in' })).toBeVisible();
});

test('with storage denied and no service worker, the main job works and the limits are stated', async ({
  page,
}) => {
  await page.addInitScript(() => {
    const denied = {
      get: () => {
        throw new DOMException('Denied', 'SecurityError');
      },
    };
    for (const name of ['localStorage', 'indexedDB']) Object.defineProperty(window, name, denied);
    Object.defineProperty(navigator, 'serviceWorker', denied);
  });
  await page.goto('/sign-in');
  await button(page, /^Create a new key/).click();
  await expect(
    page.getByText(/until the tab closes|only in this tab|cannot (keep|store)/i).first(),
  ).toBeVisible();
  await createContainerIn(page, 'Private window');
  await choose(page, { a: 'kept in memory' });
  expect((await saved(page, () => act(page, 'a', 'Download'))).text()).toBe('kept in memory');
  await expect(tray(page)).toContainText('at most 1 GiB');
  await shoot(page, 'no-storage');
});

test('an upload waits while offline, and refuses a file that changed meanwhile', async ({
  page,
  context,
  owner,
}, info) => {
  const containerId = await owner.createContainer('Offline');
  await page.goto(`/c/${containerId}`);
  await choose(page, { first: '1' });
  await expect(fileLinks(page)).toHaveText(['first']);
  const [steady, changing] = ['steady', 'changing'].map((name) => info.outputPath(name));
  for (const file of [steady, changing]) writeFileSync(file!, 'as chosen');
  await context.setOffline(true);
  await page.getByLabel('Choose files').setInputFiles([steady!, changing!]);
  await expect(tray(page)).toContainText('Trying again');
  writeFileSync(changing!, 'changed since, and longer');
  await context.setOffline(false);
  await expect(tray(page)).toContainText('“changing” was changed or moved');
  await expect(fileLinks(page)).toHaveText(['first', 'steady']);
  expect(await contents(owner, containerId)).toEqual({ first: ['1'], steady: ['as chosen'] });
});

test('a new release under an open page asks for a reload, and breaks nothing that is open', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Release');
  await owner.put(containerId, '/a', 'a');
  await page.goto(`/c/${containerId}`);
  await expect(fileLinks(page)).toHaveText(['a']);
  await page.route('**/assets/*', (route) => route.fulfill({ status: 404 }));
  await page.getByRole('link', { name: 'Network' }).click();
  await expect(page.getByText('A new release has arrived')).toBeVisible();
  await page.goBack();
  await expect(fileLinks(page)).toHaveText(['a']);
});
