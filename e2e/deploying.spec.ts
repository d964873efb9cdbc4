import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect as connectHttp2 } from 'node:http2';
import type { TestInfo } from '@playwright/test';
import { nginxProgram } from '../scripts/test-programs.js';
import { spawnEnvoy } from '../server/envoy/run.ts';
import { freePort } from '../server/net/listen.ts';
import { selfSigned } from '../server/testing/certificate.ts';
import { control } from '../server/testing/controls.ts';
import { silentLink } from '../server/testing/silent-link.ts';
import { listContainers } from '../src/neofs/containers/read.ts';
import { getNetworkInfo } from '../src/neofs/network/info.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { startApp } from './support/app.ts';
import { deployed, deployWithEnvoy } from './support/deployment.ts';
import { act, button, dialog, fileLinks, MIB } from './support/files.ts';
import { expect, signIn, test } from './support/fixtures.ts';
import { startNginx } from './support/nginx.ts';
import { shoot } from './support/shoot.ts';
import { shortJob } from './support/short-job.ts';

test.use({ ignoreHTTPSErrors: true });

/** Envoy is put in front of a dead node and this one. */
const deploy = async (grpc: string, info: TestInfo) =>
  deployWithEnvoy([`grpc://127.0.0.1:${await freePort()}`, `grpc://${grpc}`], info.outputPath());

test('dist/ works under a sub-path of a static host, through Envoy with TLS, HTTP/2 and a dead node', async ({
  page,
  app,
}, info) => {
  const { envoy, host, tls, stop } = await deploy(app.grpc, info);
  const session = connectHttp2(envoy, { ca: readFileSync(`${tls}/certificate.pem`) });
  try {
    async function statusOf(prefix: string, origin = host.url) {
      const headers = {
        ':method': 'POST',
        ':path': `${prefix}/neo.fs.v2.netmap.NetmapService/NetworkInfo`,
        'content-type': 'application/grpc-web+proto',
        origin,
      };
      const [answer] = await once(session.request(headers).end(Buffer.alloc(5)).resume(), 'response');
      return Number(answer['grpc-status'] ?? 0) || answer[':status'];
    }
    expect([await statusOf('/node/0'), await statusOf('/node/1'), session.alpnProtocol]).toEqual([
      14,
      200,
      'h2',
    ]);
    for (let call = 0; call < 6; call++) expect(await statusOf('')).toBe(200);
    expect(await statusOf('', 'https://elsewhere.test')).not.toBe(200);
    await shortJob(page, `${host.url}/tools/neofs`);
  } finally {
    session.destroy();
    await stop();
  }
});

test('deploy/ runs on nginx, at the top and under a sub-path, and the connection page checks it', async ({
  page,
  app,
}, info) => {
  test.skip(!nginxProgram(), 'There is no nginx on PATH');
  const [folder, port, envoyPort] = [info.outputPath('deploy'), await freePort(), await freePort()];
  const origin = `https://explorer.example.localhost:${port}`;
  const envoy = `https://127.0.0.1:${envoyPort}`;
  const config = {
    endpoints: [`${envoy}/node/0`],
    chain: `${envoy}/chain`,
    siteOrigin: `https://sites.example.localhost:${port}`,
  };
  selfSigned(folder);
  writeFileSync(`${folder}/config.json`, JSON.stringify(config));
  const flags = ['--chain', `${app.url}/chain`, '--address', '127.0.0.1', '--port', String(envoyPort)];
  writeFileSync(`${folder}/envoy.json`, deployed([app.grpc], origin, folder, ...flags));
  const stops = await Promise.all([startNginx(folder, port), spawnEnvoy(`${folder}/envoy.json`, envoyPort)]);
  try {
    expect((await page.goto(`${origin}/healthz`))!.status()).toBe(200);
    const missing: string[] = [];
    page.on('response', (response) => response.status() === 404 && missing.push(response.url()));
    await page.goto(`${origin}/tools/neofs/connection?secret`);
    await expect(page.getByRole('list', { name: 'Endpoints' })).toContainText('Serving');
    await expect(page.getByText('Matches the node')).toBeVisible();
    const checks = page.getByRole('list', { name: 'Deployment' }).getByRole('listitem');
    await expect(checks).toHaveText([/config.json.*Works/, /Stored sites.*Works/, /WalletConnect.*Not set/]);
    expect(missing).toEqual([]);

    const nowhere = `127.0.0.1:${await freePort()}`;
    const broken = {
      siteOrigin: `https://${nowhere}`,
      walletConnect: { relayUrl: `wss://${nowhere}` },
      restgateway: '',
    };
    writeFileSync(`${folder}/config.json`, JSON.stringify({ ...config, ...broken }));
    await page.clock.install();
    await page.goto(`${origin}/connection`);
    await expect(async () => {
      await page.clock.fastForward(13_000);
      expect(await checks.last().innerText()).toContain('Fails');
    }).toPass();
    await expect(checks).toHaveText([/Did you mean “restGateway”/, /does not answer/, /cannot be reached/]);
    await shoot(page, 'deployment');
    for (const hash of ['%23', '%2523'])
      expect((await page.goto(`${origin}/s/container${hash}link=secret`))!.status()).toBe(200);
    const log = readFileSync(`${folder}/access.log`, 'utf8');
    expect([log.includes('"/tools/neofs/connection" 200'), log.includes('secret')]).toEqual([true, false]);
  } finally {
    await Promise.all(stops.map((stop) => stop()));
  }
});

