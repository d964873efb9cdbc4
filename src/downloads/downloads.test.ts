import { randomBytes } from 'node:crypto';
import { unzipSync } from 'fflate';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { control } from '../../server/testing/controls.ts';
import { startTestNode } from '../../server/testing/test-node.ts';
import { isRemoved, VerificationError } from '../neofs/errors.ts';
import { deleteObject } from '../neofs/lifecycle/remove.ts';
import { toBase58 } from '../neofs/messages/ids.ts';
import { newUser } from '../neofs/testing/user.ts';
import { TransferQueue } from '../queue/queue.ts';
import type { Transfer, TransferState, Work } from '../queue/transfer.ts';
import { type DownloadHost, objectDownload, zipDownload, type ZipRequest } from './download-work.ts';
import { openMediaStream } from './media-stream.ts';
import * as reading from './read/open-download.ts';
import { fakeBrowser } from './testing/browser.ts';

const MIB = 2 ** 20;
const PATIENCE = { timeout: 60_000, interval: 5 };

const node = await startTestNode({ sandbox: true });
afterAll(() => node.close());
const user = await newUser(node.endpoint);
const { client } = user;
const containerId = await user.createContainer('Downloads', 'private');
const BYTES = randomBytes(2 * MIB + 100);
const large = await user.put(containerId, '/photos/été (1).bin', BYTES);
const small = await user.put(containerId, '/small', 'small');
const deleted = await user.put(containerId, '/deleted', 'deleted');
await deleteObject(client, { containerId, objectId: deleted });
const missing = toBase58(randomBytes(32));

const browser = fakeBrowser();
for (const [name, value] of Object.entries(browser.globals)) vi.stubGlobal(name, value);
await import('./service-worker/main.ts');

const failGet = (effect: string, more = {}) =>
  control(node, 'fault', { method: 'ObjectService/Get', count: 1, effect, ...more });
/** Copies each chunk before it asks for the next, as a browser does, since the worker reuses its buffer. */
async function bytesOf(content: Response | Blob) {
  const chunks = [];
  for await (const chunk of content instanceof Blob ? content.stream() : content.body!)
    chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
}
const fileOf = (objectId: string) => (host: DownloadHost) =>
  objectDownload(host, { client, containerId, objectId });
const zipOf =
  (files: Record<string, string>, more: Partial<ZipRequest> = {}, size = 5n) =>
  (host: DownloadHost) =>
    zipDownload(host, {
      client,
      containerId,
      name: 'all',
      entries: () => Object.entries(files).map(([path, objectId]) => ({ path, objectId, size })),
      ...more,
    });

/** Queues a download, with this service worker or with none. */
function start(workOf: (host: DownloadHost) => Work, worker?: ServiceWorker) {
  browser.downloads.length = 0;
  const saved: { name: string; content: Blob }[] = [];
  const states: TransferState[] = [];
  const work = workOf({
    serviceWorker: async () => worker,
    save: (name, content) => saved.push({ name, content }),
    recordCall() {},
  });
  const queue = new TransferQueue();
  const [transfer] = queue.add([{ ...work, changed: ({ state }) => states.push(state) }]) as [Transfer];
  const ended = () => vi.waitUntil(() => !queue.busy && transfer, PATIENCE);
  const response = () => vi.waitUntil(() => browser.downloads[0], PATIENCE).then(({ response }) => response);
  /** The file that the person has in the end, if any. */
  async function file() {
    await vi.waitUntil(() => browser.downloads[0] ?? !queue.busy, PATIENCE);
    const content = saved[0]?.content ?? (await browser.downloads[0]?.response);
    const bytes = await (content && bytesOf(content).catch(() => undefined));
    await ended();
    return bytes;
  }
  return { transfer, states, saved, ended, response, file };
}

