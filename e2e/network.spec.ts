import { create, toBinary } from '@bufbuild/protobuf';
import { realNodes } from '../server/testing/real-node.ts';
import { toHex } from '../src/lib/bytes.ts';
import { createContainer, deleteContainer } from '../src/neofs/containers/write.ts';
import { NetmapSnapshotResponseSchema } from '../src/neofs/gen/netmap/service_pb.ts';
import { connect } from '../src/neofs/network/connect.ts';
import { getNetmap, getNetworkInfo, getNodeInfo } from '../src/neofs/network/info.ts';
import { headRaw } from '../src/neofs/objects/head.ts';
import { expectAccessible } from './support/accessible.ts';
import { showHeader } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { openTool } from './support/links.ts';
import { shoot } from './support/shoot.ts';

test('the network page shows the epoch, the nodes and every setting', async ({ page, user }) => {
  const { config } = await getNetworkInfo(user.client);
  const { nodes } = await getNetmap(user.client);
  await page.goto('/network');
  await expect(page.getByRole('group', { name: 'Nodes online' })).toContainText(`of ${nodes.length}`);
  await expect(page.getByRole('group', { name: 'Next epoch' })).toContainText(/in \d+ \w+|Due now/);
  const table = page.getByRole('table', { name: 'Nodes' });
  for (const { publicKey } of nodes)
    await expect(table.getByRole('button', { name: toHex(publicKey) })).toBeVisible();
  for (const key of config.keys())
    await expect(page.getByRole('term').getByText(key, { exact: true })).toBeVisible();
  await expectAccessible(page);
  await shoot(page, 'network');

  await table.getByRole('rowheader').first().getByRole('button').click();
  await expect(page.getByRole('dialog')).toContainText('UN-LOCODE');
  await page.keyboard.press('Escape');

  await page.getByLabel('Network map').selectOption('Candidates');
  await expect(page).toHaveURL(/epoch=candidates/);
  await expect(table.getByRole('rowheader')).toHaveCount(nodes.length);
  await page.getByLabel('To', { exact: true }).selectOption('Candidates');
  await page.getByLabel('From').selectOption({ index: 1 });
  await expect(page.getByText('No node joined, left or changed.')).toBeVisible();
  await page.getByText('Block time').scrollIntoViewIfNeeded();
  await shoot(page, 'network-settings');
  await page.goto('/network?epoch=999999999');
  await expect(page.getByText('The chain lists no nodes for epoch 999999999.')).toBeVisible();
});

test('a thousand nodes can be sorted, filtered, paged and tried with a policy', async ({ page }) => {
  const countries = ['DE', 'US', 'US', 'BR', 'JP', 'IS', 'AU', 'IN', 'US', 'DE'];
  const nodes = Array.from({ length: 1000 }, (_, index) => ({
    publicKey: Uint8Array.of(2, index >> 8, index & 255, ...new Uint8Array(30)),
    state: index === 7 ? 3 : 1,
    attributes: Object.entries({
      CountryCode: countries[index % 10]!,
      Location: index === 500 ? 'Düsseldorf <b>' : `Town ${index}`,
      Capacity: String(index + 1),
      Price: '10',
    }).map(([key, value]) => ({ key, value })),
  }));
  const reply = toBinary(
    NetmapSnapshotResponseSchema,
    create(NetmapSnapshotResponseSchema, { body: { netmap: { epoch: 1n, nodes } } }),
  );
  const frame = (flag: number, bytes: Uint8Array) => {
    const header = Buffer.of(flag, 0, 0, 0, 0);
    header.writeUInt32BE(bytes.length, 1);
    return Buffer.concat([header, bytes]);
  };
  await page.route('**/NetmapSnapshot', (route) =>
    route.fulfill({
      contentType: 'application/grpc-web+proto',
      body: Buffer.concat([frame(0, reply), frame(0x80, Buffer.from('grpc-status:0\r\n'))]),
    }),
  );
  await page.goto('/network');
  await expect(page.getByRole('group', { name: 'Nodes online' })).toContainText('999 of 1,000');
  await expect(page.getByRole('img', { name: /United States: 300 nodes. Germany: 200 nodes/ })).toBeVisible();
  await expect(page.getByText(/belongs to another network/)).toBeVisible();
  const rows = page.getByRole('table', { name: 'Nodes' }).getByRole('row');
  await page.getByRole('button', { name: 'Capacity' }).click();
  await page.getByRole('button', { name: 'Capacity' }).click();
  await expect(rows.nth(1)).toContainText('1,000 GB');
  await page.getByRole('button', { name: 'Next nodes' }).click();
  await expect(rows.nth(1)).toContainText('975 GB');
  await page.getByLabel('Country').selectOption('Japan');
  await expect(page.getByText('1–25 of 100')).toBeVisible();
  await page.getByLabel('Network map').scrollIntoViewIfNeeded();
  await shoot(page, 'network-thousand');
  await page.getByLabel('Country').selectOption('All countries');
  await page.getByLabel('Filter nodes').fill(' DUSSELDORF ');
  await expect(rows).toHaveText([/Location/, /^Düsseldorf <b>, Germany/]);

  await openTool(page, 'Placement policy');
  const policy = page.getByRole('textbox', { name: 'Placement policy' });
  await policy.fill('rep 2 in x select 2 from Big as x filter CountryCode eq JP and Capacity gt 900 as Big');
  await expect(page.getByRole('list', { name: '10 nodes qualify for 2 copies' })).toBeVisible();
  await page.getByRole('button', { name: 'Tidy' }).click();
  await expect(policy).toHaveValue(
    'REP 2 IN x\nSELECT 2 FROM Big AS x\nFILTER CountryCode EQ JP AND Capacity GT 900 AS Big',
  );
  await expectAccessible(page);
  await shoot(page, 'policy-tool');
  await policy.fill('REP 1');
  await expect(page.getByText(/^One copy is unsafe/)).toBeVisible();
});

