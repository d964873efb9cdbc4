import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createSecureServer } from 'node:http2';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { checkCommand } from '../check/command.ts';
import { freePort, listen } from '../net/listen.ts';
import { selfSigned } from '../testing/certificate.ts';
import { envoyConfigText } from './command.ts';
import { spawnEnvoy } from './run.ts';

const ORIGIN = 'https://explorer.example.com';
const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-test-'));
const log: string[] = [];
const asked: object[] = [];
/** A TLS 1.3 front, for the node and for a chain that allows every origin. */
const front = createSecureServer(
  { ...selfSigned(folder), minVersion: 'TLSv1.3', allowHTTP1: true },
  (request, response) => {
    asked.push({ host: request.headers[':authority'] ?? request.headers.host, path: request.url });
    const grpc = { 'content-type': 'application/grpc', 'grpc-status': '0' };
    response
      .writeHead(200, request.httpVersionMajor === 2 ? grpc : { 'access-control-allow-origin': '*' })
      .end();
  },
);
let host: string;
let envoy: string;
let stop: () => Promise<void>;

beforeAll(async () => {
  host = `127.0.0.1:${await listen(front, 0)}`;
  const port = await freePort();
  const file = path.join(folder, 'envoy.json');
  const upstreams = ['--node', `grpcs://${host}`, '--chain', `https://${host}/rpc`];
  const flags = ['--origin', ORIGIN, '--address', '127.0.0.1', '--port', String(port)];
  writeFileSync(file, envoyConfigText([...upstreams, ...flags, '--trusted-ca', `${folder}/certificate.pem`]));
  stop = await spawnEnvoy(file, port, (line) => log.push(line));
  envoy = `http://127.0.0.1:${port}`;
});
afterAll(async () => {
  await stop();
  front.close();
  rmSync(folder, { recursive: true });
});

const post = (route: string, type: string, origin = ORIGIN) =>
  fetch(envoy + route, {
    method: 'POST',
    headers: { origin, 'content-type': type, authorization: 'SECRET' },
    body: 'SECRET',
  });

test('a TLS 1.3 front is reached under its own authority, and the log holds no token', async () => {
  expect((await post('/node/0/a.Service/Call?SECRET', 'application/grpc-web')).status).toBe(200);
  expect(asked.pop()).toEqual({ host, path: '/a.Service/Call?SECRET' });
  await vi.waitFor(() => expect(log.join()).toContain('POST /node/0/a.Service/Call http=200'), 10_000);
  expect(log.join()).not.toContain('SECRET');
});

test('the chain is proxied, for the page’s origin alone', async () => {
  const answer = await post('/chain', 'application/json');
  expect([answer.status, answer.headers.get('access-control-allow-origin')]).toEqual([200, ORIGIN]);
  expect((await post('/chain', 'application/json', 'https://elsewhere.test')).status).toBe(403);
  expect(asked.splice(0)).toEqual([{ host, path: '/rpc' }]);
});

test.each(['grpcs', 'https'])('`check` names an untrusted certificate at a %s address', async (scheme) => {
  await expect(checkCommand(['--node', `${scheme}://${host}`])).rejects.toThrow(
    /self.signed certificate.*NODE_EXTRA_CA_CERTS/s,
  );
});

test('the health path follows the nodes', async () => {
  const health = async () => (await fetch(`${envoy}/healthz`)).status;
  await expect.poll(health, { timeout: 20_000 }).toBe(200);
  front.close();
  await expect.poll(health, { timeout: 20_000 }).toBe(503);
});

test('deploy/envoy.json is what the command writes', () => {
  const nodes = '--node grpc://node1.example.com:8080 --node grpcs://node2.example.com:8082';
  const tls = '--certificate /etc/tls/certificate.pem --key /etc/tls/key.pem';
  const flags = `${nodes} --chain http://chain.example.com:30333 --origin ${ORIGIN} ${tls}`;
  expect(JSON.parse(readFileSync('deploy/envoy.json', 'utf8'))).toEqual(
    JSON.parse(envoyConfigText(flags.split(' '))),
  );
});
