import { randomBytes } from 'node:crypto';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { act, button, dialog, row, writeTree } from '../e2e/support/files.ts';
import { grpcTransport } from '../src/node/grpc-transport.ts';
import { fileAttributes } from '../src/files/attributes.ts';
import { listFolder } from '../src/files/listing/list.ts';
import { forEachParallel } from '../src/lib/parallel.ts';
import { getContainer } from '../src/neofs/containers/read.ts';
import { MatchType } from '../src/neofs/gen/object/types_pb.ts';
import { deleteObject } from '../src/neofs/lifecycle/remove.ts';
import { connect } from '../src/neofs/network/connect.ts';
import { putObject } from '../src/neofs/objects/prepare.ts';
import { readObject } from '../src/neofs/objects/read.ts';
import { searchPage } from '../src/neofs/search/search.ts';
import { saveSeconds, settled, textAppears } from './page-work.ts';
import { type Rig, secondsOf } from './rig.ts';

const SUBFOLDERS = 30;
const FILES_IN_EACH = 120;
/** A node lists it last. */
const LAST_SUBFOLDER = 'album-9';
const FILES = 300;
const BARE_CONCURRENCY = 64;
const MESSAGES = '[aria-label=Transfers], [aria-label=Messages]';

/** Each job, with the most round trips that it may take, and the aim. */
export const JOBS = {
  load: ['Load the page and show a top folder', 10, 6],
  open: [`Open a folder of ${SUBFOLDERS} subfolders`, 6, 2],
  openAtOnce: ['The same, before anything has been fetched ahead', 6, 2],
  back: ['Go back to a folder just seen', 1, 1],
  upload: [`Upload ${FILES} small files`, 45, 20],
  zip: ['Download them as a zip', 45, 20],
  rename: ['Rename their folder', 110, 60],
  trash: ['Move them to the trash', 40, 15],
  remove: ['Delete them for good', 40, 15],
} as const;
export type Seconds = Partial<Record<keyof typeof JOBS, number>>;

const smallFiles = () =>
  Array.from(
    { length: FILES },
    (_, n) => [`small/${n}.txt`, randomBytes(1024 + ((n * 997) % 2048))] as [string, Buffer],
  );

export async function fillTree({ user }: Rig): Promise<string> {
  const containerId = await user.createContainer('tree');
  const paths = Array.from(
    { length: SUBFOLDERS * FILES_IN_EACH },
    (_, n) => `/albums/album-${n % SUBFOLDERS}/${n}.txt`,
  );
  await forEachParallel([...paths, '/readme.txt'], (each) => user.put(containerId, each, 'x'), 24);
  return containerId;
}

/** The same calls over plain gRPC, 64 at once, with no planning, journal or page. */
export async function bareJobs({ user }: Rig, port: number, treeId: string): Promise<Seconds> {
  const transport = grpcTransport(`grpc://127.0.0.1:${port}`);
  const containerId = await user.createContainer('bare');
  const files = smallFiles();
  const ids: string[] = [];
  const start = performance.now();
  const client = await connect(transport, { identity: user.client.identity });
  await getContainer(client, treeId);
  await listFolder(client, { containerId: treeId, folder: '', namedBy: 'FilePath' });
  const load = (performance.now() - start) / 1000;
  const forEach = (work: (index: number) => Promise<unknown>) =>
    secondsOf(() => forEachParallel(files, (_, index) => work(index), BARE_CONCURRENCY));
  const at = (index: number) => ({ containerId, objectId: ids[index]! });
  const put = async (name: string, bytes: Uint8Array, custom: { key: string; value: string }[] = []) =>
    (
      await putObject(
        client,
        { containerId, attributes: fileAttributes(client, name, { custom }) },
        new Uint8Array(bytes),
      )
    ).objectId;
  const open = await secondsOf(() => listFolder(client, { containerId: treeId, folder: 'albums/' }));
  const seconds = {
    load,
    open,
    openAtOnce: open,
    upload: await forEach(
      async (index) => (ids[index] = await put(`/${files[index]![0]}`, files[index]![1])),
    ),
    zip: await forEach((index) => readObject(client, at(index))),
    rename: await forEach(async (index) => {
      const value = `/renamed/${index}.txt`;
      const copyId = await put(value, (await readObject(client, at(index))).payload);
      await searchPage(client, {
        containerId,
        filters: [{ key: 'FilePath', matchType: MatchType.STRING_EQUAL, value }],
      });
      await deleteObject(client, at(index));
      ids[index] = copyId;
    }),
    trash: await forEach((index) =>
      put(`/renamed/${index}.txt`, new Uint8Array(), [{ key: 'S3-Meta-DeleteMarker', value: '1' }]),
    ),
    remove: await forEach((index) => deleteObject(client, at(index))),
  };
  transport.close();
  return seconds;
}

