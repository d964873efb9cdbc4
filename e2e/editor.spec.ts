import type { Page } from '@playwright/test';
import { currentVersions } from '../src/files/listing/list.ts';
import { readObject } from '../src/neofs/objects/read.ts';
import type { User } from '../src/neofs/testing/user.ts';
import { expectAccessible } from './support/accessible.ts';
import { act, button, row, tray } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const editorOf = (page: Page) => page.getByRole('dialog', { name: 'Editor' });
const textOf = (page: Page) => editorOf(page).getByRole('textbox', { name: 'Text' });
const questionOf = (page: Page) => page.getByRole('dialog', { name: 'Save your changes?' });

async function press(page: Page, keys: string) {
  for (const key of keys.split(' ')) await page.keyboard.press(key);
}

async function openEditor(page: Page, name: string) {
  await act(page, name, 'Edit');
  await expect(textOf(page)).toBeFocused();
}

/** Waits for the file to hold these bytes, given as one character each. */
const expectStored = ({ client }: User, containerId: string, path: string, bytes: string) =>
  expect
    .poll(async () => {
      const [{ objectId }] = await currentVersions(client, containerId, path);
      return Buffer.from((await readObject(client, { containerId, objectId })).payload).toString('latin1');
    })
    .toBe(bytes);

test('the editor types tabs, and changes only the bytes that were edited', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Bytes');
  const put = (path: string, bytes: string, attributes = {}) =>
    owner.put(containerId, path, Buffer.from(bytes, 'latin1'), { Timestamp: '1', ...attributes });
  await Promise.all([
    put('/Makefile', '# caf\xc3\xa9\n'),
    put('/mixed.txt', 'a\r\nb\nc\r\n'),
    put('/twice.txt', '\x81\xe0\r\n\x87\x90\n', { 'Content-Type': 'text/plain; charset=shift_jis' }),
    put('/broken.log', 'caf\xc3\xa9 \xff \xe2\x80\xa8 na\xc3\xafve, with a zero: \0.'),
  ]);
  const editor = editorOf(page);
  async function saveAndClose(path: string, bytes: string) {
    await press(page, 'Control+s');
    await expect(editor.getByText('Saved', { exact: true })).toBeVisible();
    await expectStored(owner, containerId, path, bytes);
    await button(editor, 'Close').click();
    await expect(editor).toBeHidden();
  }
  await page.goto(`/c/${containerId}`);

  await openEditor(page, 'Makefile');
  await press(page, 'Control+End a l l : Enter Tab c c Enter Control+s');
  await expectStored(owner, containerId, 'Makefile', '# caf\xc3\xa9\nall:\n\tcc\n');
  await press(page, 'Tab l d Escape Tab');
  await expect(button(editor, 'Undo')).toBeFocused();
  await press(page, 'Tab Tab Tab');
  await expect(button(editor, 'Encoding: UTF-8')).toBeFocused();
  await press(page, 'c c ArrowDown Space Tab c c Escape');
  await expect(button(editor, 'Encoding: UTF-8')).toBeFocused();
  await saveAndClose('Makefile', '# caf\xc3\xa9\nall:\n\tcc\n\tld');

  await openEditor(page, 'mixed.txt');
  await press(page, 'End X Control+s');
  await expectStored(owner, containerId, 'mixed.txt', 'aX\r\nb\nc\r\n');
  await press(page, 'Alt+ArrowDown Enter n Control+Home Control+Shift+k Control+z Control+f');
  await editor.getByRole('textbox', { name: 'Find' }).pressSequentially('c');
  await editor.getByRole('textbox', { name: 'Replace' }).pressSequentially('C');
  await button(editor, 'Replace all').click();
  await shoot(page, 'editor-search');
  await saveAndClose('mixed.txt', 'b\naX\r\nn\r\nC\r\n');

  await openEditor(page, 'twice.txt');
  await expect(textOf(page)).toHaveText('≒≒');
  await press(page, 'ArrowDown Shift+End Control+x Control+Home Control+v x');
  await saveAndClose('twice.txt', '\x87\x90x\x81\xe0\r\n\n');

  await openEditor(page, 'broken.log');
  await expect(editor.getByText('saving keeps them')).toBeVisible();
  await press(page, 'End !');
  await shoot(page, 'editor-unreadable');
  await saveAndClose('broken.log', 'caf\xc3\xa9 \xff \xe2\x80\xa8 na\xc3\xafve, with a zero: \0.!');
});

