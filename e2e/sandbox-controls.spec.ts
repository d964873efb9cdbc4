import { getBalance, getNetworkInfo } from '../src/neofs/network/info.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { button } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('each control changes what the node answers', async ({ page }) => {
  const app = await startApp();
  try {
    const user = await newUser(app.endpoints);
    const containerId = await user.createContainer('Controls');
    const { epoch } = await getNetworkInfo(user.client);
    await page.goto(app.url);
    await page.getByRole('link', { name: 'Sandbox controls' }).click();
    async function submit(action: string, fields: Record<string, string>, confirmation: string) {
      for (const [label, value] of Object.entries(fields))
        await page.getByRole('textbox', { name: label, exact: true }).fill(value);
      await button(page, action).click();
      await expect(page.getByText(confirmation)).toBeVisible();
    }
    await submit('Advance', { Epochs: '100' }, 'The epoch has advanced');
    await submit('Credit', { Address: user.address, GAS: '1,5' }, 'Credited 1.5 GAS');
    await submit('Set the size', { Size: '1' }, 'must be a whole number from 1024');
    await submit('Set the size', { Size: '2 KiB' }, 'Now 2 KiB');
    await submit('Set the latency', { Milliseconds: '5' }, 'waits 5 ms');
    await submit('Set the limit', { 'Index entries': '500' }, 'after 500 misses in a row');
    const info = await getNetworkInfo(user.client);
    expect([info.epoch >= epoch + 100n, info.maxObjectSize]).toEqual([true, 2048n]);
    expect((await getBalance(user.client, user.address)).value).toBe(1_500_000_000_000n);

    await submit('Enter maintenance', {}, 'It is on');
    await expect(user.put(containerId, '/a', '')).rejects.toMatchObject({ code: 1027 });
    await submit('Leave maintenance', {}, 'It is off');
    await page.getByLabel('Method').selectOption('ObjectService/SearchV2');
    await submit('Add the fault', { Status: '7171', Calls: '50' }, 'will answer 7171 for 50 more calls');
    await shoot(page, 'sandbox');
    await expectAccessible(page);
    await page.goto(`${app.url}/c/records`);
    await expect(page.getByRole('alert')).toContainText('7171 UNKNOWN');
  } finally {
    await app.close();
  }
});
