import { parseRuleText } from '../src/neofs/acl/rule-text.ts';
import { getContainer } from '../src/neofs/containers/read.ts';
import { setEacl } from '../src/neofs/containers/write.ts';
import { expectAccessible } from './support/accessible.ts';
import { button, dialog } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const bit = (scope, number) => scope.getByRole('checkbox', { name: `Bit ${number},` });
const headline = (page) => page.getByRole('region', { name: 'Who can do what' }).getByRole('heading');
const drawing = (page) => page.getByRole('region', { name: 'Basic ACL' });
const value = (page) => page.getByRole('textbox', { name: 'Value', exact: true });
const preset = (page) => page.getByRole('combobox', { name: 'Preset', exact: true });

test('Access opens with the effective answer, above the bits that rules override', async ({
  page,
  owner,
  user,
}) => {
  const containerId = await owner.createContainer('Holiday', 'shareable');
  await page.goto(`/c/${containerId}/access`);
  await expect(headline(page)).toHaveText('Only you and people with a link have access.');
  await expect(button(page, 'Someone with a link, download: If granted')).toBeVisible();
  await expect(drawing(page)).toBeInViewport({ ratio: 1 });
  await button(page, 'Everyone else, upload: No').click();
  await expect(page.getByText('Rule 3 decides: Others may not upload.')).toBeVisible();
  await bit(page, 1).hover();
  await expect(drawing(page)).toContainText('Rule 1 overrides it: Others may not download.');
  await shoot(page, 'access-private');

  await preset(page).focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await expect(bit(page, 28)).toBeFocused();
  await page.keyboard.press('Space');
  await expect(headline(page)).toHaveText('Anyone can read, upload and delete files.');
  await expect(page.getByText('This is only a “what if”')).toBeVisible();
  await expect(preset(page)).toHaveValue('public-read-write');
  await expect(drawing(page)).not.toContainText('Rule 1');
  await page.keyboard.press('End');
  await page.keyboard.press('ArrowLeft');
  await expect(drawing(page)).toContainText('Bit 1 This bit lets everyone else download.');
  await button(page, 'Compare').click();
  await expect(page).toHaveURL(/value=0x1FBFBFFF&compare=0x0FBFBFFF/);
  await button(page, 'Stop comparing').click();
  await button(page, 'Reset').click();
  await expect(page).toHaveURL(/\/access$/);

  const text = `allow put address:${user.address}\ndeny get obj:Class=secret others\ndeny put,delete others`;
  await setEacl(owner.client, containerId, parseRuleText(text));
  await page.reload();
  await expect(page.getByText('can still be read by ranges')).toBeVisible();
  await expect(button(page, new RegExp(`^${user.address.slice(0, 6)}.*upload: Yes`))).toBeVisible();
  await expect(bit(page, 1)).toHaveAccessibleDescription(/Rule 2 overrides it in part/);
  await expect(bit(page, 0)).toBeInViewport({ ratio: 1 });
  await shoot(page, 'access-leak');
});

test('bits, hex and preset stay in step, and two values are compared', async ({ page, owner }) => {
  await page.goto('/tools/acl?value=532660223');
  await expect(preset(page)).toHaveValue('public-read-write');
  await value(page).fill(' 1f bf 8c ff ');
  await expect(page).toHaveURL(/value=0x1FBF8CFF/);
  await expect(bit(page, 9)).not.toBeChecked();
  await bit(page, 28).click();
  await expect(value(page)).toHaveValue('0x0FBF8CFF');
  await expect(preset(page)).toHaveValue('eacl-public-read');
  await button(page, 'Compare').click();
  await page.getByLabel('Compared preset').selectOption('eacl-public-append');
  await expect(page).toHaveURL(/value=0x0FBF8CFF&compare=0x0FBF9FFF/);
  await expect(page.getByRole('list', { name: 'Differences' })).toContainText(
    'Only 0x0FBF9FFF lets everyone else upload.',
  );
  await expectAccessible(page);
  await value(page).fill('0x1FFFFFFFF');
  await expect(page.getByRole('alert')).toContainText('32 bits');

  await page.goto('/');
  await button(page, 'New container').first().click();
  await dialog(page).getByRole('radio', { name: 'Custom' }).check();
  await preset(page).selectOption('private');
  await bit(page, 1).click();
  await expect(value(page)).toHaveValue('0x1C8C8CCE');
  await expect(dialog(page)).toContainText('Anyone can read the files, but not change them.');
  await dialog(page).getByLabel('Name', { exact: true }).fill('Custom');
  await button(dialog(page), 'Create').click();
  await page.waitForURL(/\/c\/\w+$/);
  const { container } = await getContainer(owner.client, page.url().split('/').at(-1)!);
  expect(container.basicAcl).toBe(0x1c8c8cce);
});

test('a no-break space in a policy is warned of, and mended', async ({ page }) => {
  await page.goto('/tools/policy');
  const policy = page.getByRole('textbox', { name: 'Placement policy' });
  await policy.fill('REP 1 SELECT 1 FROM F FILTER Continent NE "North\u00a0America" AS F');
  await expect(page.getByText('it holds a no-break or other unusual space')).toBeVisible();
  await shoot(page, 'policy-odd');
  await button(page, 'Mend it').click();
  await expect(policy).toHaveValue(/North\x20America/);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, viewport: { width: 375, height: 700 } });

  test('one tap explains a bit, and a second changes it', async ({ page }) => {
    await page.goto('/tools/acl?value=private');
    await bit(page, 25).tap();
    await expect(page.getByText('Others may not hash ranges')).toBeInViewport();
    await expect(bit(page, 25)).not.toBeChecked();
    await bit(page, 25).tap();
    await expect(value(page)).toHaveValue('0x1E8C8CCC');
  });
});
