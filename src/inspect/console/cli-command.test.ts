import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startTestNode } from '../../../server/testing/test-node.ts';
import { toBase64 } from '../../lib/bytes.ts';
import { createSigner, generatePrivateKey } from '../../neofs/crypto/keys.ts';
import { connect } from '../../neofs/network/connect.ts';
import { getNodeInfo } from '../../neofs/network/info.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { sample } from '../../neofs/testing/samples.ts';
import { clientOn, scripted } from '../../neofs/testing/scripted-node.ts';
import { walletFileOf } from '../../wallet/testing/wallet-file.ts';
import { loggedJson } from '../log/logged.ts';
import { cliCommand, rpcEndpointOf } from './cli-command.ts';
import { readLoggedRequest } from './from-logged.ts';
import { sendCall } from './send-call.ts';
import { templateOf } from './templates.ts';
import { withVariables } from './variables.ts';

const ID = '4DdbCsCC6qFmWcJ8Zt9qZq2jYNFBbGWeWNNFQmQJsJ8m';
const AWKWARD = `it's "a, b" $(echo no) отчёт 100%`;

async function commandOf(spec, options) {
  const call = await sendCall(await clientOn(scripted(() => new Uint8Array())), spec);
  return cliCommand(await readLoggedRequest(call), { rpcEndpoint: 'localhost:8080', ...options });
}

test('a command has the call’s address, TTL and X-headers, and its token only when asked', async () => {
  const xHeaders = [{ key: 'A', value: 'b,c' }];
  const spec = {
    method: 'ObjectService/Head',
    body: { address: `${ID}/${ID}` },
    ttl: 1,
    xHeaders,
    bearer: toBase64(sample('bearer.bin')),
  };
  const { command, notes } = await commandOf(spec);
  expect(command.replaceAll(' \\\n ', '')).toBe(
    `neofs-cli object head --rpc-endpoint localhost:8080 --generate-key --cid ${ID} --oid ${ID} --ttl 1 --xhdr '"A=b,c"'`,
  );
  expect(notes).toContain('The call’s tokens are left out.');
  expect((await commandOf(spec, { tokens: true })).command).toContain('--bearer "$dir/bearer"');
});

test('what neofs-cli cannot send, or a terminal would act on, is refused', async () => {
  await expect(commandOf({ method: 'ObjectService/Replicate' })).rejects.toThrow(/no command/);
  const xHeaders = [{ key: 'A', value: '\u001b[201~' }];
  await expect(commandOf({ method: 'NetmapService/NetworkInfo', xHeaders })).rejects.toThrow(
    /control character/,
  );
});

describe.skipIf(spawnSync('neofs-cli', ['--version']).error)('neofs-cli runs the copied commands', () => {
  const variables = {};
  let node, client, folder, options;

  beforeAll(async () => {
    node = await startTestNode();
    const secret = generatePrivateKey();
    client = await connect(node.endpoint, { identity: { signer: await createSigner(secret) } });
    folder = mkdtempSync(path.join(tmpdir(), 'cli-command-'));
    const [wallet, config] = ['wallet.json', 'my config.yaml'].map((name) => path.join(folder, name));
    writeFileSync(wallet, await walletFileOf(secret));
    writeFileSync(config, JSON.stringify({ password: '' }));
    options = { wallet, config, rpcEndpoint: rpcEndpointOf((await getNodeInfo(client)).node.addresses[0]) };
  });
  afterAll(async () => {
    rmSync(folder, { recursive: true });
    await node.close();
  });

  /** The page's own call is spoiled, so that only the command changes anything. */
  async function run(method, changes) {
    const spoil = method.startsWith('Accounting') ? [] : ['corrupt-body-signature'];
    const spec = await withVariables(
      { ...templateOf(method), ...changes, spoil },
      { client, other: {}, variables },
    );
    const { command } = cliCommand(await readLoggedRequest(await sendCall(client, spec)), options);
    const { stdout, stderr } = await promisify(execFile)('sh', ['-c', command], {
      cwd: folder,
      env: { ...process.env, TMPDIR: folder },
    });
    return stdout + stderr;
  }
  const lastId = (output) => output.match(/(?<=[OD]ID: |container ID: )\w{43,44}/g).at(-1);

  test('through the life of a container', async () => {
    variables.container = lastId(await run('ContainerService/Put'));
    const header = { containerID: '{{container}}', attributes: [{ key: 'Note', value: AWKWARD }] };
    variables.object = lastId(
      await run('ObjectService/Put', { body: { init: { header } }, payload: `text:${AWKWARD}` }),
    );
    const stored = await headObject(client, { containerId: variables.container, objectId: variables.object });
    expect(stored.header.attributes).toMatchObject(header.attributes);

    const search = (filter) =>
      run('ObjectService/SearchV2', {
        body: { containerID: '{{container}}', count: 5, filters: [{ key: 'Note', ...filter }] },
      });
    expect(await search({ matchType: 'STRING_EQUAL', value: AWKWARD })).toContain(variables.object);
    expect(await search({ matchType: 'COMMON_PREFIX', value: "it's" })).toContain(variables.object);
    expect(await search({ matchType: 'NOT_PRESENT' })).not.toContain(variables.object);
    const outputs = [
      ['ObjectService/Get', AWKWARD],
      ['ObjectService/GetRange', "it's "],
      ['ObjectService/Head', AWKWARD],
      ['ObjectService/Delete', variables.object],
      ['ContainerService/List', variables.container],
      ['ContainerService/SetExtendedACL', /./],
      ['ContainerService/GetExtendedACL', 'DENY'],
      ['ContainerService/SetAttribute', /./],
      ['ContainerService/Get', '{"team":"qa"}'],
      ['ContainerService/RemoveAttribute', /./],
      ['NetmapService/NetworkInfo', 'Epoch'],
      ['NetmapService/LocalNodeInfo', 'key'],
      ['NetmapService/NetmapSnapshot', 'Epoch'],
      ['AccountingService/Balance', /^\d/],
      ['ContainerService/Delete', /./],
    ];
    for (const [method, expected] of outputs) expect(await run(method), method).toMatch(expected);
    await run('SessionService/Create');
    expect(readFileSync(path.join(folder, 'session-token.json'), 'utf8')).toContain('sessionKey');
    const call = await sendCall(client, {
      method: 'ContainerService/List',
      body: { ownerID: client.account },
    });
    expect(JSON.stringify(await loggedJson(call, 'replies'))).not.toContain(variables.container);
  });
});