describe.each([
  ['through the service worker', browser.worker],
  ['in memory', undefined],
])('a download %s', (_, worker) => {
  test('has the object’s bytes, name and size', async () => {
    const { file, transfer } = start(fileOf(large), worker);
    expect((await file())?.equals(BYTES)).toBe(true);
    expect(transfer).toMatchObject({
      state: 'done',
      name: 'été (1).bin',
      size: BYTES.length,
      movedBytes: BYTES.length,
    });
  });

  test('with a changed byte fails, and leaves no file', async () => {
    await failGet('corrupt');
    const { file, transfer, states } = start(fileOf(large), worker);
    expect((await file())?.length).toBeUndefined();
    expect(states).toEqual(['queued', 'running', 'failed']);
    expect(transfer.error).toBeInstanceOf(VerificationError);
    expect(transfer.error).toMatchObject({ check: 'payload' });
  });

  test.each([
    ['is cut', () => failGet('cut')],
    ['meets a busy node', () => failGet('status', { code: 1029 })],
  ])('that %s goes on by itself', async (_, inject) => {
    await inject();
    const { file, states } = start(fileOf(large), worker);
    expect((await file())?.equals(BYTES)).toBe(true);
    expect(states).toEqual(['queued', 'running', 'retrying', 'running', 'done']);
  });

  test('of a deleted object fails before anything is saved', async () => {
    const { ended, saved } = start(fileOf(deleted), worker);
    expect((await ended()).error).toSatisfy(isRemoved);
    expect([saved, browser.downloads]).toEqual([[], []]);
  });

  test('of a zip is saved without an object that is missing, and says so', async () => {
    const { file, transfer } = start(zipOf({ first: missing, 'a/large': large, small }), worker);
    const files = unzipSync((await file())!);
    expect(Object.keys(files)).toEqual(['a/large', 'small']);
    expect([BYTES.equals(files['a/large']!), Buffer.from(files.small!).toString()]).toEqual([true, 'small']);
    expect(transfer).toMatchObject({
      name: 'all.zip',
      error: { message: expect.stringContaining('without 1 of its 3 files') },
    });
  });

  test('of a zip leaves out a deleted object only for a caller who asks to be told', async () => {
    const strict = start(zipOf({ small, deleted }), worker);
    expect(await strict.file()).toBeUndefined();
    expect(strict.transfer.error).toSatisfy(isRemoved);

    const onDeleted = vi.fn();
    const lenient = start(zipOf({ small, deleted }, { onDeleted }), worker);
    expect(Object.keys(unzipSync((await lenient.file())!))).toEqual(['small']);
    expect([lenient.transfer.state, onDeleted.mock.calls]).toEqual(['done', [[deleted]]]);
  });

  test('of a zip with a changed byte leaves no file', async () => {
    await failGet('corrupt');
    const { file, transfer } = start(zipOf({ small }), worker);
    expect(await file()).toBeUndefined();
    expect(transfer.error).toBeInstanceOf(VerificationError);
  });

  test.each([
    [{}, 'There are no files'],
    [{ missing, deleted }, 'cannot be reached just now, or were removed'],
    [{ deleted }, 'All of these files have been deleted'],
  ])('of a zip is not begun with nothing to put in it (%#)', async (files, message) => {
    const { ended, saved } = start(zipOf(files, { onDeleted() {} }), worker);
    expect((await ended()).error).toMatchObject({ message: expect.stringContaining(message) });
    expect([saved, browser.downloads]).toEqual([[], []]);
  });
});

describe('the service worker', () => {
  /** A download of which the browser has taken one chunk. */
  async function begun() {
    const download = start(fileOf(large), browser.worker);
    const reader = (await download.response()).body!.getReader();
    const chunks = [Buffer.from((await reader.read()).value!)];
    async function readOn() {
      for (let next = await reader.read(); !next.done; next = await reader.read())
        chunks.push(Buffer.from(next.value));
      return Buffer.concat(chunks);
    }
    return { ...download, reader, chunks, readOn };
  }

  test('answers once, with an attachment that cannot run', async () => {
    const { response, file } = start(fileOf(large), browser.worker);
    expect(Object.fromEntries((await response()).headers)).toEqual({
      'content-disposition': "attachment; filename*=UTF-8''%C3%A9t%C3%A9%20%281%29.bin",
      'content-length': '2097252',
      'content-security-policy': "default-src 'none'",
      'content-type': 'application/octet-stream',
      'x-content-type-options': 'nosniff',
    });
    expect((await browser.request(browser.downloads[0]!.url, 'iframe')).status).toBe(204);
    await file();
  });

  test('never hands over the end of a wrong payload', async () => {
    await failGet('corrupt');
    const { readOn, chunks } = await begun();
    await expect(readOn()).rejects.toThrow('Payload check failed');
    expect(Buffer.concat(chunks).length).toBeLessThan(BYTES.length);
  });

  test('drops its call in a pause, and then asks only for the rest', async () => {
    const { transfer, readOn, ended } = await begun();
    transfer.pause();
    // This changes the first byte of the next Get. A Get from the start would drop that byte as one that it has.
    await failGet('corrupt');
    transfer.resume();
    await expect(readOn()).rejects.toThrow('Payload check failed');
    expect((await ended()).state).toBe('failed');
  });

  test('gives the whole file after a pause', async () => {
    const { transfer, readOn, ended } = await begun();
    transfer.pause();
    const rest = readOn();
    await control(node, 'settings');
    transfer.resume();
    expect((await rest).equals(BYTES)).toBe(true);
    expect((await ended()).state).toBe('done');
  });

  test.each(['running', 'paused'])('breaks off the file when a %s download is cancelled', async (state) => {
    const { transfer, reader, ended } = await begun();
    if (state === 'paused') transfer.pause();
    transfer.cancel();
    await expect(reader.closed).rejects.toThrow('The page stopped the download');
    expect(await ended()).toMatchObject({ state: 'cancelled', error: undefined });
  });

  test('reports a download that is cancelled in the browser as cancelled', async () => {
    const { reader, ended } = await begun();
    await reader.cancel();
    expect(await ended()).toMatchObject({ state: 'cancelled', error: undefined });
  });

  test('that goes away fails the download, which can be tried again', async () => {
    const { transfer, ended, file } = await begun();
    browser.stopWorker();
    expect((await ended()).error).toMatchObject({ message: expect.stringContaining('The browser stopped') });
    browser.downloads.length = 0;
    transfer.resume();
    expect((await file())?.equals(BYTES)).toBe(true);
  });

  test('of another release asks for a reload', async () => {
    const postMessage = (data, ports) => browser.worker.postMessage({ ...data, protocol: 1 }, ports);
    const { ended } = start(fileOf(small), { ...browser.worker, postMessage });
    expect((await ended()).error).toMatchObject({ message: expect.stringContaining('Reload the page') });
  });

  test('hears from the page within every 30 seconds, until the download ends', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    const { transfer, ended } = await begun();
    const posted = vi.spyOn(browser.worker, 'postMessage');
    vi.advanceTimersByTime(29_000);
    expect(posted).toHaveBeenCalledWith({ type: 'stay awake' }, []);
    transfer.cancel();
    await ended();
    posted.mockClear();
    vi.advanceTimersByTime(60_000);
    expect(posted).not.toHaveBeenCalled();
  });
});