/** Seconds, by the page's own clock, from a script's start until the list has this text. */
export const listSeconds = (page: Page, script: string, text: string): Promise<number> =>
  page.evaluate(`new Promise((resolve) => {
    const start = performance.now();
    new MutationObserver(() => document.querySelector('[role=grid]')?.textContent.includes(${JSON.stringify(text)}) && resolve((performance.now() - start) / 1000))
      .observe(document.body, { subtree: true, childList: true, characterData: true });
    ${script};
  })`);

export const clickLink = (name: string): string =>
  `[...document.querySelectorAll('[role=grid] a')].find((link) => link.textContent === ${JSON.stringify(name)}).click()`;

export const NOTE_FIRST_ROW = `window.firstRowAt = new Promise((resolve) => new MutationObserver((_, observer) => {
  if (!document.querySelector('[role=grid] a')) return;
  resolve(performance.now());
  observer.disconnect();
}).observe(document, { subtree: true, childList: true }))`;

async function untilSaid(page: Page, pattern: RegExp, start: () => Promise<unknown>): Promise<number> {
  await settled(page);
  const ended = textAppears(page, MESSAGES, new RegExp(`${pattern.source}|failed`));
  const seconds = await secondsOf(() => start().then(() => ended));
  await page.locator(MESSAGES).getByText(pattern).first().waitFor({ timeout: 5000 });
  return seconds;
}

export async function pageJobs(
  { user, folder }: Rig,
  page: Page,
  url: string,
  treeId: string,
): Promise<Seconds> {
  await page.addInitScript(NOTE_FIRST_ROW);
  async function loadTree(): Promise<number> {
    await page.goto(`${url}/c/${treeId}`);
    return (await page.evaluate<number>('window.firstRowAt')) / 1000;
  }
  // The first visit fills the browser's cache with the page's code.
  await loadTree();
  await settled(page);
  await loadTree();
  const openAtOnce = await listSeconds(page, clickLink('albums'), LAST_SUBFOLDER);
  await settled(page);
  const load = await loadTree();
  // The index is read in a worker, whose requests `settled` does not see.
  await row(page, 'albums')
    .getByText(/\d files/)
    .waitFor();
  await settled(page);
  const open = await listSeconds(page, clickLink('albums'), LAST_SUBFOLDER);
  const back = await listSeconds(page, 'history.back()', 'readme.txt');

  writeTree(folder, smallFiles());
  await page.goto(`${url}/c/${await user.createContainer('page')}`);
  await page.getByText('No files yet').waitFor();
  const upload = await untilSaid(page, /Uploaded 300/, () =>
    page.getByLabel('Choose a folder').setInputFiles(path.join(folder, 'small')),
  );
  await row(page, 'small').getByRole('checkbox').check();
  await settled(page);
  const zip = await saveSeconds(page, () => page.keyboard.press('d'));
  await act(page, 'small', 'Rename');
  await page.getByLabel('New name').fill('renamed');
  const rename = await untilSaid(page, /Renamed/, () => page.keyboard.press('Enter'));
  await row(page, 'renamed').getByRole('checkbox').check();
  const trash = await untilSaid(page, /Moved 300 files/, () => page.keyboard.press('Delete'));
  await untilSaid(page, /Restored 300/, () => button(page.locator(MESSAGES), 'Undo').click());
  await row(page, 'renamed').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'More' }).click();
  await page.getByRole('menuitem', { name: 'Delete for good' }).focus();
  const asked = textAppears(page, 'dialog[open]', /This deletes/);
  const counting = await secondsOf(() => page.keyboard.press('Enter').then(() => asked));
  await button(dialog(page), 'Delete for good').focus();
  const remove = counting + (await untilSaid(page, /Deleted 300/, () => page.keyboard.press('Enter')));
  return { load, open, openAtOnce, back, upload, zip, rename, trash, remove };
}
