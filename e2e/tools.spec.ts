import { expectAccessible } from './support/accessible.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('the basic ACL’s value, preset and grid stay in step', async ({ page }) => {
  await page.goto('/tools/acl?value=532660223');
  await expect(page.getByLabel('Preset')).toHaveValue('public-read-write');
  await page.getByLabel('Value').fill(' Public-Read ');
  await expect(page).toHaveURL(/value=0x1FBF8CFF/);
  await shoot(page, 'acl');
  await expectAccessible(page);
  await page.getByRole('checkbox', { name: /^Final/ }).click();
  await expect(page.getByLabel('Value')).toHaveValue('0x0FBF8CFF');
  await expect(page.getByLabel('Preset')).toHaveValue('eacl-public-read');
  await page.getByLabel('Value').fill('0x1FFFFFFFF');
  await expect(page.getByRole('alert')).toContainText('32 bits');
});
