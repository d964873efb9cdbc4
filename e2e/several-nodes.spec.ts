import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { control } from '../server/testing/controls.ts';
import { clusterFlags, isRealCluster, switchesOf } from '../server/testing/test-cluster.ts';
import { uploadChange } from '../src/files/planning/upload.ts';
import { picked } from '../src/files/testing/look.ts';
import { openTab } from '../src/files/testing/tab.ts';
import * as neofs from '../src/library/neofs.ts';
import { createContainer } from '../src/neofs/containers/write.ts';
import { parsePolicy } from '../src/neofs/policy/parse.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { padded, sample } from '../src/thumbnails/testing/samples.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import {
  act,
  button,
  choose,
  confirm,
  createContainerIn,
  dialog,
  fileLinks,
  pickFromMenu,
  row,
  saved,
  searchField,
  toast,
  tray,
  writeTree,
} from './support/files.ts';
import { expect, signIn, test as base } from './support/fixtures.ts';
import { useEndpoints } from './support/lying-node.ts';
import { shoot } from './support/shoot.ts';
import { countReads, thumbnails } from './support/thumbnails.ts';

const test = base.extend({
  async nodes({}, use) {
    const app = await startApp([...clusterFlags(), '--proxy', 'envoy']);
    const switches = await switchesOf(app);
    await use({ ...app, ...switches, user: await newUser(app.endpoints) });
    await switches.startAll();
    await app.close();
  },
});

const outageNotice = (page: Page) =>
  page.getByRole('status').filter({ hasText: 'Some nodes are not answering' });
const openTabOf = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Container' }).getByRole('link', { name, exact: true }).click();

async function holdersOf({ endpoints, user }, address) {
  const asking = endpoints.map(async (endpoint) => {
    const local = await neofs.connect(endpoint, { identity: user.client.identity, ttl: 1 });
    return neofs.headObject(local, address).catch(() => undefined);
  });
  return (await Promise.all(asking)).flatMap((head, index) => (head ? [index] : []));
}

for (const policy of ['REP 2', 'EC 2/1'])
  test(`the main job under ${policy}: with all nodes up, with one dead, and after it has returned`, async ({
    page,
    nodes,
  }, info) => {
    test.skip(!isRealCluster, 'NEOFS_NODE_CONTROL names no real network');
    test.setTimeout(900_000);
    const { maxObjectSize } = await neofs.getNetworkInfo(nodes.user.client);
    const large = randomBytes(2.5 * Number(maxObjectSize));
    const names = ['a.txt', 'b.txt', 'c.txt', 'd.txt', 'e.txt', 'large.bin'];
    await signIn(page, nodes.user, nodes.url);
    await page.goto(nodes.url);

    /** Leaves `kept-<round>` with all but one of its files. */
    async function mainJob(round: string) {
      const kept = `kept-${round}`;
      writeTree(
        info.outputPath(round),
        names.map((name) => [name, name === 'large.bin' ? large : `${round} ${name}`]),
      );
      await page.getByLabel('Choose a folder').setInputFiles(info.outputPath(round));
      await expect(tray(page)).toContainText('Uploaded 6 files');
      await pickFromMenu(page, 'More ways to upload', 'Upload with attributes');
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        button(dialog(page), 'Pick files').click(),
      ]);
      await chooser.setFiles({ name: `${round}.txt`, mimeType: '', buffer: Buffer.from(round) });
      await page.getByLabel('Key of attribute 1').fill('Round');
      await page.getByLabel('Value of attribute 1').fill(round);
      await confirm(page, 'Upload');
      await expect(tray(page)).toContainText('Uploaded 1 file');
      await openTabOf(page, 'Search');
      await searchField(page).fill(`Round=${round}`);
      await page.keyboard.press('Enter');
      await expect(fileLinks(page)).toHaveText([`${round}.txt`]);
      await openTabOf(page, 'Files');
      await act(page, `${round}.txt`, 'Delete for good');
      await confirm(page, 'Delete for good');
      await expect(row(page, `${round}.txt`)).toHaveCount(0);

      await act(page, round, 'Rename');
      await page.getByLabel('New name').fill(kept);
      await page.keyboard.press('Enter');
      await expect(toast(page)).toContainText(`Renamed “${round}”`);
      await expect(row(page, round)).toHaveCount(0);
      const zip = unzipSync(readFileSync((await saved(page, () => act(page, kept, 'Download'))).file));
      expect(Object.keys(zip).sort()).toEqual(names.map((name) => `${kept}/${name}`));
      expect(large.equals(zip[`${kept}/large.bin`]!)).toBe(true);

      await page.getByRole('link', { name: kept, exact: true }).click();
      await expect(fileLinks(page)).toHaveText(names);
      await act(page, 'large.bin', 'Move to trash');
      await expect(fileLinks(page)).toHaveText(names.slice(0, -1));
      await openTabOf(page, 'Trash');
      await page
        .getByRole('listitem')
        .filter({ hasText: 'large.bin' })
        .filter({ hasText: kept })
        .getByRole('button', { name: /^Restore/ })
        .click();
      await expect(toast(page)).toContainText('Restored “large.bin”');
      await openTabOf(page, 'Files');
      await page.getByRole('link', { name: kept, exact: true }).click();
      await act(page, 'a.txt', 'Delete for good');
      await confirm(page, 'Delete for good');
      await expect(fileLinks(page)).toHaveText(names.slice(1));
      expect(large.equals((await saved(page, () => act(page, 'large.bin', 'Download'))).bytes())).toBe(true);
      await expect(tray(page)).not.toContainText(/failed|could not confirm/);
      await openTabOf(page, 'Files');
    }

    const first = await createContainerIn(page, 'Main job', undefined, policy);
    await mainJob('up');
    await expect(outageNotice(page)).toHaveCount(0);

    await nodes.stop([0]);
    await createContainerIn(page, 'Made in an outage', undefined, policy);
    await mainJob('elsewhere');
    await page.goto(`${nodes.url}/c/${first}`);
    await mainJob('dead');
    await act(page, 'kept-up', 'Delete for good');
    await confirm(page, 'Delete for good');
    await expect(fileLinks(page)).toHaveText(['kept-dead']);
    await expect(outageNotice(page)).toHaveCount(1);

    await nodes.startAll();
    await expect(outageNotice(page)).toHaveCount(0);
    await mainJob('back');
    await page.reload();
    await expect(fileLinks(page)).toHaveText(['kept-back', 'kept-dead']);
    await openTabOf(page, 'Health');
    await button(page, 'Check now').click();
    await expect(page.getByRole('heading', { name: 'Every file can be read' })).toBeVisible();
    await expect(page.getByText('No node that answered has missed a deletion.')).toBeVisible();
  });

