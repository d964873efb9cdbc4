import { realNodes } from '../server/testing/real-node.ts';
import { expectAccessible } from './support/accessible.ts';
import { button, dialog } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const WAYS = ['Open a container', 'Search by attribute', 'Read a status code', 'Read an ACL'];
const ways = (page) => page.getByRole('group', { name: 'What you can do' });
const entry = (page, code: number) => page.getByRole('region', { name: `Status ${code}` });
const sum = (page, text: string) => page.getByRole('img', { name: text });

test('the first screen leads a guest to a live search, ACL and status', async ({ page }) => {
  test.skip(realNodes.length > 0, 'The samples and “Show me” are the sandbox’s');
  await page.goto('/');
  for (const name of ['Status codes', 'Basic ACL'])
    await expect(page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name })).toBeVisible();
  await expect(page.getByRole('main').getByRole('link', { name: 'Gallery' })).toBeVisible();
  await shoot(page, 'home-guest');
  await expectAccessible(page);
  for (const [name, container, tab] of [
    ['Search by attribute', 'Gallery', /\/search$/],
    ['Read an ACL', 'Records', /\/access$/],
  ] as const) {
    await ways(page).getByRole('link', { name }).click();
    await expect(page.getByRole('heading', { level: 1, name: container })).toBeVisible();
    await expect(page).toHaveURL(tab);
    await page.goBack();
  }

  await ways(page).getByRole('link', { name: 'Read a status code' }).click();
  await button(page, '2049 OBJECT_NOT_FOUND').press('ArrowLeft');
  await expect(sum(page, '2048 = 1024 × 2 + 0')).toBeVisible();
  await expect(button(page, 'Show me')).toBeVisible();
  await shoot(page, 'status-map');
  await expectAccessible(page);
  await button(page, 'Show me').click();
  const call = page
    .getByRole('region', { name: 'Traffic' })
    .getByRole('group', { name: 'Call of ObjectService/Put' });
  await expect(call.getByRole('list', { name: 'Statuses' })).toContainText('NeoFS 2048 ACCESS_DENIED');
  await expect(entry(page, 2048)).toContainText(/Reason.*OBJECT_PUT is denied by basic ACL/);
  await shoot(page, 'show-me');
  await button(call, 'Why was it denied?').click();
  await expect(dialog(page).getByRole('list', { name: 'Steps' })).toBeVisible();
  await page.keyboard.press('Escape');

  // The map behind a chip runs examples too.
  await button(page.getByRole('grid', { name: 'Calls' }), '2048 ACCESS_DENIED').click();
  await expect(entry(dialog(page), 2048)).toContainText('denied by basic ACL');
  await button(dialog(page), '2050 LOCKED').click();
  await button(dialog(page), 'Show me').click();
  await button(call.getByRole('tree'), '2050 LOCKED in 1024').click();
  await expect(entry(dialog(page), 2050)).toContainText('The node answered 1024 INTERNAL, with 2050 inside');
  await shoot(page, 'status-buried');
});

test('a phone shows every way in above one’s own containers, on a network with no samples too', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Mine');
  await page.route('**/config.json', async (route) =>
    route.fulfill({ json: { ...(await (await route.fetch()).json()), sandbox: undefined } }),
  );
  await page.goto('/');
  const mine = page.getByRole('main').getByRole('link', { name: 'Mine' });
  await expect(mine).toBeVisible();
  await shoot(page, 'home');
  await page.setViewportSize({ width: 375, height: 667 });
  for (const shown of [
    ...WAYS.map((name) => ways(page).getByText(name)),
    button(page, 'New container'),
    mine,
  ])
    await expect(shown).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('link', { name: 'Read an ACL' })).toHaveAttribute(
    'href',
    /^\/tools\/acl\?value=/,
  );
  await button(page, 'Search by attribute').click();
  await dialog(page).getByRole('link', { name: 'Mine' }).click();
  await expect(page).toHaveURL(`/c/${containerId}/search`);

  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto('/tools/status?code=0x804');
  await expect(sum(page, '2052 = 1024 × 2 + 4')).toBeVisible();
  const field = page.getByLabel('Code', { exact: true });
  await field.fill('bearer=SECRET: status: code = 3076 message = changed');
  await expect(entry(page, 3076)).toContainText('CONTAINER_CHANGED');
  await expect(sum(page, '3076 = 1024 × 3 + 4: section Container')).toBeVisible();
  await expect(page).toHaveURL('/tools/status?code=3076');
  await field.fill('7171');
  await expect(sum(page, '7171 = 1024 × 7 + 3')).toBeVisible();
  await expect(button(page, '7171 UNKNOWN')).toHaveAttribute('aria-pressed', 'true');
  await shoot(page, 'status-unknown');
  await field.fill('rpc error: code = Unavailable desc = connection refused');
  await expect(page.getByText('This is gRPC’s status 14, UNAVAILABLE')).toBeVisible();
  await field.fill('expir');
  await expect(entry(page, 4097)).toBeVisible();
  await expect(button(page, 'Show me')).toBeHidden();
});

test('a chip opens over unsaved work and leaves the address alone, and a link’s guest sees none', async ({
  page,
  user,
}) => {
  const containerId = await user.createContainer('Theirs', 'private');
  const objectId = await user.put(containerId, '/a.txt', 'a');
  const missing = '8EjkXVSTxMFjCvNNsTo8RBMDEVQmk7gYkW4SCDuvdsBG';
  await page.goto('/#kept=yes');
  await page.getByLabel('Container ID or name').fill('half-typed');
  await button(page, 'Traffic').click();
  await button(page.getByRole('grid', { name: 'Calls' }), '0 OK')
    .first()
    .click();
  await expect(sum(dialog(page), '0 = 1024 × 0 + 0')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Container ID or name')).toHaveValue('half-typed');
  await expect(page).toHaveURL('/#kept=yes');

  await page.goto(`/c/${containerId}/o/${objectId}`);
  await button(page.getByRole('alert').first(), '2048 ACCESS_DENIED').click();
  await expect(entry(dialog(page), 2048)).toContainText(/Reason.*denied by basic ACL/);
  await expect(button(dialog(page), 'Why was it denied?')).toBeVisible();
  await shoot(page, 'status-dialog');
  await expectAccessible(page);

  await page.goto(`/get/${containerId}/${missing}`);
  await expect(page.getByRole('heading', { name: 'This link does not open' })).toBeAttached();
  await expect(page.getByRole('button', { name: /^\d+ [A-Z_]+$/ })).toHaveCount(0);
});
