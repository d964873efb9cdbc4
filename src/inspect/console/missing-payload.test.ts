import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { clientOn, scripted } from '../../neofs/testing/scripted-node.ts';
import { cliCommand } from './cli-command.ts';
import { readLoggedRequest, specOfLogged } from './from-logged.ts';
import { libraryCode } from './library-code.ts';
import { sendCall } from './send-call.ts';

const containerId = '4DdbCsCC6qFmWcJ8Zt9qZq2jYNFBbGWeWNNFQmQJsJ8m';
const node = scripted(() => new Uint8Array());
const puts = () => node.calls.filter(({ path }) => path.endsWith('ObjectService/Put'));
let client;
let put;

beforeAll(async () => {
  client = await clientOn(node);
  const body = { init: { header: { containerID: containerId } } };
  put = await sendCall(client, { method: 'ObjectService/Put', body, payload: `text:${'x'.repeat(98_304)}` });
});

test('a Put that the log cut is not sent again until it has a payload', async () => {
  const { spec } = await specOfLogged(put, { account: client.account });
  await expect(sendCall(client, spec)).rejects.toThrow('Choose the file');
  expect(puts()).toHaveLength(1);
  expect((await sendCall(client, { ...spec, payload: 'text:whole' })).status).toBe(0);
});

test('its command asks for the file, and passes that on', async () => {
  const { command } = cliCommand(await readLoggedRequest(put), { rpcEndpoint: 'localhost:1' });
  const run = (env) =>
    spawnSync('sh', ['-c', command.replace('neofs-cli', 'echo')], {
      env: { ...process.env, ...env },
      encoding: 'utf8',
    });
  expect(run({})).toMatchObject({ stdout: '', stderr: expect.stringContaining('NEOFS_FILE') });
  expect(run({ NEOFS_FILE: 'my file.bin' }).stdout).toContain('--file my file.bin ');
});

test('its library code asks for the file, and holds none of the kept bytes', async () => {
  const code = libraryCode((await specOfLogged(put, {})).spec, { endpoint: 'http://localhost:1' });
  expect(code).toContain('readFileSync(process.env.NEOFS_FILE, "base64")');
  expect(code).toContain('"payload": payload');
  expect(code).not.toContain('xxxx');
});

test('a slice of a file that can no longer be read counts as cut', async () => {
  class Vanished extends Blob {
    arrayBuffer = () => Promise.reject(new Error('The file has changed.'));
  }
  const small = await sendCall(client, {
    method: put.method,
    body: { init: {} },
    payload: 'text:0123456789',
  });
  const [init, [chunk]] = small.requests.messages;
  const start = Buffer.from(chunk).indexOf('0123456789');
  const pieces = [chunk.slice(0, start), new Vanished(['0123456789']), chunk.slice(start + 10)];
  const { spec } = await specOfLogged(
    { ...small, requests: { ...small.requests, messages: [init, pieces] } },
    {},
  );
  await expect(sendCall(client, spec)).rejects.toThrow('Choose the file');
});
