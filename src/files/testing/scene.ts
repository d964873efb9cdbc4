import { afterAll, beforeAll } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import type { ContainerKind } from '../../neofs/acl/container-kinds.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { newUser, type User } from '../../neofs/testing/user.ts';
import { currentVersions } from '../listing/list.ts';
import { parentOf } from '../paths.ts';
import { moveOrCopyChange } from '../planning/move-or-copy.ts';
import { uploadChange, type UploadRequest } from '../planning/upload.ts';
import { picked, reachable, refTo } from './look.ts';
import { openTab } from './tab.ts';

export const PART_SIZE = 1000;

/** Starts the node under test for a file of tests. Each scene is a new container, with a tab of its owner's. */
export function useScenes() {
  let node: Awaited<ReturnType<typeof startDirectNode>>;
  let owner: User;
  let guest: User;
  beforeAll(async () => {
    node = await startDirectNode();
    [owner, guest] = await Promise.all([newUser(node.endpoints), newUser(node.endpoints)]);
  });
  afterAll(() => node.close());

  return async (kind: ContainerKind | ((owner: User) => Promise<string>) = 'public-read-write') => {
    const containerId =
      typeof kind === 'string' ? await owner.createContainer('Scene', kind) : await kind(owner);
    const tab = openTab(owner.client, { partSize: PART_SIZE });
    const file = (path: string, objectId?: string) => refTo(containerId, path, objectId);
    return {
      owner,
      guest,
      containerId,
      tab,
      file,
      /** The owner's next tab in the same browser, as after a reload. */
      reload: () => openTab(owner.client, { browser: tab.browser, partSize: PART_SIZE }),
      put: (path: string, text: string, attributes: Record<string, string> = {}) =>
        owner.put(containerId, `/${path}`, text, attributes),
      upload: (files: Record<string, string>, more: Partial<UploadRequest> = {}) =>
        uploadChange({ containerId, folder: '', files: picked(files), ...more }),
      rename: (path: string, objectId: string | undefined, name: string) =>
        moveOrCopyChange({
          mode: 'rename',
          refs: [file(path, objectId)],
          containerId,
          folder: parentOf(path),
          name,
        }),
      stored: () => reachable(owner.client, containerId),
      async attributesOf(path: string) {
        const [current] = await currentVersions(owner.client, containerId, path);
        const { header } = await headObject(owner.client, { containerId, objectId: current!.objectId });
        return Object.fromEntries(header.attributes.map(({ key, value }) => [key, value]));
      },
    };
  };
}
