import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { control } from '../../server/testing/controls.ts';
import { realNodes } from '../../server/testing/real-node.ts';
import type { App } from '../support/app.ts';
import { hashOf, MIB, randomFile } from '../support/files.ts';
import { type DrivenPage, until } from './browser.ts';

export interface JobContext {
  page: DrivenPage;
  app: App;
  /** For the job's own files. */
  folder: string;
  downloads: string;
}

const ENTER = '\ue007';

/** Make a key, create a container, upload, reload, search, download and delete. */
export async function shortJob({ page, app, folder, downloads }: JobContext) {
  if (realNodes.length === 0) await control(app, 'settings', { maxObjectSize: MIB });
  const large = randomFile(path.join(folder, 'chosen', 'split.bin'), 3);
  const small = path.join(folder, 'chosen', 'hello.txt');
  writeFileSync(small, 'Hello from another browser');

  await page.goto(`${app.url}/sign-in`);
  await page.click('button', 'Create a new key');
  await page.click('button', 'New container');
  await page.type('Name', 'Short job');
  await page.click('button', 'Create');
  await page.seeText('No files yet');
  await page.type('Choose files', `${small}\n${large}`);
  await page.seeText('Uploaded 2 files');

  await page.reload();
  await page.click('link', 'hello.txt');
  await page.seeText(readFileSync(small, 'utf8'));
  await page.click('button', 'Close');

  await page.type('Search this container', `split${ENTER}`);
  await page.click('link', 'split.bin');
  await page.click('button', 'Download');
  await page.seeText('Downloaded 1 file');
  const expected = await hashOf(large);
  await until('the saved file', async () => (await hashOf(path.join(downloads, 'split.bin'))) === expected);

  await page.click('button', 'More actions');
  await page.click('menuitem', 'More');
  await page.click('menuitem', 'Delete for good');
  await page.click('button', 'Delete for good');
  await page.seeText('Nothing matches');
}
