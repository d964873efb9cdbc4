import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { createContainer } from '../containers/write.ts';
import { TransportError } from '../errors.ts';
import { parsePolicy } from '../policy/parse.ts';
import { newUser } from '../testing/user.ts';
import { readRange } from './read-range.ts';

const payload = randomBytes(700_000);
let node;
let user;
let address;

beforeAll(async () => {
  node = await startDirectNode({ sandbox: true, flags: ['--sandbox-nodes', '3'] });
  user = await newUser(node.endpoint);
  const containerId = await createContainer(user.client, {
    basicAcl: 0x1fbf8cff,
    policy: parsePolicy('EC 2/1'),
  });
  address = { containerId, objectId: await user.put(containerId, '/a', payload, {}, 200_000) };
});
afterAll(() => node.close());

function reader() {
  const client = user.client.with({});
  const streams = vi.spyOn(client, 'stream');
  async function read(offset, length, options) {
    const chunks = [];
    for await (const chunk of readRange(
      client,
      address,
      { offset: BigInt(offset), length: BigInt(length) },
      options,
    ))
      chunks.push(chunk);
    expect(Buffer.concat(chunks).equals(payload.subarray(offset, offset + length))).toBe(true);
  }
  return { streams, read, asked: () => streams.mock.calls.map(([, body]) => body.range) };
}

test('a coded object is never asked for a range that it has', async () => {
  const { read, asked } = reader();
  await read(0, 1);
  await read(199_999, 200_002);
  await read(699_999, 1);
  expect(asked()).toEqual([undefined, undefined, undefined]);
  await expect(read(699_999, 2)).rejects.toMatchObject({ code: 2053 });
});

test('ranges that follow each other share one Get, and a step back starts another', async () => {
  const { read, asked } = reader();
  for (const offset of [0, 1000, 450_000]) await read(offset, 1000, { keepOpen: true });
  expect(asked()).toHaveLength(1);
  await read(5, 1000, { keepOpen: true });
  await read(699_000, 1000, { keepOpen: true });
  expect(asked()).toHaveLength(2);
});

test('a Get that was cut while it stood still is started again', async () => {
  const { streams, read, asked } = reader();
  streams.mockImplementationOnce(async function* (...args) {
    let replies = 0;
    for await (const reply of user.client.stream(...args)) {
      if (++replies > 2) throw new TransportError('cut', 'Cut.');
      yield reply;
    }
  });
  await read(0, 10, { keepOpen: true });
  await read(10, 699_990, { keepOpen: true });
  expect(asked()).toHaveLength(2);
});
