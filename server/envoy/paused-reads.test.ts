import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/neofs/network/connect.ts';
import { openObject } from '../../src/neofs/objects/get.ts';
import { headObject } from '../../src/neofs/objects/head.ts';
import { streamObject } from '../../src/neofs/objects/stream.ts';
import { limitPartsTo } from '../../src/neofs/testing/small-parts.ts';
import { newUser } from '../../src/neofs/testing/user.ts';
import { startTestNode } from '../testing/test-node.ts';

const SIZE = 40 * 2 ** 20;

// Each stream may hold 4 MiB. The bridge's connection has a window of 64 MiB, and Envoy's default one takes three streams.
test.each([
  ['bridge', 20],
  ['envoy', 10],
])('paused downloads hold up no other call through the %s', async (proxy, count) => {
  const node = await startTestNode({ flags: ['--proxy', proxy] });
  const stopping = new AbortController();
  onTestFinished(() => (stopping.abort(), node.close()));
  const user = await newUser(node.endpoint);
  const containerId = await user.createContainer('Paused');
  const address = { containerId, objectId: await user.put(containerId, '/large', new Uint8Array(SIZE)) };
  const reader = await connect(node.endpoint);
  const paused = [];
  while (paused.length < count) {
    paused.push(await openObject(reader, address, stopping));
    expect((await headObject(reader, address)).header.payloadLength).toBe(BigInt(SIZE));
  }
});

test('a large object is not left unread while the headers of its parts are asked for', async () => {
  const node = await startTestNode();
  onTestFinished(() => node.close());
  const user = await newUser(node.endpoint);
  const containerId = await user.createContainer('Large');
  const limit = limitPartsTo(2 ** 16);
  onTestFinished(() => limit.mockRestore());
  const objectId = await user.put(containerId, '/large', new Uint8Array(2 ** 16 + 1), {}, 2 ** 16);
  let openGets = 0;
  const getsDuringHeads = [];
  function observer({ method: { name } }) {
    if (name === 'Head') getsDuringHeads.push(openGets);
    if (name === 'Get') openGets++;
    return { reply() {}, end: () => name === 'Get' && openGets-- };
  }
  const reader = await connect(node.endpoint, { observer });
  const { payload } = await streamObject(reader, { containerId, objectId });
  await pipeline(payload, new PassThrough().resume());
  expect(getsDuringHeads).toEqual([0, 0, 0]);
});
