import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect as connectHttp2, createServer } from 'node:http2';
import { connect as connectTcp, createServer as createTcpServer } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { Duplex } from 'node:stream';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import WebSocket from 'ws';
import { readLoggedRequest } from '../../src/inspect/console/from-logged.ts';
import { sendCall } from '../../src/inspect/console/send-call.ts';
import { MAX_LOG_BYTES } from '../../src/inspect/log/bounded-log.ts';
import { keptBytes } from '../../src/inspect/log/call-log.ts';
import { readLog } from '../../src/inspect/log/log-file.ts';
import { connect } from '../../src/neofs/network/connect.ts';
import { readObject } from '../../src/neofs/objects/read.ts';
import { newUser } from '../../src/neofs/testing/user.ts';
import { frameHeader } from '../../src/neofs/transport/frames.ts';
import { grpcTransport } from '../../src/node/grpc-transport.ts';
import { urlOf } from '../../src/node/node-address.ts';
import { listen, LOOPBACK } from '../net/listen.ts';
import { startTestNode } from '../testing/test-node.ts';
import { FrameParser } from './http2-frames.ts';
import { serveRecordPort } from './record-port.ts';
import { Recorder } from './recorder.ts';

const at = (port) => ({ host: LOOPBACK, port, tls: false });
const HEAD = '/neo.fs.v2.object.ObjectService/Head';
let node;
beforeAll(async () => {
  node = await startTestNode({
    sandbox: true,
    flags: ['--record-port', '0', '--allow-origin', 'http://localhost:1'],
  });
});
afterAll(() => node.close());

function feed(origin) {
  const calls = new Map();
  const socket = new WebSocket(`${node.url.replace('http', 'ws')}/recorded`, { origin });
  socket.on('message', (data) => {
    const log = { format: 'neofs-explorer-log', version: 1, ...JSON.parse(data) };
    for (const call of readLog(JSON.stringify(log))) calls.set(call.id, call);
  });
  return {
    socket,
    ended: (method) =>
      [...calls.values()].filter((call) => call.method.endsWith(method) && call.durationMs >= 0),
  };
}

test.each([
  ['record port', () => at(node.recordPort)],
  ['sandbox port', () => node.nodes[0]],
])('calls to the %s are recorded once, with the start of their payloads', async (source, address) => {
  const { socket, ended } = feed(node.url);
  const transport = grpcTransport(urlOf(address()));
  const user = await newUser(transport);
  const containerId = await user.createContainer('Watched', 'private');
  const content = Buffer.alloc(3_000_000, 'payload ');
  const objectId = await user.put(containerId, '/big', content);
  expect(content.equals((await readObject(user.client, { containerId, objectId })).payload)).toBe(true);
  const body = { address: `${containerId}/${objectId}` };
  await sendCall(user.client, { method: 'ObjectService/GetRangeHash', body });
  await sendCall(user.client, { method: 'ObjectService/Head', body, key: 'stranger' });
  // The page's own calls go through the bridge, and are not the recorder's.
  await sendCall(await connect(node.endpoint), { method: 'ObjectService/Head', body });

  await vi.waitFor(() => expect(ended('Head')).toHaveLength(1), 10_000);
  expect(ended('Head')).toMatchObject([{ source, httpStatus: 200, grpcStatus: 0, status: 2048 }]);
  expect(ended('GetRangeHash')).toMatchObject([
    { grpcStatus: 12, message: 'gRPC status 12: no longer supported' },
  ]);
  const [[put], [get]] = [ended('ObjectService/Put'), ended('ObjectService/Get')];
  expect(Math.min(put.requests.size, get.replies.size)).toBeGreaterThan(content.length);
  expect(keptBytes(put.requests) + keptBytes(get.replies)).toBeLessThan(50_000);
  expect((await readLoggedRequest(put)).payload).toBeUndefined();
  expect(put.action.id).toBe(get.action.id);
  socket.send('clear');
  socket.close();
  await once(socket, 'close');
  transport.close();
});

test.each([[undefined], ['http://localhost:1'], ['http://example.test'], ['null']])(
  'the feed refuses the origin %s',
  async (origin) => {
    const [error] = await once(feed(origin).socket, 'error');
    expect(error.message).toContain('403');
  },
);

test('the record port passes nothing but HTTP/2', async () => {
  const answer = await fetch(`http://127.0.0.1:${node.recordPort}/`);
  expect([answer.status, await answer.text()]).toEqual([400, expect.stringContaining('plain gRPC')]);
});

