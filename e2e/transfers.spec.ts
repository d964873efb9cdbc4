import { realNodes } from '../server/testing/real-node.ts';
import { queryPage } from '../src/files/listing/query-page.ts';
import type { User } from '../src/neofs/testing/user.ts';
import { expectAccessible } from './support/accessible.ts';
import { cuttableProxy } from './support/cuttable-proxy.ts';
import {
  act,
  button,
  choose,
  contents,
  dialog,
  fileLinks,
  hashOf,
  MIB,
  randomFile,
  saved,
  toast,
  tray,
  unzipped,
  writeTree,
} from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { useEndpoints } from './support/lying-node.ts';
import { shoot } from './support/shoot.ts';

const SLOW = { timeout: 200_000 };

/** A busy machine can pass for high latency, where parts are smaller. So tests look at what is stored. */
const storedParts = async ({ client }: User, containerId: string) =>
  (await queryPage(client, { containerId, filters: [], everyKind: true })).objects.filter(
    ({ size }) => size > 1000n,
  );

test('a folder tree goes up by the picker and comes back as an identical zip, and goes up again as only what changed', async ({
  page,
  owner,
}, info) => {
  test.setTimeout(400_000);
  const count = realNodes.length > 0 ? 1000 : 200;
  const tree = new Map(
    Array.from(
      { length: count },
      (_, n) => [`tree/${n % 7}/папка ${n % 5}/${n}.txt`, `file ${n} `.repeat(n % 50)] as const,
    ),
  );
  writeTree(info.outputPath(), tree);
  await page.goto(`/c/${await owner.createContainer('Tree')}`);
  await page.getByLabel('Choose a folder').setInputFiles(info.outputPath('tree'));
  await expect(tray(page)).toContainText(`Uploaded ${count.toLocaleString('en')} files`, SLOW);
  const zip = await saved(page, () => act(page, 'tree', 'Download'));
  expect(zip.name).toBe('tree.zip');
  expect(unzipped(zip.bytes())).toEqual(tree);

  writeTree(
    info.outputPath(),
    [...tree.keys()].slice(1, 3).map((name) => [name, 'changed']),
  );
  await page.getByLabel('Choose a folder').setInputFiles(info.outputPath('tree'));
  await page.getByRole('checkbox', { name: 'Do the same for the other file' }).check(SLOW);
  await button(dialog(page), 'Replace').click();
  await expect(tray(page)).toContainText('Uploaded 2 files');
  await expect(toast(page)).toContainText(`Skipped ${count - 2} files`);
});

test('files and whole folders can be dropped, and files pasted', async ({ page, context, owner }, info) => {
  const containerId = await owner.createContainer('Drop');
  writeTree(info.outputPath(), [
    ['dropped/deep/a.txt', 'a'],
    ['loose.txt', 'b'],
  ]);
  await page.goto(`/c/${containerId}?path=/in`);
  await expect(page.getByText('This folder is empty')).toBeVisible();
  const devtools = await context.newCDPSession(page);
  const data = {
    items: [],
    files: [info.outputPath('dropped'), info.outputPath('loose.txt')],
    dragOperationsMask: 1,
  };
  const drag = (type: 'dragEnter' | 'dragOver' | 'drop') =>
    devtools.send('Input.dispatchDragEvent', { type, x: 700, y: 400, data });
  await drag('dragEnter');
  await drag('dragOver');
  await expect(page.getByText('Upload to in')).toBeVisible();
  await drag('drop');
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.items.add(new File(['c'], 'pasted.txt'));
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect(tray(page)).toContainText('Uploaded 3 files');
  expect(await contents(owner, containerId)).toEqual({
    'in/dropped/deep/a.txt': ['a'],
    'in/loose.txt': ['b'],
    'in/pasted.txt': ['c'],
  });
});