test('anyone’s containers can be looked up and pinned, with or without a chain', async ({ page, user }) => {
  const id = await user.createContainer('Atlas');
  await page.goto('/network/containers');
  await expect(page.getByRole('heading', { name: /^[\d,]+ containers? on this network$/ })).toBeVisible();
  await expect(page.getByRole('link', { name: /^N\w+…/ }).first()).toBeVisible();
  await shoot(page, 'directory');
  await page.getByLabel('Owner’s address').fill(user.wif);
  await page.getByRole('button', { name: 'Look up' }).click();
  await expect(page.getByRole('alert')).toContainText('An address has 34 characters');
  await expect(page).toHaveURL('/network/containers');
  await page.getByLabel('Owner’s address').fill(` ${user.address} `);
  await page.getByRole('button', { name: 'Look up' }).click();
  await expect(page.getByRole('heading', { name: /^1 container of N/ })).toBeVisible();
  await page.getByRole('button', { name: 'Pin Atlas' }).click();
  await expect(page.getByRole('group', { name: 'Pinned' }).getByRole('link')).toHaveText(['Atlas']);
  await expectAccessible(page);

  await page.route('**/config.json', async (route) =>
    route.fulfill({ json: { ...(await (await route.fetch()).json()), chain: null } }),
  );
  await page.goto('/network/containers');
  await expect(
    page.getByRole('heading', { name: /^[1-9][\d,]* containers? on this network$/ }),
  ).toBeVisible();
  await page.goto('/network');
  await expect(page.getByRole('group', { name: 'Next epoch' })).toContainText('The exact time needs a chain');
  await expect(page.getByRole('table', { name: 'Nodes' })).toBeVisible();
  await page.goto(`/c/${id}/details`);
  await expect(page.getByText(/^Used space and quotas can only be read from/)).toBeVisible();
});

