import { createHash, randomBytes } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  mkdirSync,
  openSync,
  readFileSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import path from 'node:path';
import { expect, type Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { walkCurrent } from '../../src/files/listing/list.ts';
import { readObject } from '../../src/neofs/objects/read.ts';
import type { User } from '../../src/neofs/testing/user.ts';

export const MIB = 1024 * 1024;

export const button = (within: Pick<Page, 'getByRole'>, name: string | RegExp) =>
  within.getByRole('button', { name, exact: true });
export const dialog = (page: Page) => page.getByRole('dialog').last();
export const tray = (page: Page) => page.getByRole('region', { name: 'Transfers' });
export const toast = (page: Page) => page.getByRole('log', { name: 'Messages' });
export const searchField = (page: Page) => page.getByRole('search').getByRole('combobox');
export const fileLinks = (page: Page) => page.getByRole('grid').getByRole('link');
export const row = (page: Page, name: string) =>
  page.getByRole('row').filter({ has: page.getByRole('link', { name, exact: true }) });

/** Clicks an item of the open menu, behind "More" if it lies there. */
async function pickItem(page: Page, item: string) {
  const named = (text: string) => page.getByRole('menu').getByText(text, { exact: true });
  await named(item).or(named('More')).first().waitFor();
  if (!(await named(item).count())) await named('More').click();
  await named(item).click();
}

export async function pickFromMenu(page: Page, menu: string | RegExp, item: string) {
  await button(page, menu).click();
  await pickItem(page, item);
}

/** Runs an item of a row's context menu. */
export async function act(page: Page, name: string, item: string) {
  await row(page, name).click({ button: 'right' });
  await pickItem(page, item);
}

/** Presses the dialog's button of this name, and waits until the dialog has gone. */
export async function confirm(page: Page, action: string) {
  await button(dialog(page), action).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

/** Unfolds what a file's page keeps behind its preview. The browser remembers it. */
export const showHeader = (page: Page) => button(page, 'Header and checks').click();

export const asFiles = (files: Record<string, string | Buffer>) =>
  Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) }));

export const choose = (page: Page, files: Record<string, string | Buffer>) =>
  page.getByLabel('Choose files').setInputFiles(asFiles(files));

export async function pickWith(page: Page, opener: string, files: string | ReturnType<typeof asFiles>) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, opener).click()]);
  await chooser.setFiles(files);
}

export async function createContainerIn(page: Page, name: string, access?: string, policy?: string) {
  await page.getByRole('link', { name: 'NeoFS Explorer' }).click();
  await button(page, 'New container').click();
  await dialog(page).getByLabel('Name', { exact: true }).fill(name);
  if (access) await page.getByRole('radio', { name: access, exact: true }).check();
  if (policy) {
    await button(page, 'Choose where they go').click();
    await dialog(page).getByRole('textbox', { name: 'Placement policy' }).fill(policy);
  }
  await button(page, 'Create').click();
  await expect(page.getByRole('heading', { name, level: 1 })).toBeVisible({ timeout: 90_000 });
  return /\/c\/(\w+)/.exec(page.url())![1]!;
}

/** The download that `start` leads to, once it is on disk. */
export async function saved(page: Page, start: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  const file = await download.path();
  return {
    name: download.suggestedFilename(),
    file,
    bytes: () => readFileSync(file),
    text: () => readFileSync(file, 'utf8'),
  };
}

export const unzipped = (zip: Buffer) =>
  new Map(Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, Buffer.from(bytes).toString()]));

export async function hashOf(file: string) {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk);
  return hash.digest('hex');
}

export function randomFile(file: string, mebibytes: number) {
  mkdirSync(path.dirname(file), { recursive: true });
  const descriptor = openSync(file, 'w');
  for (let written = 0; written < mebibytes; written++) writeSync(descriptor, randomBytes(MIB));
  closeSync(descriptor);
  return file;
}

export function writeTree(folder: string, files: Iterable<[path: string, content: string | Buffer]>) {
  for (const [name, content] of files) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
}

/** What the node holds outside the trash, read without the page: the text of each version, newest first, by path. */
export async function contents({ client }: User, containerId: string) {
  const found: Record<string, string[]> = {};
  for await (const { path: name, live } of walkCurrent(client, containerId, '')) {
    const texts = live.map(async ({ objectId }) =>
      Buffer.from((await readObject(client, { containerId, objectId })).payload).toString(),
    );
    found[name] = [...(found[name] ?? []), ...(await Promise.all(texts))];
  }
  return found;
}