test('a name clash offers replace, keep both or skip, for one or all', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Clash');
  for (const name of ['a.txt', 'a.txt', 'b.txt', 'c.txt', 'd.txt'])
    await owner.put(containerId, `/${name}`, 'old');
  await page.goto(`/c/${containerId}`);
  await choose(page, { 'a.txt': 'new', 'b.txt': 'new', 'c.txt': 'new', 'd.txt': 'new' });
  await expect(dialog(page)).toContainText('keeps the stored file as an older version');
  await shoot(page, 'clash');
  await expectAccessible(page);
  await button(dialog(page), 'Replace').click();
  await expect(dialog(page)).toContainText('b.txt');
  await button(dialog(page), 'Keep both').click();
  await page.getByRole('checkbox', { name: 'Do the same for the other file' }).check();
  await button(dialog(page), 'Skip').click();
  await expect(tray(page)).toContainText('Uploaded 2 files');
  expect(await contents(owner, containerId)).toEqual({
    'a.txt': ['new', 'old', 'old'],
    'b (2).txt': ['new'],
    'b.txt': ['old'],
    'c.txt': ['old'],
    'd.txt': ['old'],
  });
});

test('a large upload pauses, outlives a lost connection and a reload, and sends no stored part twice', async ({
  page,
  app,
  owner,
  partMib,
}, info) => {
  test.setTimeout(400_000);
  const file = randomFile(info.outputPath('large.bin'), 2 * partMib + 2);
  const containerId = await owner.createContainer('Resume');
  let [sent, cutAt] = [0, (partMib + 0.5) * MIB];
  const proxy = await cuttableProxy(app.endpoints[0]!, (method, count) => {
    if (method !== 'Put' || (sent += count) < cutAt) return;
    cutAt = Infinity;
    proxy.stop();
  });
  await useEndpoints(page, proxy.url);
  await page.goto(`/c/${containerId}`);
  await page.getByLabel('Choose files').setInputFiles(file);
  await expect(tray(page)).toContainText('Trying again', SLOW);
  await button(page, 'Pause all').click();
  await expect(tray(page)).toContainText('1 transfer paused');
  await shoot(page, 'paused');
  await proxy.restart();

  const warned = page.waitForEvent('dialog').then(async (prompt) => (await prompt.accept(), prompt.type()));
  await page.reload();
  expect(await warned).toBe('beforeunload');
  sent = 0;
  const kept = (await storedParts(owner, containerId)).reduce((sum, { size }) => sum + Number(size), 0);
  expect(kept).toBeGreaterThan(0);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Choose the file again').click(),
  ]);
  await chooser.setFiles(file);
  await expect(tray(page)).toContainText('Uploaded 1 file', SLOW);
  expect(sent).toBeLessThan((2 * partMib + 3) * MIB - kept);
  expect(await hashOf((await saved(page, () => act(page, 'large.bin', 'Download'))).file)).toBe(
    await hashOf(file),
  );
  proxy.stop();
});

test('a cancelled upload removes its parts', async ({ page, owner, partMib }, info) => {
  const containerId = await owner.createContainer('Cancel');
  const parts = () => storedParts(owner, containerId);
  await page.goto(`/c/${containerId}`);
  let puts = 0;
  let holding = true;
  // Only the first part leaves, so the upload is held with one part stored.
  await page.route('**/*ObjectService/Put', (route) =>
    ++puts > 1 && holding ? undefined : route.continue(),
  );
  await page.getByLabel('Choose files').setInputFiles(randomFile(info.outputPath('large.bin'), partMib + 2));
  await expect.poll(() => puts, SLOW).toBeGreaterThan(1);
  expect(await parts()).toHaveLength(1);
  await button(page, 'Show each transfer').click();
  await shoot(page, 'tray');
  await expectAccessible(page);
  holding = false;
  await button(page, 'Cancel large.bin').click();
  await expect(tray(page)).toContainText('1 cancelled');
  expect(await parts()).toEqual([]);
  await expect(fileLinks(page)).toHaveCount(0);
});

test('a final failure is tried once, until the person retries', async ({ page, owner }) => {
  await page.goto(`/c/${await owner.createContainer('Retry')}`);
  let puts = 0;
  await page.route('**/*ObjectService/Put', (route) =>
    [503, 403][puts++] ? route.fulfill({ status: [503, 403][puts - 1] }) : route.continue(),
  );
  await choose(page, { a: 'a' });
  await expect(tray(page)).toContainText('1 failed');
  expect(puts).toBe(2);
  await button(page, 'Retry a').click();
  await expect(fileLinks(page)).toHaveText(['a']);
});
