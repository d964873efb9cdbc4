import { control } from '../server/testing/controls.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { button, choose, confirm, dialog, fileLinks, saved, tray, unzipped } from './support/files.ts';
import { expect, signIn, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('the end of the balance is foretold, and an unpaid container can be saved, with or without a chain', async ({
  page,
  browser,
}) => {
  const app = await startApp(['--sandbox-empty']);
  try {
    // One unit for each byte and epoch of four minutes, and a balance for 40 days.
    await control(app, 'settings', { basicIncomeRate: 2 ** 30 });
    const owner = await newUser(app.endpoints);
    const id = await owner.createContainer('Photos');
    await owner.put(id, '/trip/a.txt', 'a'.repeat(98));
    await owner.putRaw(id, { FileName: 'b.txt' }, 'b');
    const nameless = await owner.putRaw(id, { Kind: 'raw' }, 'c');
    await control(app, 'credit', { address: owner.address, units: '1440000' });
    await page.route('**/config.json', async (route) =>
      route.fulfill({ json: { ...(await (await route.fetch()).json()), chain: undefined } }),
    );
    await signIn(page, owner, app.url);
    await page.goto(`${app.url}/c/${id}`);

    await choose(page, { 'big.txt': 'x'.repeat(300) });
    await expect(dialog(page)).toContainText('With this, your balance runs out on');
    await shoot(page, 'money-upload');
    await confirm(page, 'Upload');
    await expect(page.getByText(/^Your balance runs out on/)).toBeVisible();
    await choose(page, { 'small.txt': 'x' });
    await expect(fileLinks(page).filter({ hasText: 'small.txt' })).toBeVisible();
    await shoot(page, 'money-soon');

    // The balance covers 3,591 charges of 401.
    await control(app, 'epoch', { count: 3592 });
    await page.reload();
    await expect(page.getByText('Your balance has run out')).toBeVisible();
    await choose(page, { 'late.txt': 'x' });
    await confirm(page, 'Upload');
    const card = tray(page).getByRole('alert', { name: 'The container is unpaid' });
    await expect(card.getByRole('link', { name: 'Add funds' })).toBeVisible();
    await expect(card).not.toContainText(/try again/i);
    await expect(page.getByRole('timer')).toHaveText('in 3 minutes');
    await shoot(page, 'money-unpaid');
    await expectAccessible(page);

    const visitor = await browser.newPage();
    await visitor.goto(`${app.url}/c/${id}`);
    await expect(visitor.getByRole('timer')).toHaveText('in 7 minutes');
    await shoot(visitor, 'money-visitor');
    const zip = await saved(visitor, () => button(visitor, 'Download all').click());
    expect([...unzipped(zip.bytes()).keys()].sort()).toEqual(
      ['b.txt', 'big.txt', 'small.txt', 'trip/a.txt', nameless].sort(),
    );
    await visitor.close();
  } finally {
    await app.close();
  }
});
