import {
  act,
  asFiles,
  button,
  choose,
  confirm,
  contents,
  dialog,
  fileLinks,
  pickFromMenu,
  row,
  saved,
  tray,
  unzipped,
} from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const NAMES = [
  '日本語 😀.txt',
  'caf\u00e9',
  'cafe\u0301',
  '100%',
  '%2F#?+&=.txt',
  `it's`,
  'constructor',
  '__proto__',
  'toString',
];

test('any name survives upload, listing, URL, reload, download and zip', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Names');
  const folder = 'a+b %41#?"q"';
  await page.goto(`/c/${containerId}`);
  await button(page, 'New folder').click();
  await dialog(page).getByLabel('Name').fill(folder);
  await confirm(page, 'Create');
  await fileLinks(page).click();
  await page.reload();
  await choose(page, Object.fromEntries(NAMES.map((name) => [name, `of ${name}`])));
  await expect(tray(page)).toContainText(`Uploaded ${NAMES.length} files`);
  await page.reload();
  await expect(fileLinks(page)).toHaveCount(NAMES.length);
  expect((await fileLinks(page).allTextContents()).sort()).toEqual(NAMES.toSorted());
  for (const name of ['日本語 😀.txt', '100%', '__proto__']) {
    const file = await saved(page, () => act(page, name, 'Download'));
    expect([file.name, file.text()]).toEqual([name, `of ${name}`]);
  }
  await page.getByRole('search').getByRole('combobox').fill('Caf\u00e9');
  await expect(fileLinks(page)).toHaveCount(2);

  await page.getByRole('link', { name: 'Files', exact: true }).click();
  const zip = unzipped((await saved(page, () => act(page, folder, 'Download'))).bytes());
  // Windows has no ? or " in names, and macOS takes the two spellings of café for one.
  const inZip = (name: string) => `a+b %41#__q_/${name.replace('?', '_').replace('\u00e9', '\u00e9 (2)')}`;
  expect(zip).toEqual(
    new Map([[inZip(''), ''], ...NAMES.map((name) => [inZip(name), `of ${name}`] as const)]),
  );
});

test('hidden characters show, and the odd paths of other tools can be zipped and deleted', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Odd');
  const paths = ['a//b', 'a/', '../x', 'same', 'same/inside', ' padded ', 'gpj.\u202eexe', '/', '//double'];
  for (const FilePath of paths) await owner.putRaw(containerId, { FilePath }, `at ${FilePath}`);
  await page.goto(`/c/${containerId}`);
  await expect(row(page, '␣padded␣').or(row(page, '␣ padded ␣'))).toBeVisible();
  await expect(fileLinks(page).filter({ hasText: 'gpj.‹U+202E›exe' })).toBeVisible();
  await expect(row(page, 'same')).toHaveCount(2);
  await shoot(page, 'odd-names');
  await page.getByRole('link', { name: 'a', exact: true }).click();
  await fileLinks(page).first().click();
  await expect(fileLinks(page)).toHaveText(['b']);

  await page.getByRole('link', { name: 'All files' }).click();
  await expect(row(page, 'same')).toHaveCount(2);
  await page.getByRole('checkbox', { name: 'Select all' }).check();
  const zip = unzipped((await saved(page, () => button(page, 'Download').click())).bytes());
  expect([...zip.values()].filter(Boolean).sort()).toEqual(paths.map((path) => `at ${path}`).sort());
  expect([...zip.keys()].filter((name) => /(^|\/)\.\.(\/|$)|^\/|\/\//.test(name))).toEqual([]);
  await pickFromMenu(page, 'More actions', 'Delete for good');
  await confirm(page, 'Delete for good');
  await expect(page.getByText('No files yet')).toBeVisible();
  expect(await contents(owner, containerId)).toEqual({});
});

test('bad attributes and a past expiry are caught before anything is sent', async ({ page, owner }) => {
  await page.goto(`/c/${await owner.createContainer('Caught')}`);
  let puts = 0;
  page.on('request', (request) => (puts += Number(request.url().endsWith('ObjectService/Put'))));
  await pickFromMenu(page, 'More ways to upload', 'Upload with attributes');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(dialog(page), 'Pick files').click(),
  ]);
  await chooser.setFiles(asFiles({ a: 'a' }));
  async function expectRefusal(words: string) {
    await button(dialog(page), 'Upload').click();
    await expect(dialog(page).getByRole('alert').last()).toContainText(words);
  }
  await page.getByLabel('Key of attribute 1').fill('Note');
  await expectRefusal('“Note” has no value');
  await page.getByLabel('Value of attribute 1').fill('x'.repeat(17_000));
  await expectRefusal('at most 16384');
  await page.getByLabel('Value of attribute 1').fill('x');
  await page.getByLabel('Expires').selectOption('At a Unix time');
  await page.getByLabel('Unix time', { exact: true }).fill('1000000000');
  await expectRefusal('has passed');
  await shoot(page, 'upload-dialog');
  expect(puts).toBe(0);
});