test('an outage reads as one, and the node that returns is told what it missed', async ({
  page,
  browser,
  nodes,
}) => {
  const { client } = nodes.user;
  const containerId = await neofs.createContainer(client, {
    kind: 'shareable',
    policy: 'REP 2',
    name: 'Outage',
  });
  const at = (path: string) => ({ containerId, path });
  const file = await neofs.putFile(client, { ...at('/docs/a.txt'), content: 'a' });
  const { url } = await neofs.shareFile(client, { ...at('/docs'), explorerUrl: nodes.url });
  const filters = [{ key: 'Explorer-Internal', matchType: neofs.MatchType.STRING_EQUAL, value: 'link' }];
  const [link] = (await neofs.searchPage(client, { containerId, filters })).rows;
  const holders = await holdersOf(nodes, file);
  const linkHolders = await holdersOf(nodes, { containerId, objectId: link!.objectId });
  const witness = [0, 1, 2, 3, 4, 5].find((index) => ![...holders, ...linkHolders].includes(index))!;
  await useEndpoints(page, nodes.endpoints[witness]);
  await signIn(page, nodes.user, nodes.url);

  const guest = await browser.newPage();
  await useEndpoints(guest, nodes.endpoints[witness]);
  await guest.goto(url);
  await expect(button(guest, 'Download all')).toBeVisible();
  await nodes.stop([...new Set([...holders, ...linkHolders])]);
  await button(guest, 'Download all').click();
  await expect(tray(guest)).toContainText('cannot be reached just now');
  await guest.reload();
  await expect(guest.getByText('This cannot be reached just now')).toBeVisible();
  await shoot(guest, 'link-out-of-reach');

  await page.goto(`${nodes.url}/c/${containerId}`);
  await expect(page.getByText('Nothing to show just now')).toBeVisible();
  await shoot(page, 'outage-empty');
  await choose(page, { 'b.txt': 'b' });
  await expect(dialog(page)).toContainText('Some files may be out of sight');
  await shoot(page, 'outage-question');
  await confirm(page, 'Go ahead');
  await expect(fileLinks(page)).toHaveText(['b.txt']);
  await choose(page, { 'c.txt': 'c' });
  await expect(fileLinks(page)).toHaveText(['b.txt', 'c.txt']);
  await expect(outageNotice(page)).toHaveCount(1);
  await shoot(page, 'outage');
  await nodes.startAll();
  await expect(fileLinks(page)).toHaveText(['docs', 'b.txt', 'c.txt']);
  await button(guest, 'Try again').click();
  await expect(button(guest, 'Download all')).toBeVisible();
  await guest.close();

  // The page alone repeats the deletion, as soon as a list meets the object.
  await nodes.stop(holders.slice(0, 1), isRealCluster ? 'stopped' : 'unmapped');
  await neofs.deleteFile(client, at('/docs/a.txt'));
  await nodes.startAll();
  await page.reload();
  await expect(fileLinks(page)).toHaveText(['b.txt', 'c.txt']);
  await expect.poll(() => holdersOf(nodes, file)).toEqual([]);
});

