import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type ServerHttp2Stream } from 'node:http2';
import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../server/net/listen.ts';
import { deadNode } from '../../server/testing/dead-node.ts';
import { startTestNode } from '../../server/testing/test-node.ts';
import * as inBrowsers from '../library/neofs.ts';
import { grpcTransport } from './grpc-transport.ts';
import * as neofs from './neofs.ts';
import { urlOf } from './node-address.ts';

test('in Node the library has the same names, and reaches a node by its own address', async () => {
  expect(Object.keys(neofs).sort()).toEqual(Object.keys(inBrowsers).sort());
  const node = await startTestNode();
  onTestFinished(node.close);
  const client = await neofs.connect([`grpc://${await deadNode()}`, ` ${urlOf(node.nodes[0])}/`]);
  const containerId = await neofs.createContainer(client, { basicAcl: 0x1fbf8cff, policy: 'REP 1' });
  const payload = randomBytes(2_500_000);
  const { objectId } = await neofs.uploadObject(client, { containerId, payload }, { partSize: 1_000_000 });
  const object = await neofs.streamObject(client, { containerId, objectId });
  const hash = createHash('sha256');
  for await (const chunk of object.payload) hash.update(chunk);
  expect(hash.digest()).toEqual(createHash('sha256').update(payload).digest());
  await expect(neofs.connect('grpc://no-port')).rejects.toThrow(/host:port/);
  await expect(neofs.connect(`grpcs://${await deadNode()}`)).rejects.toMatchObject({ fault: 'unreachable' });
});

const GRPC = { ':status': 200, 'content-type': 'application/grpc' };

test.each<[string, (stream: ServerHttp2Stream) => unknown, object]>([
  [
    'a refusal',
    (stream) => stream.respond({ ...GRPC, 'grpc-status': 12 }, { endStream: true }),
    { grpcStatus: 12 },
  ],
  [
    'a proxy’s error page',
    (stream) => stream.respond({ ':status': 502 }),
    { fault: 'http', httpStatus: 502 },
  ],
  ['an end with no status', (stream) => stream.respond(GRPC, { endStream: true }), { fault: 'cut' }],
  ['a dropped connection', (stream) => stream.session!.destroy(), { fault: 'unreachable' }],
  ['a huge frame', (stream) => stream.write(Buffer.of(0, 255, 255, 255, 255)), { fault: 'malformed' }],
  ['silence', () => {}, { fault: 'stalled' }],
])('the transport names %s', async (name, answer, failure) => {
  const server = createServer().on('stream', (stream) => answer(stream.on('error', () => {})));
  const transport = grpcTransport(`grpc://127.0.0.1:${await listen(server, 0)}`);
  const stallMs = name === 'silence' ? 20 : 60_000;
  const replies = transport.call({ path: '/a.B/C', kind: 'unary', messages: [[Uint8Array.of(1)]], stallMs });
  await expect(replies[Symbol.asyncIterator]().next()).rejects.toMatchObject(failure);
  transport.close();
  await once(server.close(), 'close');
});
