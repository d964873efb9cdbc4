import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { NeoFSClient } from '../client/client.ts';
import { Connection } from '../client/connection.ts';
import { sleep } from '../client/retry.ts';
import { TransportError } from '../errors.ts';
import { newUser, type User } from '../testing/user.ts';
import type { Transport } from '../transport/transport.ts';
import { PartSpacing } from './part-spacing.ts';
import { streamObject } from './stream.ts';
import { uploadObject } from './upload.ts';

const MIB = 1024 * 1024;
let node: Awaited<ReturnType<typeof startDirectNode>>;
let user: User;
beforeAll(async () => {
  node = await startDirectNode();
  user = await newUser(node.endpoints);
});
afterAll(() => node.close());

/** Three distant endpoints that lead to one node. Each notes its calls, and `behave` may break one. */
function threeEndpoints(behave: (endpoint: number, reply: Uint8Array) => void = () => {}) {
  const [direct] = user.client.connection.options.transports as [Transport];
  const calls: string[][] = [[], [], []];
  const transports = calls.map((seen, endpoint): Transport => ({
    endpoint: `endpoint ${endpoint}`,
    async *call(call) {
      seen.push(call.path.replace(/.*\.(\w+)Service/, '$1'));
      for await (const reply of direct.call(call)) {
        behave(endpoint, reply);
        yield reply;
      }
    },
  }));
  const connection = new Connection({ ...user.client.connection.options, transports, roundTripMs: 80 });
  const used = (method: string) => calls.map((seen) => seen.includes(method));
  return { client: new NeoFSClient(connection, user.client.options), used };
}

test('a large file goes up and comes down over every endpoint, outlives a dead one, and is still verified', async ({
  skip,
}) => {
  if (!user.client.capabilities.getWithRange) skip();
  const containerId = await user.createContainer('Spread');
  const bytes = randomBytes(17 * MIB);
  const { client, used } = threeEndpoints();
  const { objectId } = await uploadObject(
    client,
    { containerId, payload: new Blob([bytes]), attributes: [] },
    { partSize: 3 * MIB },
  );
  const address = { containerId, objectId };
  expect(used('Object/Put')).toEqual([true, true, true]);

  async function read(reader: NeoFSClient) {
    const chunks = [];
    for await (const chunk of (await streamObject(reader, address)).payload) chunks.push(chunk);
    return Buffer.concat(chunks);
  }
  expect(bytes.equals(await read(client))).toBe(true);
  expect(used('Object/Get')).toEqual([true, true, true]);

  const oneDead = threeEndpoints((endpoint) => {
    if (endpoint === 1) throw new TransportError('unreachable', 'injected');
  });
  expect(bytes.equals(await read(oneDead.client))).toBe(true);
  const oneLying = threeEndpoints((endpoint, reply) => {
    if (endpoint === 2 && reply.length > 10_000) reply[5000]! ^= 1;
  });
  await expect(read(oneLying.client)).rejects.toThrow(/check failed/);
});

test('a cancelled upload does not wait for its next part’s turn', async () => {
  const containerId = await user.createContainer('Cancelled');
  const stop = new AbortController();
  const nextTurn = vi.spyOn(PartSpacing.prototype, 'nextTurn').mockImplementation((signal) => {
    stop.abort(new Error('Cancelled'));
    return sleep(3_600_000, signal);
  });
  onTestFinished(() => nextTurn.mockRestore());
  const object = { containerId, payload: new Blob([randomBytes(3000)]), attributes: [] };
  const uploading = uploadObject(user.client, object, { partSize: 1000, signal: stop.signal });
  await expect(uploading).rejects.toThrow('Cancelled');
});