describe('memory', () => {
  const TOO_LARGE = { message: expect.stringContaining('at most 1 GiB') };

  test('takes a zip that is listed at 1 GiB, and refuses one byte more', async () => {
    const fitting = start(zipOf({ small }, {}, 2n ** 30n));
    expect(await fitting.ended()).toMatchObject({ state: 'done', note: TOO_LARGE.message });
    expect(fitting.saved).toMatchObject([{ name: 'all.zip' }]);
    const { ended, saved } = start(zipOf({ small }, {}, 2n ** 30n + 1n));
    expect([(await ended()).error, saved]).toMatchObject([TOO_LARGE, []]);
  });

  test('refuses a zip that turns out larger than it was listed', async () => {
    const { openDownload } = reading;
    vi.spyOn(reading, 'openDownload').mockImplementationOnce((plan, options) =>
      openDownload(plan, { ...options, onProgress: (bytes) => options.onProgress(bytes + 2 ** 30) }),
    );
    const { ended, saved } = start(zipOf({ small }));
    expect([(await ended()).error, saved]).toMatchObject([TOO_LARGE, []]);
  });

  test('saves nothing of a download that is cancelled midway', async () => {
    const { transfer, ended, saved } = start(fileOf(large));
    vi.spyOn(transfer, 'progress').mockImplementation(() => transfer.cancel());
    expect([(await ended()).state, saved]).toEqual(['cancelled', []]);
  });
});

describe('a media stream', () => {
  async function open(contentType = 'video/mp4; codecs=avc1') {
    const onError = vi.fn();
    const source = { client, containerId, objectId: large, size: BYTES.length, contentType, onError };
    const { url, release } = (await openMediaStream(browser.worker, source))!;
    return { url, release, onError, play: (range: string) => browser.request(url, 'video', { range }) };
  }

  test.each([
    ['bytes=10-19', 10, 19],
    ['bytes=-5', 2_097_247, 2_097_251],
    ['bytes=0-', 0, 2_097_151],
  ])('answers %s with at most 2 MiB', async (range, first, last) => {
    const response = await (await open()).play(range);
    expect([
      response.status,
      response.headers.get('content-range'),
      response.headers.get('content-type'),
    ]).toEqual([206, `bytes ${first}-${last}/2097252`, 'video/mp4']);
    expect((await bytesOf(response)).equals(BYTES.subarray(first, last + 1))).toBe(true);
  });

  test('serves only a player, never as a page, and nothing past its end or its release', async () => {
    const { url, play, release } = await open('text/html');
    expect((await play('bytes=0-1')).headers.get('content-type')).toBe('application/octet-stream');
    expect((await browser.request(url, 'document')).status).toBe(404);
    expect((await play('bytes=2097252-')).status).toBe(416);
    release();
    expect((await play('bytes=0-1')).status).toBe(404);
  });

  test('tells the page why a read failed, unless it was released meanwhile', async () => {
    const { play, release, onError } = await open();
    await failGet('status', { code: 2048 });
    expect((await play('bytes=0-1')).status).toBe(502);
    browser.globals.navigator.serviceWorker.addEventListener('message', release, { once: true });
    expect((await play('bytes=0-1')).status).toBe(502);
    expect(onError.mock.calls).toMatchObject([[{ code: 2048 }]]);
  });

  test('has the worker claim a page that was reloaded by force, and gives up if it does not', async () => {
    const { serviceWorker } = browser.globals.navigator;
    serviceWorker.controller = null;
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const opening = openMediaStream({ ...browser.worker, postMessage() {} }, {} as never);
    vi.advanceTimersByTime(5000);
    vi.useRealTimers();
    expect(await opening).toBeUndefined();
    expect((await (await open()).play('bytes=0-1')).status).toBe(206);
  });
});
