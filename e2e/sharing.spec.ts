import type { Page } from '@playwright/test';
import { bearerFragment } from '../src/inspect/formats/bearer-token.ts';
import { shareRules } from '../src/neofs/acl/share.ts';
import { deleteObject } from '../src/neofs/objects/remove.ts';
import { issueBearer } from '../src/neofs/tokens/bearer.ts';
import { expectAccessible } from './support/accessible.ts';
import {
  act,
  asFiles,
  button,
  contents,
  dialog,
  fileLinks,
  pickWith,
  saved,
  tray,
  unzipped,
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

test('a link to a split file opens in a fresh browser, opens nothing else, and says why it died', async ({
  page,
  guest,
  owner,
}) => {
  const containerId = await owner.createContainer('Share', 'shareable');
  const objectId = await owner.put(containerId, '/split.txt', 'abcdefghij', {}, 4);
  const secret = await owner.put(containerId, '/secret.txt', 'no');
  await page.goto(`/c/${containerId}`);
  await act(page, 'split.txt', 'Share');
  await expect(dialog(page)).toContainText('cannot be revoked before its date');
  await shoot(page, 'share');
  await expectAccessible(page);
  await button(page, 'Make the link').click();
  await expect(page.getByRole('img', { name: 'The link as a QR code' })).toBeVisible();
  await shoot(page, 'share-link');
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await page.goto(`/c/${containerId}/access`);
  await expect(page.getByRole('region', { name: 'Links that you made' })).toContainText(
    'Read “split.txt”For anyone',
  );

  const requests: string[] = [];
  guest.on('request', (request) => requests.push(request.url()));
  await guest.goto(link);
  expect((await saved(guest, () => button(guest, 'Download').click())).text()).toBe('abcdefghij');
  expect(requests.filter((url) => url.replace(/#.*/, '').includes(link.split('=').at(-1)!))).toEqual([]);
  await guest.goto(link.replace(objectId, secret));
  await expect(guest.getByText('Access is denied')).toBeVisible();
  await guest.goto(link.slice(0, -150));
  await expect(guest.getByText('probably cut short')).toBeVisible();

  const records = shareRules({ kind: 'files', objectIds: [objectId] });
  const expired = await issueBearer(owner.client, owner.client.identity.signer, {
    containerId,
    records,
    lifetime: { iat: 0n, nbf: 0n, exp: 0n },
  });
  await guest.goto(link.replace(/=.*/, `=${bearerFragment(expired)}`));
  await expect(guest.getByText('This link has expired')).toBeVisible();
  await deleteObject(owner.client, { containerId, objectId });
  await guest.goto(link);
  await guest.reload();
  await expect(guest.getByText('This file was deleted')).toBeVisible();
  await shoot(guest, 'dead-link');
  await expectAccessible(guest);
});

test('a folder is shared as its present files, for one account', async ({ page, guest, owner, user }) => {
  const containerId = await owner.createContainer('Folder', 'shareable');
  for (const name of ['a', 'deep/b']) await owner.put(containerId, `/dir/${name}`, name);
  await page.goto(`/c/${containerId}`);
  await act(page, 'dir', 'Share');
  await expect(dialog(page)).toContainText('the files in it now (2)');
  await page.getByLabel('Only for this account').fill(user.address);
  const link = await linkMadeIn(page);
  await owner.put(containerId, '/dir/later', 'later');

  await guest.goto(link);
  await guest.getByRole('link', { name: 'Sign in to open it' }).click();
  await button(guest, /^Import a key/).click();
  await guest.getByLabel('Private key').fill(user.wif);
  await button(guest, 'Import').click();
  const zip = await saved(guest, () => button(guest, 'Download all').click());
  expect(unzipped(zip.bytes())).toEqual(
    new Map([
      ['a', 'a'],
      ['deep/b', 'deep/b'],
    ]),
  );
  await shoot(guest, 'shared');
  await expectAccessible(guest);
});

test('a container is shared to read, or to upload within a limit', async ({ page, guest, owner }) => {
  const containerId = await owner.createContainer('Inbox', 'shareable');
  await page.goto(`/c/${containerId}`);
  await button(page, 'Share container').click();
  await page.getByRole('radio', { name: 'Upload' }).check();
  await page.getByLabel('Largest file').fill('5');
  await guest.goto(await linkMadeIn(page));
  await pickWith(guest, 'Pick files', asFiles({ big: '123456' }));
  await expect(guest.getByRole('alert')).toContainText('above this link’s limit of 5 B');
  await pickWith(guest, 'Pick files', asFiles({ fits: '12345' }));
  await expect(tray(guest)).toContainText('Uploaded 1 file');
  expect(await contents(owner, containerId)).toEqual({ fits: ['12345'] });

  await button(page, 'Share container').click();
  await guest.goto(await linkMadeIn(page));
  await expect(fileLinks(guest)).toHaveText(['fits']);
  await guest.getByRole('link', { name: 'NeoFS Explorer' }).click();
  await guest.getByLabel('Container ID or name').fill(containerId);
  await button(guest, 'Open').click();
  await expect(guest.getByText('2048 ACCESS_DENIED')).toBeVisible();

  await page.goto(`/c/${await owner.createContainer('Closed', 'private')}`);
  await button(page, 'Share container').click();
  await expect(dialog(page)).toContainText('lets no link do that');
  await expect(button(page, 'Make the link')).toBeDisabled();
});
