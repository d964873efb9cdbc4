import { expectAccessible } from './support/accessible.ts';
import {
  act,
  button,
  confirm,
  contents,
  fileLinks,
  pickFromMenu,
  saved,
  searchField,
} from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('each matcher finds its files, and the text and the builder stay in step', async ({ page, user }) => {
  const containerId = await user.createContainer('Find');
  await user.put(containerId, '/one', 'x', { N: '1', Place: 'New York', Timestamp: '1700000000' });
  await user.put(containerId, '/two', 'x'.repeat(2000), { N: '2', Place: 'Newcastle' });
  await user.put(containerId, '/deep/ten', 'x', { N: '10' });
  await page.goto(`/c/${containerId}/search`);
  const query = searchField(page);
  const expected = {
    'Place="New York"': ['one'],
    'Place!=Newcastle': ['one'],
    'Place^=New': ['one', 'two'],
    '!Place': ['ten'],
    'N>2': ['ten'],
    'N>=2': ['ten', 'two'],
    'N<2': ['one'],
    'N<=2': ['one', 'two'],
    'N<10 N>1': ['two'],
    'size>1KB': ['two'],
    t: ['ten', 'two'],
    'time<2024-01-01': ['one'],
  };
  for (const [text, names] of Object.entries(expected)) {
    await query.fill(text);
    await query.press('Enter');
    await expect(fileLinks(page), text).toHaveText(names);
  }

  await query.fill('N>1');
  await expect(page.getByLabel('Matcher')).toHaveValue('>');
  await button(page, 'Add a condition').click();
  const second = page.getByRole('group', { name: 'Condition 2' });
  await second.getByLabel('Attribute').fill('pl');
  await page.getByRole('option', { name: 'Place 2' }).click();
  await second.getByLabel('Matcher').selectOption('is not');
  await second.getByLabel('Value').fill('New York');
  await expect(query).toHaveValue('N>1 Place!="New York"');
  await expect(fileLinks(page)).toHaveText(['two']);
  await shoot(page, 'search');
  await expectAccessible(page);

  await query.fill('Place="New');
  await query.press('Enter');
  await expect(page.getByRole('alert')).toContainText('quote at position 7 is never closed');
});

test('a search spans my containers, is saved, exported and acted on', async ({ page, owner }) => {
  const [first, second] = await Promise.all([
    owner.createContainer('First'),
    owner.createContainer('Second'),
  ]);
  await owner.put(first, '/=SUM(A1)', 'a', { Tag: '+1 "x"' });
  await owner.put(second, '/b', 'old', { Timestamp: '1' });
  await owner.put(second, '/b', 'b', { Tag: 'two' });
  await page.goto(`/c/${first}/search?q=Tag^=`);
  await expect(fileLinks(page)).toHaveText(['=SUM(A1)']);
  await page.getByRole('checkbox', { name: 'In all my containers' }).click();
  await expect(fileLinks(page)).toHaveText(['=SUM(A1)', 'b']);

  await button(page, 'Export').click();
  const csv = (await saved(page, () => confirm(page, 'Export'))).text();
  expect(csv).toMatch(/,"\/=SUM\(A1\)","'=SUM\(A1\)","1",.*,"'\+1 ""x""",/);
  await button(page, 'Export').click();
  await page.getByRole('radio', { name: 'JSON' }).check();
  const json = JSON.parse((await saved(page, () => confirm(page, 'Export'))).text());
  expect(json).toMatchObject({ version: 1, complete: true });
  expect(json.results.map(({ attributes }) => attributes.Tag).sort()).toEqual(['+1 "x"', 'two']);

  await pickFromMenu(page, 'Saved searches', 'Save this search');
  await page.getByRole('textbox', { name: 'Name' }).fill('Tagged');
  await confirm(page, 'Save');
  await page.goto(`/c/${first}/search`);
  await pickFromMenu(page, 'Saved searches', 'Tagged');
  await act(page, 'b', 'Delete for good');
  await confirm(page, 'Delete for good');
  await expect(fileLinks(page)).toHaveText(['=SUM(A1)']);
  expect(await contents(owner, second)).toEqual({});
});
