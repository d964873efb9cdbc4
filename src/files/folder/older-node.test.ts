import { QueryClient } from '@tanstack/query-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { newUser } from '../../neofs/testing/user.ts';
import { IndexHandle } from '../index/index-handle.ts';
import { FolderModel } from './folder-model.ts';
import { namesIn } from './testing/memory-container.ts';

test('with search v1 the files that have no path are offered, and looked for only when asked', async () => {
  const node = await startDirectNode({ sandbox: true, flags: ['--sandbox-profile', '0.44'] });
  onTestFinished(() => node.close());
  const user = await newUser(node.endpoints);
  const containerId = await user.createContainer('Old');
  await user.put(containerId, '/docs/a', 'a');
  await user.putRaw(containerId, { FileName: 'from the CLI' }, 'b');
  const { client } = user;
  const connect = vi.fn();
  const model = new FolderModel({
    ...{ client, containerId, scope: [], folder: '', columns: [], cache: new QueryClient() },
    index: new IndexHandle(client, containerId, connect),
    rules: { containerOwner: user.address, bucket: false, versioned: false },
  });
  const loaded = (lacksUnfiled) =>
    new Promise((resolve) =>
      onTestFinished(
        model.subscribe(
          () => !model.get().loading && model.get().lacksUnfiled === lacksUnfiled && resolve(namesIn(model)),
        ),
      ),
    );

  expect(await loaded(true)).toEqual(['docs']);
  model.lookFurther();
  expect(await loaded(false)).toEqual(['docs', 'from the CLI']);
  expect(connect).not.toHaveBeenCalled();
});
