import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { listen } from '../net/listen.ts';
import { createBridge } from './bridge.ts';
import { builtPage } from './built-page.ts';
import { parseServeFlags } from './flags.ts';
import { serve, type Serving } from './serve.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-serve-'));
let serving: Serving;

beforeAll(async () => {
  mkdirSync(path.join(folder, 'dist'));
  writeFileSync(path.join(folder, 'dist', 'index.html'), 'the page');
  writeFileSync(path.join(folder, 'secret.txt'), 'outside the build');
  const options = parseServeFlags(['--port', '0', '--data', path.join(folder, 'data'), '--sandbox-empty']);
  serving = await serve({ ...options, page: builtPage(path.join(folder, 'dist')) });
});
afterAll(async () => {
  await serving.close();
  rmSync(folder, { recursive: true });
});

/** Sends the path and the headers exactly as given, which `fetch` would not. */
async function ask(origin: string, path: string, headers = {}, method = 'GET') {
  const [response] = await once(request(origin, { path, headers, method }).end(), 'response');
  return { status: response.statusCode, text: (await response.toArray()).join('') };
}

const UPGRADE = { connection: 'upgrade', upgrade: 'websocket' };

test.each([
  { origin: 'http://elsewhere.test' },
  { origin: 'null' },
  { origin: 'http://127.0.0.1:1' },
  { host: 'rebound.test' },
])('the bridge, the chain, the relay and the controls refuse %j', async (headers) => {
  for (const path of ['/node/0/a.B/C', '/chain', '/sandbox/epoch'])
    expect((await ask(serving.url, path, headers, 'POST')).status).toBe(403);
  expect((await ask(serving.url, '/relay', { ...UPGRADE, ...headers })).status).toBe(403);
  expect(JSON.parse((await ask(serving.url, '/sandbox/state')).text).epoch).toBe(12);
});

test.each(['/../secret.txt', '/%2e%2e/secret.txt', '/assets/../../secret.txt', '/..\\secret.txt'])(
  '%s serves nothing outside the build',
  async (path) => {
    expect(['the page', 'This build has no such file.\n']).toContain((await ask(serving.url, path)).text);
  },
);

test('the origin of stored sites serves no node, no control and no app', async () => {
  const { siteOrigin } = JSON.parse((await ask(serving.url, '/config.json')).text);
  expect(siteOrigin).not.toBe(serving.url);
  for (const path of ['/', '/node/0/a.B/C', '/sandbox/state'])
    expect((await ask(siteOrigin, path)).status).toBe(404);
  expect((await ask(serving.url, '/sandbox/state', { origin: siteOrigin })).status).toBe(403);
});

test('a port is opened for a site only by the page itself, and serves what the site origin serves', async () => {
  const open = async (port: number | string, headers = {}, method = 'POST') =>
    (await ask(serving.url, `/site-port?${port}`, headers, method)).status;
  let port = 61000;
  while ((await open(port)) === 409) port++;
  const origin = `http://127.0.0.1:${port}`;
  const config = await fetch(`${origin}/config.json`);
  expect((await config.json()).siteOrigin).toBe(origin);
  expect(config.headers.get('content-security-policy')).toContain(`frame-ancestors ${serving.url} `);
  expect((await ask(origin, '/sandbox/state')).status).toBe(404);
  expect([await open(port), await open(port, { origin }), await open(port, {}, 'GET')]).toEqual([
    204, 403, 405,
  ]);
  expect([await open(8080), await open(65536), await open('x')]).toEqual([400, 400, 400]);
});

test('the bridge takes a stream no faster than its reader does, either way', async () => {
  const [CHUNK, CHUNKS] = [Buffer.alloc(2 ** 20), 150];
  const sent = { down: 0, up: 0 };
  async function pour(stream, way: keyof typeof sent) {
    while (++sent[way] < CHUNKS) if (!stream.write(CHUNK)) await once(stream, 'drain');
  }
  const node = createHttp2Server().on('stream', (stream) => {
    stream.on('error', () => {}).respond({ 'content-type': 'application/grpc' });
    pour(stream, 'down').catch(() => {});
  });
  const bridge = createBridge({ host: '127.0.0.1', port: await listen(node, 0), tls: false });
  const front = createServer((incoming, response) => bridge.forward('/a.B/C', incoming, response));
  const call = request({
    host: '127.0.0.1',
    port: await listen(front, 0),
    method: 'POST',
    headers: { 'content-type': 'application/grpc-web' },
  });
  onTestFinished(() => [call.destroy(), bridge.close(), front.close(), node.close()]);
  pour(
    call.on('error', () => {}),
    'up',
  ).catch(() => {});
  const [response] = await once(call, 'response');

  let before = '';
  await vi.waitUntil(() => before === (before = JSON.stringify(sent)), { interval: 200, timeout: 60_000 });
  expect(Math.max(sent.down, sent.up)).toBeLessThan(100);
  response.on('error', () => {}).resume();
  await vi.waitUntil(() => sent.down === CHUNKS, { timeout: 60_000 });
});

test.each([
  [['--port', 'http'], '--port takes a number'],
  [['--node', 'https://node.test'], 'A grpc-web endpoint goes into'],
  [['--node', 'a:1', '--data', 'x'], '--data is for the sandbox'],
  [['--chain', 'http://chain.test'], '--chain needs --node'],
  [['--proxy', 'nginx'], 'envoy or bridge'],
  [['--sandbox-profile', '0.1'], '0.55, 0.50, 0.44, frostfs'],
])('%j is refused with its cause', (args, words) => expect(() => parseServeFlags(args)).toThrow(words));

test('flags are read as people write them', () => {
  expect(
    parseServeFlags([
      '--node',
      ' GRPCS://Node.Test:8082/ ',
      '--proxy',
      'Envoy',
      '--chain',
      'ws://chain.test:30333/ws',
    ]),
  ).toMatchObject({
    nodes: [{ host: 'node.test', port: 8082, tls: true }],
    proxy: 'envoy',
    chain: 'http://chain.test:30333',
  });
  expect(parseServeFlags(['--sandbox-profile', 'v0.44.2']).sandbox.profile).toBe('0.44');
});
