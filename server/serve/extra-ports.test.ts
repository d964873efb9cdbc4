import { request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { PortPool } from '../../src/neofs/transport/extra-ports.ts';
import { startTestNode } from '../testing/test-node.ts';

let node: Awaited<ReturnType<typeof startTestNode>>;
let extraPorts: { origins: string[]; proof: string };
beforeAll(async () => {
  node = await startTestNode();
  ({ extraPorts } = await (await fetch(`${node.url}/config.json`)).json());
});
afterAll(() => node.close());

const statusOf = (path: string, headers: Record<string, string>) =>
  new Promise((resolve, reject) =>
    request(extraPorts.origins[0] + path, {
      method: 'POST',
      headers: { 'content-type': 'application/grpc-web+proto', ...headers },
    })
      .on('response', (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end(Buffer.alloc(5)),
  );

test('an extra port carries calls to nodes for the page alone, and nothing else', async () => {
  const call = '/node/0/neo.fs.v2.netmap.NetmapService/NetworkInfo';
  const origin = node.url;
  expect(await statusOf(call, { origin })).toBe(200);
  expect(await statusOf(call, { origin: 'http://localhost:1' })).toBe(403);
  expect(await statusOf(call, { origin, host: 'rebound.example' })).toBe(403);
  for (const path of ['/', '/config.json', '/sandbox/settings', '/chain'])
    expect(await statusOf(path, { origin })).toBe(404);
});

test.each([
  ['six to a port', () => extraPorts.proof, [4, 6, 6, 4]],
  ['never to a port that cannot prove itself', () => 'another', [20]],
])('calls that overflow the page’s own origin go %s', async (_, proof, expected) => {
  const counts = new Map<string, number>();
  let allStarted = () => {};
  const started = new Promise<void>((resolve) => (allStarted = resolve));
  const transport = new PortPool(node.url, { ...extraPorts, proof: proof() }).transport(
    `${node.url}/node/0`,
    (endpoint) => ({
      endpoint,
      async *call() {
        counts.set(endpoint, (counts.get(endpoint) ?? 0) + 1);
        if ([...counts.values()].reduce((a, b) => a + b) === 20) allStarted();
        yield await started.then(() => new Uint8Array());
      },
    }),
  );
  const replies = Array.from({ length: 20 }, () => transport.call({} as never));
  await Promise.all(replies.map((each) => each[Symbol.asyncIterator]().next()));
  expect([...counts.values()]).toEqual(expected);
});