test('Health finds what is wrong, shows its plan, and mends it', async ({ page, nodes }) => {
  test.skip(isRealCluster, 'Only the sandbox can lose a copy on request');
  const { client } = nodes.user;
  const containerId = await neofs.createContainer(client, {
    kind: 'private',
    policy: 'REP 2',
    name: 'Family',
  });
  await signIn(page, nodes.user, nodes.url);
  await page.goto(`${nodes.url}/c/${containerId}/health`);
  await expect(page.getByText('Are my files safe?')).toBeVisible();
  await shoot(page, 'health-start');
  await button(page, 'Check now').click();
  await expect(page.getByRole('heading', { name: 'There are no files to check' })).toBeVisible();
  await shoot(page, 'health-empty');

  const tab = openTab(client, { partSize: 1000 });
  const upload = (name: string) =>
    tab.submit(uploadChange({ containerId, folder: '', files: picked({ [name]: 'x'.repeat(3000) }) }));
  await upload('videos/Summer holiday at the lake 2025.mp4');
  await control(nodes, 'lose', { containerId, objectId: tab.calls.find(({ header }) => header)!.objectId });
  tab.inject('reload before', ({ header }) => header?.objectType === neofs.ObjectType.LINK);
  await upload('scans/Passport.pdf');
  const short = await neofs.putFile(client, { containerId, path: '/notes.txt', content: 'n' });
  await control(nodes, 'lose', {
    containerId,
    objectId: short.objectId,
    index: (await holdersOf(nodes, short))[0],
  });

  await control(nodes, 'settings', { latencyMs: 60_000 });
  await button(page, 'Check again').click();
  await expect(page.getByRole('progressbar', { name: 'Check', exact: true })).toBeVisible();
  await shoot(page, 'health-running');
  await button(page.getByRole('region', { name: 'Checking the files' }), 'Stop').click();
  await control(nodes, 'settings', { latencyMs: 0 });
  await button(page, 'Check now').click();
  await expect(page.getByRole('heading', { name: '1 file cannot be read' })).toBeVisible();
  const findings = page.getByRole('region', { name: 'Files that need attention' }).getByRole('listitem');
  await expect(findings).toHaveText([/mp4Damaged/, /Passport.pdfNot joined up/, /notes.txtToo few copies/]);
  await shoot(page, 'health-findings');
  await expectAccessible(page);
  await button(page, 'Mend').click();
  await expect(dialog(page).getByRole('listitem')).toHaveText([
    'Join up the parts of 1 file.',
    'Make the missing copies of 1 file.',
  ]);
  await shoot(page, 'health-plan');
  await confirm(page, 'Mend');
  await expect(findings).toHaveText([/mp4Damaged/]);
});

for (const policy of ['REP 2', 'EC 2/1'])
  test(`thumbnails of split files under ${policy}: with all nodes up, and with one dead`, async ({
    page,
    nodes,
  }) => {
    test.skip(!isRealCluster, 'NEOFS_NODE_CONTROL names no real network');
    const { client, put } = nodes.user;
    const containerId = await createContainer(client, { basicAcl: 0x1fbf8cff, policy: parsePolicy(policy) });
    const pdf = sample('two-pages.pdf');
    const files = [
      ...Array.from({ length: 18 }, (_, n) => [`${n}.jpg`, padded(sample('bars-3-2.jpg'), 4_700_000)]),
      [
        'a.pdf',
        Buffer.concat([pdf, Buffer.alloc(3_000_000, ' '), pdf.subarray(pdf.lastIndexOf('startxref'))]),
      ],
      ['a.mp4', padded(sample('fades-in.mp4'), 3_000_000)],
    ];
    for (const [name, bytes] of files) await put(containerId, `/${name}`, bytes);
    await page.setViewportSize({ width: 1440, height: 900 });
    const reads = await countReads(page);
    await page.goto(`${nodes.url}/c/${containerId}`);
    await fileLinks(page).first().waitFor();
    await page.keyboard.press('t');
    const drawn = async () => {
      await expect(thumbnails(page)).toHaveCount(files.length);
      return thumbnails(page).evaluateAll((images) => images.map((image) => image.src));
    };
    const pictures = await drawn();
    // A coded file is read by a Get that is broken off, and what has arrived by then varies.
    if (policy === 'REP 2') expect(reads().bytes).toBeLessThan(0.03 * 18 * 4_700_000);

    // Nothing is kept for a visitor, so each is read again.
    await nodes.stop([3]);
    await page.reload();
    expect(await drawn()).toEqual(pictures);
  });
