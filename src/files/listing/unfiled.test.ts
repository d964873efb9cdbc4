import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { control } from '../../../server/testing/controls.ts';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import { newUser, type User } from '../../neofs/testing/user.ts';
import { listFolder } from './list.ts';
import { lookUp } from './look-up.ts';
import { listUnfiled } from './unfiled.ts';

let node: Awaited<ReturnType<typeof startDirectNode>>;
let user: User;
let containerId: string;
const paths = Array.from(
  { length: 90 },
  (_, index) => `${['dir/', 'dir/sub/', '', 'é/'][index % 4]}${index % 70}`,
);
const ids = new Map<string, string[]>();

// Closing the node fails if any search has reached the limit, which is set far below the number of files.
beforeAll(async () => {
  node = await startDirectNode({ sandbox: true });
  await control(node, 'settings', { scanLimit: 5 });
  user = await newUser(node.endpoints);
  containerId = await user.createContainer('Large');
  await forEachParallel([...paths, ...Array<string>(40).fill('dir/4')], async (path, index) => {
    const id = await user.put(containerId, index % 3 ? `/${path}` : path, '');
    ids.set(path, [...(ids.get(path) ?? []), id]);
  });
});
afterAll(() => node.close());

test('objects with only a name, or none, are found among more files than a node would pass over', async () => {
  const named = await user.putRaw(containerId, { FileName: 'zz-by-cli.txt' });
  const nameless = await user.putRaw(containerId, { Timestamp: '1' });
  await user.putRaw(containerId, { 'Explorer-Internal': 'link' });
  const found = { named: [{ objectId: named }], nameless: [{ objectId: nameless }], cursor: '' };
  expect(await listUnfiled(user.client, { containerId, bucket: false })).toMatchObject(found);
  expect(await listUnfiled(user.client, { containerId, bucket: true })).toMatchObject({
    ...found,
    nameless: [],
  });
  const { entries } = await listFolder(user.client, { containerId, folder: '' });
  expect(entries.map(({ path }) => path)).toContain('zz-by-cli.txt');
});

test('a look-up finds every object of any set of paths, near each other or far apart', async () => {
  const wanted = fc.uniqueArray(fc.constantFrom(...paths, 'dir/', 'dir/44x', 'nothing', ''), {
    maxLength: 30,
    size: 'max',
  });
  for (const some of fc.sample(wanted, { seed: 3, numRuns: 25 })) {
    const { objects } = await lookUp(user.client, containerId, some, []);
    for (const path of some)
      expect(
        objects
          .get(path)
          ?.map(({ objectId }) => objectId)
          .sort(),
        path,
      ).toEqual(ids.get(path)?.sort());
  }
});
