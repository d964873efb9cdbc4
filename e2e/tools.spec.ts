import { expectAccessible } from './support/accessible.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('a status code is drawn, whether or not it is known', async ({ page }) => {
  await page.goto('/tools/status?code=2052');
  await expect(page.getByRole('img', { name: /^2052 = 1024 × 2 \+ 4/ })).toBeVisible();
  await expect(
    page.getByRole('button', { name: '2052 OBJECT_ALREADY_REMOVED', pressed: true }),
  ).toBeVisible();
  await shoot(page, 'status');
  await expectAccessible(page);
  await page.getByLabel('Code', { exact: true }).fill('7171');
  await expect(page.getByRole('img', { name: /^7171 = 1024 × 7 \+ 3/ })).toBeVisible();
  await page.getByLabel('Code', { exact: true }).fill('14');
  await expect(page.getByText('This is gRPC’s status 14, UNAVAILABLE')).toBeVisible();
  await expect(page.getByRole('img', { name: /^14 = / })).toBeHidden();
  await shoot(page, 'grpc-status');
});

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