test('bytes pass unchanged to a reader that is slower than their writer', async () => {
  const echo = createTcpServer((socket) => socket.pipe(socket));
  const port = await serveRecordPort(at(await listen(echo, 0)), { port: 0, watch: () => undefined });
  const sent = Buffer.concat([Buffer.from('PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n'), randomBytes(32 * 2 ** 20)]);
  const client = connectTcp(port.port, LOOPBACK);
  client.write(sent);
  let offset = 0;
  for await (const piece of client) {
    expect(piece.equals(sent.subarray(offset, offset + piece.length))).toBe(true);
    offset += piece.length;
    if (offset === sent.length) break;
    await setImmediate();
  }
  expect(offset).toBe(sent.length);
  port.close();
  echo.close();
});

test('headers and data are read as Node’s own HTTP/2 wrote them, however they are cut up', async () => {
  const server = createServer((_, response) => response.end());
  const target = await listen(server, 0);
  const text = fc.array(
    fc.integer({ min: 33, max: 255 }).filter((code) => code !== 127),
    { maxLength: 30 },
  );
  // Plain letters make Huffman coding pay, so that the rare bytes among them are coded too.
  const value = fc
    .tuple(text, fc.constantFrom(0, 0, 400, 400, 400))
    .map(([codes, run]) => String.fromCharCode(...codes) + 'e'.repeat(run));
  const sent = fc.sample(fc.tuple(value, fc.uint8Array({ maxLength: 50 })), { numRuns: 60, seed: 1 });
  // One header longer than a frame is continued in the next.
  sent.push(['~'.repeat(30_000), new Uint8Array()]);
  const written = [];
  const socket = connectTcp(target, LOOPBACK);
  const tapped = new Duplex({
    read() {},
    write(bytes, _, done) {
      written.push(Buffer.from(bytes));
      socket.write(bytes, done);
    },
  });
  socket.on('data', (bytes) => tapped.push(bytes));
  const session = connectHttp2('http://node', { createConnection: () => tapped, paddingStrategy: 1 });
  for (const [header, data] of sent)
    await once(session.request({ ':method': 'POST', 'x-value': header }).end(data).resume(), 'end');
  session.destroy();
  socket.destroy();
  server.close();

  const received = new Map();
  const parser = new FrameParser({
    onHeaders: (stream, headers) => received.set(stream, [headers.get('x-value'), new Uint8Array()]),
    onData: (stream, bytes) =>
      (received.get(stream)[1] = Uint8Array.of(...received.get(stream)[1], ...bytes)),
    onReset() {},
  });
  const bytes = Buffer.concat(written).subarray(24);
  for (let from = 0, step = 1; from < bytes.length; from += step, step = (step * 7) % 97)
    parser.push(bytes.subarray(from, from + step));
  expect([...received.values()]).toEqual(sent);
});

test('a node that cannot be reached is named, and one that hangs up ends the call', async () => {
  const recorder = new Recorder();
  const server = createServer((request) => request.on('data', () => request.stream.session.destroy()));
  const problems = [];
  const port = await serveRecordPort(at(await listen(server, 0)), {
    port: 0,
    watch: recorder.watch('test'),
    onProblem: (text) => problems.push(text),
  });
  const call = () =>
    connectHttp2(`http://127.0.0.1:${port.port}`)
      .on('error', () => {})
      .request({ ':method': 'POST', ':path': HEAD })
      .on('error', () => {})
      .end(frameHeader(0));
  call();
  await vi.waitFor(() => expect(recorder.calls[0].durationMs).toBeDefined(), 10_000);
  expect(recorder.calls).toMatchObject([{ grpcStatus: undefined, status: undefined }]);
  await new Promise((resolve) => server.close(resolve));
  call();
  await vi.waitFor(
    () => expect(problems).toEqual([expect.stringMatching(/cannot reach .*ECONNREFUSED/)]),
    10_000,
  );
  port.close();
});

test('neither ended calls nor running ones take more than the limit', () => {
  const recorder = new Recorder();
  const message = new Uint8Array(2 ** 20);
  const taps = Array.from({ length: 100 }, () => recorder.watch('test')({ path: HEAD }));
  for (const tap of taps) for (const bytes of [frameHeader(message.length), message]) tap.reply(bytes);
  const kept = [];
  recorder.subscribe((call) => kept.push(keptBytes(call.replies)));
  for (const tap of taps) tap.end({ grpcStatus: 0 });
  expect(kept.reduce((a, b) => a + b)).toBe(MAX_LOG_BYTES);
  for (let count = 0; count < 40; count++) {
    const tap = recorder.watch('test')({ path: HEAD });
    for (const bytes of [frameHeader(message.length), message]) tap.reply(bytes);
    tap.end({ grpcStatus: 0 });
  }
  expect(kept.at(-1)).toBe(message.length);
  expect(recorder.calls.reduce((total, call) => total + keptBytes(call.replies), 0)).toBeLessThan(
    MAX_LOG_BYTES,
  );
});
