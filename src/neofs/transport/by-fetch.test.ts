import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { utf8 } from '../../lib/bytes.ts';
import { isTransient } from '../errors.ts';
import { callByFetch } from './by-fetch.ts';
import { frameHeader } from './frames.ts';

const GRPC_WEB = { 'content-type': 'application/grpc-web+proto' };
const frame = (text, flag) => Buffer.concat([frameHeader(text.length, flag), utf8(text)]);

async function replies(handler, options = {}) {
  const server = createServer((_, response) => handler(response)).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const call = { path: '/x', kind: 'server_streaming', messages: [[utf8('?')]], stallMs: 60_000, ...options };
  const texts = [];
  for await (const bytes of callByFetch(`http://127.0.0.1:${server.address().port}`, call))
    texts.push(Buffer.from(bytes).toString());
  return texts;
}

const answering =
  (...frames) =>
  (response) =>
    response.writeHead(200, GRPC_WEB).end(Buffer.concat(frames));

test('messages end with the trailers', async () => {
  expect(await replies(answering(frame('a'), frame('b'), frame('Grpc-Status: 0\r\n', 0x80)))).toEqual([
    'a',
    'b',
  ]);
});

test.each([
  [
    'a status in the trailers',
    answering(frame('a'), frame('grpc-status:13\r\ngrpc-message:a%20b\r\n', 0x80)),
    { fault: 'grpc', grpcStatus: 13, message: 'gRPC status 13: a b' },
    true,
  ],
  [
    'a status in the headers',
    (response) => response.writeHead(200, { ...GRPC_WEB, 'grpc-status': '12' }).end(),
    { fault: 'grpc', grpcStatus: 12 },
    false,
  ],
  ['no status at all', answering(frame('a')), { fault: 'cut' }, true],
  ['half a frame', answering(frame('abc').subarray(0, 6)), { fault: 'cut' }, true],
  [
    'an HTML page',
    (response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>'),
    { fault: 'http', httpStatus: 200 },
    false,
  ],
  ['a gateway error', (response) => response.writeHead(502).end(), { fault: 'http', httpStatus: 502 }, true],
  [
    'a redirect, which would take tokens elsewhere',
    (response) => response.writeHead(307, { location: '/y' }).end(),
    { fault: 'http' },
    false,
  ],
  ['a dropped connection', (response) => response.destroy(), { fault: 'unreachable' }, true],
])('%s is a failure', async (_, handler, expected, transient) => {
  const error = await replies(handler).catch((caught) => caught);
  expect(error).toMatchObject(expected);
  expect(isTransient(error)).toBe(transient);
});

test('a node that goes silent is given up', async () => {
  const silent = (response) => response.writeHead(200, GRPC_WEB).write(frame('a'));
  await expect(replies(silent, { stallMs: 50 })).rejects.toMatchObject({ fault: 'stalled' });
});

test('a cancelled call is not a failure of the node', async () => {
  const controller = new AbortController();
  await expect(replies(() => controller.abort(), { signal: controller.signal })).rejects.toMatchObject({
    name: 'AbortError',
  });
});