test('a container is made with a policy and a name, changed, and known as deleted', async ({
  page,
  owner,
}) => {
  const name = `album-${owner.address.slice(1, 12).toLowerCase()}`;
  const dialog = page.getByRole('dialog');
  await page.goto('/');
  await page.getByRole('button', { name: 'New container' }).click();
  await dialog.getByLabel('Name').fill('Album');
  await expect(dialog.getByText(/fee/i)).toBeVisible();
  await dialog.getByRole('button', { name: 'Register a name' }).scrollIntoViewIfNeeded();
  await shoot(page, 'create-options');

  await dialog.getByRole('button', { name: 'Choose where they go' }).click();
  const policy = dialog.getByLabel('Placement policy');
  await policy.fill('REP 1\nSELECT 1 FROM Nowhere');
  await expect(dialog.getByRole('alert')).toContainText('Line 2, column 15: No filter is named “Nowhere”');
  await shoot(page, 'policy-mistake');
  await dialog.getByLabel('Copies', { exact: true }).selectOption('1');
  await policy.fill('REP 1\nSELECT 1 FROM Far\nFILTER Country EQ Atlantis AS Far');
  await expect(dialog.getByRole('alert')).toContainText(
    'where Country is Atlantis, and the network has none',
  );
  await dialog.getByRole('button', { name: 'Create' }).click();
  await expect(dialog.getByText(/^The placement policy cannot be used/)).toBeVisible();
  await dialog.getByLabel('Copies', { exact: true }).selectOption('1');
  await expect(policy).toHaveValue('REP 1');
  await expect(dialog.getByText(/^One copy is unsafe/)).toHaveCount(1);
  await shoot(page, 'one-copy');
  await dialog.getByLabel('Preset').selectOption({ index: 5 });
  await expect(dialog.getByRole('list', { name: /qualif\w+ for 1 copy/ })).toBeVisible();
  const chosen = await policy.inputValue();

  await dialog.getByRole('button', { name: 'Register a name' }).click();
  await dialog.getByLabel('Registered name').fill('my album');
  await expect(dialog.getByText(/this has a space/)).toBeVisible();
  await dialog.getByLabel('Registered name').fill(name.toUpperCase());
  await expect(dialog.getByText('This name is free.')).toBeVisible();
  await expectAccessible(page);
  await shoot(page, 'create-full');
  await dialog.getByRole('button', { name: 'Create' }).click();
  await page.waitForURL(/\/c\//);
  const id = new URL(page.url()).pathname.split('/')[2]!;

  await page.goto('/');
  await page.getByRole('button', { name: 'New container' }).click();
  await dialog.getByRole('button', { name: 'Register a name' }).click();
  await dialog.getByLabel('Registered name').fill(name);
  await expect(dialog.getByText('This name is taken.')).toBeVisible();

  await page.goto(`/c/${name}/placement`);
  await expect(page.getByRole('heading', { name: 'Album' })).toBeVisible();
  await expect(page.getByRole('group', { name: 'Placement policy' })).toHaveText(chosen.replaceAll('"', ''));
  await expect(
    page
      .getByRole('list', { name: /for 1 copy/ })
      .getByRole('listitem')
      .first(),
  ).toBeVisible();
  await expectAccessible(page);
  await shoot(page, 'placement');

  await page.getByRole('link', { name: 'Details' }).click();
  await expect(page.getByRole('group', { name: 'Used', exact: true })).toContainText('0 B');
  const attributes = page.getByRole('list', { name: 'Attributes' });
  async function add(label: string, value: string, action = 'Save') {
    await page.getByRole('button', { name: 'Add attribute' }).click();
    await page.getByRole('menuitem', { name: label }).click();
    await dialog.getByLabel(/Value|Locked until/).fill(value);
    await dialog.getByRole('button', { name: action }).click();
    await expect(dialog).toBeHidden();
  }
  await add('Tags', 'team = фото\nyear=2026');
  await add('CORS rules', '[{"AllowedMethods":["get"],"AllowedOrigins":["*"]}]');
  await expect(attributes).toContainText('team=фото, year=2026');
  await expect(attributes).toContainText('"AllowedMethods":["GET"]');
  await expectAccessible(page);
  await attributes.scrollIntoViewIfNeeded();
  await shoot(page, 'container-details');
  await page.getByRole('button', { name: 'Remove Tags' }).click();
  await dialog.getByRole('button', { name: 'Remove' }).click();
  await expect(attributes).not.toContainText('S3_TAGS');

  await deleteContainer(owner.client, id);
  await page.goto(`/c/${id}/details`);
  await expect(page.getByText('This container was deleted')).toBeVisible();
  await shoot(page, 'container-deleted');
  await page.goto('/c/US517G5965aydkZ46HS38QLi7UQiSojurfbQfKCELFx/details');
  await expect(page.getByText('The chain has never had a container with this ID')).toBeVisible();

  const locked = await owner.createContainer('Locked');
  await page.goto(`/c/${locked}/details`);
  await add('Deletion lock', '2099-01-02T03:04', 'Lock');
  await expect(attributes).toContainText('Until Jan 2, 2099');
  await expect(page.getByRole('button', { name: 'Remove Deletion lock' })).toBeHidden();
  await expect(deleteContainer(owner.client, locked, { waitMs: 0 })).rejects.toThrow(/lock/i);
});

test('the nodes predicted for an object are the ones that hold it', async ({ page, app, user }) => {
  test.skip(realNodes.length < 4, 'needs every node of a real network of four or more in NEOFS_NODE');
  const containerId = await createContainer(user.client, {
    basicAcl: 0x1fbf8cff,
    policy: { replicas: [{ count: 2 }], containerBackupFactor: 2 },
  });
  const nodes = await Promise.all(
    app.endpoints.map(async (endpoint) => {
      const client = await connect(endpoint, { ttl: 1 });
      return { client, key: toHex((await getNodeInfo(client)).node!.publicKey) };
    }),
  );
  async function expectHeldAsShown(objectId: string) {
    const primaries = page.getByRole('listitem').filter({ hasText: 'Primary' }).getByRole('button');
    await expect(primaries).toHaveCount(2);
    const shown = await primaries.evaluateAll((buttons) => buttons.map((button) => button.title));
    const holders = [];
    for (const { client, key } of nodes)
      if (await headRaw(client, { containerId, objectId }).catch(() => false)) holders.push(key);
    expect(shown.sort()).toEqual(holders.sort());
  }
  for (const name of ['a', 'b', 'c', 'd']) {
    const objectId = await user.put(containerId, name, name);
    await page.goto(`/c/${containerId}/o/${objectId}`);
    if (name === 'a') await showHeader(page);
    await expectHeldAsShown(objectId);
  }
  await page.goto(`/c/${containerId}/o/${await user.put(containerId, 'split', 'x'.repeat(3000), {}, 1024)}`);
  const part = page.getByRole('combobox', { name: 'Part' });
  for (const index of [0, 1, 2]) await expectHeldAsShown((await part.selectOption({ index }))[0]!);
  await page.getByText('Reserve', { exact: true }).last().scrollIntoViewIfNeeded();
  await shoot(page, 'object-nodes');
});
