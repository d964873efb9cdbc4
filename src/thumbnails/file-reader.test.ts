import { expect, onTestFinished, test, vi } from 'vitest';
import { control } from '../../server/testing/controls.ts';
import { startDirectNode } from '../../server/testing/direct-node.ts';
import { linkToken } from '../links/create-link.ts';
import { readRules } from '../neofs/acl/share.ts';
import { createContainer } from '../neofs/containers/write.ts';
import { Operation } from '../neofs/gen/acl/types_pb.ts';
import { connect } from '../neofs/network/connect.ts';
import { parsePolicy } from '../neofs/policy/parse.ts';
import { newUser } from '../neofs/testing/user.ts';
import { MAX_READ_BYTES, NoThumbnailError, StoredFileReader } from './file-reader.ts';
import { findEmbeddedPreview } from './photo/embedded-preview.ts';
import { padded, sample } from './testing/samples.ts';
import { cacheKeyOf } from './thumbnails.ts';

test('a guest gets the preview by a range where the token and the node allow one, and else by a plain Get', async () => {
  // Before release 0.53 a range is an operation of its own.
  const node = await startDirectNode({ sandbox: true, flags: ['--sandbox-profile', '0.50'] });
  onTestFinished(() => node.close());
  const owner = await newUser(node.endpoint);
  const { client, put } = owner;
  const containerId = await owner.createContainer('photos', 'shareable');
  const photo = padded(sample('orientation-6.jpg'));
  const file = { containerId, objectId: await put(containerId, '/a.jpg', photo), size: photo.length };
  const calls: string[] = [];
  const guest = await connect({
    endpoint: node.endpoint.endpoint,
    call(call) {
      if (call.path.includes('ObjectService')) calls.push(call.path.split('/').at(-1));
      return node.endpoint.call(call);
    },
  });

  async function callsWith(operations: Operation[]) {
    const rules = readRules([file.objectId], operations);
    const bearer = await linkToken(client, client.identity.signer, { containerId, lastEpoch: 1000n }, rules);
    const shared = { ...file, client: guest.with({ bearer }) };
    expect(cacheKeyOf({ ...shared, networkKey: 'main', isSignedIn: true })).toBeUndefined();
    calls.length = 0;
    const { range } = new StoredFileReader(shared, new AbortController().signal);
    expect((await findEmbeddedPreview(range))?.orientation).toBe(6);
    return calls;
  }
  expect(await callsWith([Operation.GET, Operation.GETRANGE])).toEqual(['GetRange']);
  expect(await callsWith([Operation.GET])).toEqual(['GetRange', 'Get']);
  await control(node, 'fault', { method: 'ObjectService/GetRange', effect: 'status', code: 2049, count: 1 });
  expect(await callsWith([Operation.GET, Operation.GETRANGE])).toEqual(['GetRange', 'Get']);

  const own = { ...file, client, networkKey: 'main' };
  expect(cacheKeyOf({ ...own, isSignedIn: true })).toEqual([
    'main',
    client.account,
    containerId,
    file.objectId,
  ]);
  expect(cacheKeyOf({ ...own, isSignedIn: false })).toBeUndefined();
});

test('an erasure-coded file is never asked for a range', async () => {
  const node = await startDirectNode({ sandbox: true, flags: ['--sandbox-nodes', '3'] });
  onTestFinished(() => node.close());
  const { client, put } = await newUser(node.endpoint);
  const containerId = await createContainer(client, { basicAcl: 0x1fbf8cff, policy: parsePolicy('EC 2/1') });
  const photo = Buffer.concat([padded(sample('orientation-6.jpg'), 1_500_000), Buffer.from('end')]);
  const file = { client, containerId, objectId: await put(containerId, '/a.jpg', photo), size: photo.length };
  const streams = vi.spyOn(client, 'stream');
  const ranges = () => streams.mock.calls.filter(([, body]) => body.address).map(([, body]) => body.range);
  const { signal } = new AbortController();

  const { range } = new StoredFileReader(file, signal);
  expect((await findEmbeddedPreview(range))?.orientation).toBe(6);
  expect(ranges()).toEqual([undefined]);
  expect(Buffer.from(await range(1_500_000, 10)).toString()).toBe('end');
  expect(ranges()).toEqual([undefined, undefined]);

  const tooLarge = new StoredFileReader({ ...file, size: MAX_READ_BYTES + 1 }, signal);
  await expect(tooLarge.range(MAX_READ_BYTES, 1)).rejects.toThrow(NoThumbnailError);
});
