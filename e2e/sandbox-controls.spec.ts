import { control } from '../server/testing/controls.ts';
import { getBalance, getNetmap, getNetworkInfo } from '../src/neofs/network/info.ts';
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
    await submit('Set the price', { 'GAS per GiB': '0.0001' }, 'The price is set');
    expect(await control(app, 'settings')).toMatchObject({ basicIncomeRate: 100_000_000 });
    const info = await getNetworkInfo(user.client);
    expect([info.epoch >= epoch + 100n, info.maxObjectSize]).toEqual([true, 2048n]);
    expect((await getBalance(user.client, user.address)).value).toBe(1_500_000_000_000n);

    await submit('Enter maintenance', {}, 'It is on');
    await expect(user.put(containerId, '/a', '')).rejects.toMatchObject({ code: 1027 });
    await submit('Leave maintenance', {}, 'It is off');
    await page.getByLabel('Method').selectOption('ObjectService/SearchV2');
    await submit(
      'Add the fault',
      { Status: '7171', Calls: '50' },
      'will answer status 7171 for 50 more calls',
    );
    await shoot(page, 'sandbox');
    await expectAccessible(page);
    await page.goto(`${app.url}/c/records`);
    await expect(page.getByRole('alert')).toContainText('7171 UNKNOWN');
  } finally {
    await app.close();
  }
});

test('nodes are stopped and brought back, even when all are away', async ({ page }) => {
  const app = await startApp(['--sandbox-nodes', '4', '--sandbox-empty']);
  try {
    const { client } = await newUser(app.endpoints);
    await page.goto(`${app.url}/sandbox`);
    async function set(index: number, label: string) {
      const field = page.getByLabel(`Node ${index}`);
      await field.selectOption({ label });
      await expect(field.locator('option:checked')).toHaveText(label);
    }
    await set(1, 'Stopped');
    await set(2, 'Off the map');
    expect((await getNetmap(client)).nodes).toHaveLength(3);
    await shoot(page, 'sandbox-nodes');
    await expectAccessible(page);
    await set(0, 'Stopped');
    await set(3, 'Stopped');
    await page.reload();
    await set(2, 'Up');
    expect((await getNetmap(client)).nodes).toHaveLength(4);
  } finally {
    await app.close();
  }
});
