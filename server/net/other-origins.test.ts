import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { parseServeFlags } from '../serve/flags.ts';
import { serve, type Serving } from '../serve/serve.ts';

const DAPP = 'http://localhost:5173';
const CALL = '/neo.fs.v2.netmap.NetmapService/NetworkInfo';
const UPGRADE = {
  connection: 'upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': 'dGhlIHNhbXBsZSBub25jZQ==',
};
const PREFLIGHT = { 'access-control-request-method': 'POST' };

async function ask(url, method, headers) {
  const sent = request(url, { method, headers }).end();
  const [response] = await Promise.race([once(sent, 'response'), once(sent, 'upgrade')]);
  response.socket.destroy();
  return { status: response.statusCode, readableBy: response.headers['access-control-allow-origin'] };
}

test.each([' HTTP://LocalHost:5173/app?x#y\r\n', '"http://localhost:5173/"'])('%j is one origin', (text) =>
  expect(parseServeFlags(['--allow-origin', text]).allowOrigins).toEqual([DAPP]),
);

test.each(['*', 'null', 'localhost:5173', 'https://*.example.test', 'file:///app.html'])(
  '%s is refused as an origin',
  (text) => expect(() => parseServeFlags(['--allow-origin', text])).toThrow(/address of one page/),
);

describe.each(['bridge', 'envoy'])('through the %s', (proxy) => {
  const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-origins-'));
  const refused = [];
  let serving: Serving;

  beforeAll(async () => {
    const flags = ['--port', '0', '--data', folder, '--sandbox-empty', '--proxy', proxy];
    serving = await serve({
      ...parseServeFlags([...flags, '--allow-origin', DAPP]),
      page: (_, response) => response.end(),
      onRefusedOrigin: (origin) => refused.push(origin),
    });
  }, 60_000);
  afterAll(async () => {
    await serving.close();
    rmSync(folder, { recursive: true });
  });

  test('an allowed page may use the node, the chain, the settings and the relay', async () => {
    for (const url of [serving.endpoints[0] + CALL, `${serving.url}/chain`]) {
      const { status, readableBy } = await ask(url, 'OPTIONS', { origin: DAPP, ...PREFLIGHT });
      expect([status < 300, readableBy]).toEqual([true, DAPP]);
    }
    const settings = await ask(`${serving.url}/config.json`, 'GET', { origin: DAPP });
    expect(settings).toEqual({ status: 200, readableBy: DAPP });
    expect((await ask(`${serving.url}/relay`, 'GET', { origin: DAPP, ...UPGRADE })).status).toBe(101);
  });

  test('it may not use the controls, the page, or another name for this machine', async () => {
    for (const [route, method, headers] of [
      ['/sandbox/epoch', 'POST'],
      ['/sandbox/state', 'GET'],
      ['/sandbox/epoch', 'OPTIONS', PREFLIGHT],
      ['/', 'GET'],
      ['/chain', 'POST', { host: 'rebound.test' }],
    ])
      expect(await ask(serving.url + route, method, { origin: DAPP, ...headers })).toEqual({ status: 403 });
    expect(refused).toEqual([]);
  });

  test('each other origin is refused, and reported once', async () => {
    const others = ['http://localhost:5174', 'https://localhost:5173'];
    for (const origin of [others[0], 'null', 'http://a;b', ...others])
      expect(await ask(serving.endpoints[0] + CALL, 'OPTIONS', { origin, ...PREFLIGHT })).toEqual({
        status: 403,
      });
    await vi.waitFor(() => expect(refused.toSorted()).toEqual(others), 10_000);
  });
});