test('Back closes the editor, and nothing loses unsaved text unasked', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Leave');
  await owner.put(containerId, '/notes/a.txt', 'one', { Timestamp: '1' });
  const [editor, question] = [editorOf(page), questionOf(page)];
  await page.goto(`/c/${containerId}`);
  await row(page, 'notes').dblclick();
  await expect(row(page, 'a.txt')).toBeVisible();
  const folder = page.url();
  async function expectFolder() {
    await expect(editor).toBeHidden();
    await expect(page).toHaveURL(folder);
  }

  await row(page, 'a.txt').getByRole('checkbox').check();
  const focused = await page.evaluateHandle(() => document.activeElement);
  await press(page, 'e');
  await expect(textOf(page)).toBeFocused();
  await page.goBack();
  await expectFolder();
  expect(await focused.evaluate((element) => element === document.activeElement)).toBe(true);
  await page.goForward();
  await expect(textOf(page)).toHaveText('one');
  await page.reload();
  await expect(textOf(page)).toBeFocused();

  await press(page, 'End !');
  await page.goBack();
  await expect(question).toBeVisible();
  await press(page, 'Escape');
  await expect(question).toBeHidden();
  await expect(page).toHaveURL(`${folder}&edit=/notes/a.txt`);
  await press(page, 'Escape Escape');
  await expect(question).toBeVisible();
  await shoot(page, 'editor-leave');
  await press(page, 'Escape Escape Escape Escape');
  const warning = page.waitForEvent('dialog');
  await page.evaluate(() => void setTimeout(() => location.reload()));
  expect((await warning).type()).toBe('beforeunload');
  await (await warning).dismiss();
  await expect(textOf(page)).toHaveText('one!');

  await page.route('**/neo.fs.v2.object.ObjectService/**', (route) => route.abort());
  await button(editor, 'Close').click();
  await button(question, 'Save and close').click();
  await expect(editor.getByRole('alert')).toBeVisible();
  await expect(textOf(page)).toHaveText('one!');
  await page.unrouteAll();
  await button(editor, 'Close').click();
  await button(question, 'Save and close').click();
  await expectFolder();
  await expectStored(owner, containerId, 'notes/a.txt', 'one!');
  await expect(page.getByRole('log', { name: 'Messages' })).toHaveText('Saved “a.txt”');
  await expect(tray(page).getByRole('status')).toBeHidden();

  await button(page, 'New text file').click();
  await textOf(page).pressSequentially('x');
  await page.evaluate(() => history.go(-2));
  await button(question, 'Discard').click();
  await expect(editor).toBeHidden();
  await expect(page).toHaveURL(`/c/${containerId}`);
});

test('the editor returns to the viewer, reads a file again, and undoes only text', async ({
  page,
  owner,
}) => {
  const containerId = await owner.createContainer('Viewer');
  const attributes = { Timestamp: '1', 'Content-Type': 'text/plain; charset=windows-1252' };
  await owner.put(containerId, '/a.txt', Buffer.of(0xe4, 0xe0), attributes);
  await owner.put(containerId, '/b.txt', 'b');
  const editor = editorOf(page);
  const viewer = page.getByRole('dialog', { name: 'Viewer' });
  await page.goto(`/c/${containerId}`);
  await act(page, 'b.txt', 'Move to trash');
  await expect(button(page, 'Undo')).toBeVisible();
  await row(page, 'a.txt').dblclick();
  await button(viewer, 'Edit').click();
  await expect(textOf(page)).toHaveText('äà');
  await page.goBack();
  await expect(editor).toBeHidden();
  await expect(button(viewer, 'Edit')).toBeFocused();

  await press(page, 'Enter');
  await button(editor, /^Encoding/).click();
  await page.getByRole('combobox', { name: 'Encoding' }).last().selectOption('Cyrillic (Windows-1251)');
  await button(page, 'Read again').click();
  await expect(textOf(page)).toHaveText('да');
  await textOf(page).click();
  await press(page, 'End x');
  await button(editor, 'Close').focus();
  await press(page, 'Control+z Control+z End ! Escape Escape Enter');
  await expect(editor).toBeHidden();
  await expect(viewer.getByText('да!')).toBeVisible();
  await expectStored(owner, containerId, 'a.txt', '\xe4\xe0!');
  expect(await currentVersions(owner.client, containerId, 'b.txt')).toEqual([]);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });

  test('each line has its own direction, and buttons stand in for keys', async ({ page, owner }) => {
    const containerId = await owner.createContainer('Phone');
    await owner.put(containerId, '/a.md', 'Hello.\n- שלום, זה קובץ PDF חדש.\n');
    await page.goto(`/c/${containerId}?edit=/a.md`);
    const editor = editorOf(page);
    await expect(editor.getByText('Hello.')).toHaveCSS('direction', 'ltr');
    await expect(editor.getByText('שלום')).toHaveCSS('direction', 'rtl');
    await button(editor, 'Type a tab').tap();
    await expect(textOf(page)).toBeFocused();
    await expect(editor.getByText('Not saved')).toBeVisible();
    await shoot(page, 'editor-phone');
    await expectAccessible(page);
    // A touch keyboard covers the page, and shrinks only the visual viewport.
    await page.evaluate(() => {
      Object.defineProperty(visualViewport, 'height', { value: 300 });
      visualViewport.dispatchEvent(new Event('resize'));
    });
    const { y, height } = await button(editor, 'Undo').boundingBox();
    expect(y + height).toBeLessThanOrEqual(300);
    await button(editor, 'Undo').tap();
    await button(editor, 'Close').tap();
    await expect(editor).toBeHidden();
    await expect(page).toHaveURL(`/c/${containerId}`);
  });
});