test('the bridge and Envoy give up a silent connection, and reconnect', async ({ app }) => {
  const link = await silentLink(Number(app.grpc.split(':')[1]));
  const apps = await Promise.all(
    ['bridge', 'envoy'].map((proxy) => startApp(['--node', `127.0.0.1:${link.port}`, '--proxy', proxy])),
  );
  try {
    const users = await Promise.all(apps.map(({ endpoints }) => newUser(endpoints)));
    link.silence();
    await Promise.all(
      users.map(async ({ client }) => {
        // The proxy ends the call. The client's own patience would end it as "stalled".
        await expect(getNetworkInfo(client)).rejects.toMatchObject({ grpcStatus: 14 });
        expect((await getNetworkInfo(client)).magic).toBeGreaterThan(0n);
      }),
    );
  } finally {
    link.close();
    await Promise.all(apps.map((each) => each.close()));
  }
});

test('over HTTP/2, copies of several large files do not wait on each other for ever', async ({
  page,
}, info) => {
  const app = await startApp(['--sandbox-empty']);
  const { host, stop } = await deploy(app.grpc, info);
  try {
    await control(app, 'settings', { maxObjectSize: MIB });
    const owner = await newUser(app.endpoints);
    const containerId = await owner.createContainer('Large');
    const names = ['a', 'b', 'c', 'd'];
    await Promise.all(names.map((name) => owner.put(containerId, `/dir/${name}`, new Uint8Array(16 * MIB))));
    await signIn(page, owner, `${host.url}/tools/neofs`);
    await page.goto(`${host.url}/tools/neofs/c/${containerId}`);
    await act(page, 'dir', 'Copy');
    await button(dialog(page), 'Copy').click();
    await expect(page.getByRole('dialog')).toHaveCount(0, { timeout: 90_000 });
    await page.getByRole('link', { name: 'dir (2)' }).click();
    await expect(fileLinks(page)).toHaveText(names);
  } finally {
    await stop();
    await app.close();
  }
});

test('the grpc-web package creates a container, and arrives with the dialog', async ({ page, owner }) => {
  const arrived = page.waitForEvent('requestfinished', (request) =>
    request.url().includes('/assets/container-changes'),
  );
  await page.goto('/');
  await button(page, 'New container').click();
  await dialog(page).getByLabel('Name', { exact: true }).fill('Packaged');
  await arrived;
  // Whatever the call needs must be there already.
  await page.route('**/assets/{by-package,container-changes}*', (route) => route.abort());
  const [put] = await Promise.all([
    page.waitForRequest('**/*.ContainerService/Put'),
    button(page, 'Create').click(),
  ]);
  expect(put.headers()['x-user-agent']).toMatch(/^grpc-web-javascript/);
  await expect(page.getByRole('heading', { name: 'Packaged', level: 1 })).toBeVisible({ timeout: 90_000 });
  expect(await listContainers(owner.client, owner.address)).toHaveLength(1);
});
