import { expect, onTestFinished, test } from 'vitest';
import { startDirectNode } from '../../server/testing/direct-node.ts';
import { readRules } from '../neofs/acl/share.ts';
import { Operation } from '../neofs/gen/acl/types_pb.ts';
import { connect } from '../neofs/network/connect.ts';
import { newUser } from '../neofs/testing/user.ts';
import { linkToken } from '../links/create-link.ts';
import { MAX_READ_BYTES, NoThumbnailError, StoredFileReader } from './file-reader.ts';
import { findEmbeddedPreview } from './photo/embedded-preview.ts';
import { padded, sample } from './testing/samples.ts';
import { cacheKeyOf } from './thumbnails.ts';

test('a guest gets the preview by a range where the token allows one, and else from the whole file', async () => {
  // Before release 0.53 a range is an operation of its own.
  const node = await startDirectNode({ sandbox: true, flags: ['--sandbox-profile', '0.50'] });
  onTestFinished(() => node.close());
  const { client, createContainer, put } = await newUser(node.endpoint);
  const containerId = await createContainer('photos', 'shareable');
  const photo = padded(sample('orientation-6.jpg'));
  const file = { containerId, objectId: await put(containerId, '/a.jpg', photo), size: photo.length };
  const calls: string[] = [];
  const guest = await connect({
    endpoint: node.endpoint.endpoint,
    call: (call) => (calls.push(call.path.split('/').at(-1)), node.endpoint.call(call)),
  });

  async function callsWith(operations: Operation[], size = file.size) {
    const rules = readRules([file.objectId], operations);
    const bearer = await linkToken(client, client.identity.signer, { containerId, lastEpoch: 1000n }, rules);
    const shared = { ...file, size, client: guest.with({ bearer }) };
    expect(cacheKeyOf({ ...shared, networkKey: 'main', isSignedIn: true })).toBeUndefined();
    calls.length = 0;
    const { range } = new StoredFileReader(shared, new AbortController().signal);
    expect((await findEmbeddedPreview(range))?.orientation).toBe(6);
    return calls;
  }
  expect(await callsWith([Operation.GET, Operation.GETRANGE])).toEqual(['GetRange']);
  expect(await callsWith([Operation.GET])).toEqual(['GetRange', 'Get']);
  await expect(callsWith([Operation.GET], MAX_READ_BYTES + 1)).rejects.toThrow(NoThumbnailError);
  expect(calls).toEqual(['GetRange']);

  const own = { ...file, client, networkKey: 'main' };
  expect(cacheKeyOf({ ...own, isSignedIn: true })).toEqual([
    'main',
    client.account,
    containerId,
    file.objectId,
  ]);
  expect(cacheKeyOf({ ...own, isSignedIn: false })).toBeUndefined();
});
