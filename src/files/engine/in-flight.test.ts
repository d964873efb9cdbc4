import { expect, test } from 'vitest';
import { headObject } from '../../neofs/objects/head.ts';
import { useScenes } from '../testing/scene.ts';

const scene = useScenes();

test('a job keeps no more Puts in flight than the limiter allows, and other calls pass it', async () => {
  const { tab, containerId, put, upload, stored } = await scene();
  const objectId = await put('earlier', 'x');
  const { limiter } = tab.client.connection;
  for (let at = 0; at < 10_000; at += 1000) limiter.noteBusy(at);
  limiter.noteAnswer = () => {};
  expect(limiter.concurrency).toBe(2);
  let release = () => {};
  const released = new Promise<undefined>((resolve) => (release = () => resolve(undefined)));
  tab.faultAt = ({ header }) => header && released;

  const files = Object.fromEntries([...'abcdef'].map((name) => [name, name]));
  const uploading = tab.submit(upload(files));
  const signed = () => [...tab.browser.records.values()].flatMap(({ progress }) => [...progress.values()]);
  await expect.poll(signed, { timeout: 60_000 }).toHaveLength(6);
  await headObject(tab.client, { containerId, objectId });
  expect(tab.calls.filter(({ header }) => header)).toHaveLength(2);

  release();
  expect((await uploading).state).toBe('done');
  expect((await stored()).files).toHaveLength(7);
});

test('the steps of a large upload share their searches, in whatever order the files were chosen', async () => {
  const { tab, upload } = await scene();
  const names = Array.from({ length: 200 }, (_, index) => `folder/${(index * 77) % 200}.txt`);
  const { plan, state } = await tab.submit(upload(Object.fromEntries(names.map((name) => [name, name]))));
  expect(state).toBe('done');
  expect(plan.steps.map(({ path }) => path)).toEqual(names.toSorted());
  // Alone, each step would ask twice in each of two spellings.
  const searches = tab.calls.filter(({ method }) => method === 'SearchV2');
  expect(searches.length).toBeLessThan(2 * names.length);
});
