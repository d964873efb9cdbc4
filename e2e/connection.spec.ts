import type { Page } from '@playwright/test';
import { fromBinary } from '@bufbuild/protobuf';
import { ListRequestSchema } from '../src/neofs/gen/container/service_pb.ts';
import { expectAccessible } from './support/accessible.ts';
import { startApp } from './support/app.ts';
import { CORS, cuttableProxy, serveLocally } from './support/cuttable-proxy.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

async function addProfile(page: Page, name: string, endpoints: string[]) {
  await page.goto('/connection');
  await page.getByRole('button', { name: 'New profile' }).click();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.getByRole('textbox', { name: 'Endpoints' }).fill(endpoints.join('\n'));
  await page.getByRole('button', { name: 'Connect', exact: true }).click();
}

const endpointRows = (page: Page) => page.getByRole('list', { name: 'Endpoints' }).getByRole('listitem');

test('the command’s own config.json, site origin and relay pass their checks', async ({ page }) => {
  await page.goto('/connection');
  await expect(page.getByRole('list', { name: 'Deployment' }).getByText('Works')).toHaveCount(3);
});

test('each kind of wrong endpoint is told its likely cause', async ({ page, app }) => {
  const servers = await Promise.all([
    serveLocally((_, response) => response.end()),
    serveLocally((_, response) => response.end('No CORS here')),
    serveLocally((_, response) =>
      response.writeHead(200, { ...CORS, 'content-type': 'text/html' }).end('<h1>Hi'),
    ),
    serveLocally(({ method }, response) =>
      response
        .writeHead(method === 'OPTIONS' ? 204 : 502, { ...CORS, 'content-type': 'text/html' })
        .end('<h1>502'),
    ),
  ]);
  servers[0].stop();
  await page.goto('/connection');
  await expect(endpointRows(page).first()).toContainText(/In use.*Serving.*API 2\.\d+.* \d+ ms/);
  await expect(page.getByText('Matches the node')).toBeVisible();
  await expectAccessible(page);
  await shoot(page, 'connection');

  await addProfile(page, 'Broken', [`grpc://${app.grpc}`]);
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('bare gRPC address');
  await shoot(page, 'connection-profile');
  await addProfile(page, 'Broken', [...servers.map(({ url }) => url), app.grpc]);
  await expect(endpointRows(page)).toHaveText([
    /Nothing answers at/,
    /CORS does not let this page read the answer/,
    /answers with an HTML or other web page/,
    /The proxy answers, but the node behind it is down/,
    /bare gRPC port/,
  ]);
  await shoot(page, 'connection-broken');
  await page.getByRole('link', { name: 'Containers', exact: true }).click();
  await expect(page.getByRole('alert', { name: 'No node can be reached' })).toContainText('CORS');
  await expectAccessible(page);
  await shoot(page, 'node-down');

  await page.getByRole('link', { name: 'Broken: not connected' }).click();
  await page.getByRole('button', { name: 'Remove Broken' }).click();
  await page.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(page.getByRole('link', { name: /: connected$/ })).toBeVisible();
  for (const server of servers) server.stop();
});

test('reads move to the next endpoint, and never to another network', async ({ page, app, user }) => {
  const stranger = await startApp(['--sandbox-empty']);
  const [first, foreign, second] = await Promise.all([
    cuttableProxy(app.endpoints[0]!),
    cuttableProxy(stranger.endpoints[0]!),
    cuttableProxy(app.endpoints.at(-1)!),
  ]);
  await user.createContainer('Atlas');
  await addProfile(page, 'Mixed', [first.url, foreign.url, second.url]);
  await expect(endpointRows(page)).toHaveText([/In use/, /Another network/, /Serving/]);

  first.stop();
  await page.getByRole('link', { name: 'Network', exact: true }).click();
  await page.getByRole('link', { name: 'Browse all containers' }).click();
  await page.getByLabel('Owner’s address').fill(user.address);
  await page.getByRole('button', { name: 'Look up' }).click();
  await page.getByRole('button', { name: 'Pin Atlas' }).click();
  await page.getByRole('link', { name: 'Mixed: 1 of 3 serving' }).click();
  await expect(endpointRows(page)).toHaveText([/Down/, /Another network/, /In use/]);

  second.stop();
  await page.getByRole('region', { name: 'Endpoints' }).getByRole('button', { name: 'Check now' }).click();
  await expect(page.getByText('The connection is lost.')).toBeVisible();
  await first.restart();
  await expect(page.getByText('The connection is lost.')).toBeHidden();

  const pinned = page.getByRole('group', { name: 'Pinned' });
  await addProfile(page, 'Other', [foreign.url]);
  await expect(page.getByRole('link', { name: 'Other: connected' })).toBeVisible();
  await expect(pinned).toBeHidden();
  await page.getByRole('radio', { name: /^(Default|Sandbox)$/ }).check();
  await expect(pinned).toContainText('Atlas');
  first.stop();
  foreign.stop();
  await stranger.close();
});

test('the signature scheme and overrides change what is sent', async ({ page, user }) => {
  async function nextRequest() {
    const sent = page.waitForRequest('**/*.ContainerService/List');
    await page.goto(`/network/containers?owner=${user.address}`);
    await expect(page.getByText('This account has no containers')).toBeVisible();
    return fromBinary(ListRequestSchema, (await sent).postDataBuffer()!.subarray(5));
  }
  await page.goto('/settings');
  await page.getByRole('radio', { name: 'WalletConnect, salted' }).check();
  const salted = (await nextRequest()).verifyHeader!.bodySignature!;
  expect([salted.scheme, salted.sign.length]).toEqual([2, 80]);

  await page.goto('/connection');
  const searchV2 = page.getByRole('checkbox', { name: /^SearchV2/ });
  await expect(searchV2).toBeChecked();
  await page.getByLabel('Treat the node as').selectOption('NeoFS, API 2.16');
  await expect(searchV2).not.toBeChecked();
  await searchV2.check();
  await expect(page.getByText('Overridden')).toHaveCount(1);
  await page.getByRole('radio', { name: 'WalletConnect, salted' }).scrollIntoViewIfNeeded();
  await shoot(page, 'connection-overrides');
  expect((await nextRequest()).metaHeader!.version).toMatchObject({ major: 2, minor: 16 });

  await page.goto('/connection');
  await page.getByLabel('Treat the node as').selectOption('FrostFS');
  await page.reload();
  await expect(endpointRows(page).first()).toContainText('not as a storage node of this kind');
  await page.getByRole('button', { name: 'Reset' }).click();
  await expect(endpointRows(page).first()).toContainText('Serving');
});
