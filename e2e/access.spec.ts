import { readFileSync } from 'node:fs';
import { bearerFragment, readBearer } from '../src/inspect/formats/bearer-token.ts';
import { denyOthers } from '../src/neofs/acl/container-kinds.ts';
import { parseRuleText, printRuleText } from '../src/neofs/acl/rule-text.ts';
import { getEacl } from '../src/neofs/containers/read.ts';
import { setEacl } from '../src/neofs/containers/write.ts';
import { sample } from '../src/neofs/testing/samples.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { expectAccessible } from './support/accessible.ts';
import { cliAs, hasCli } from './support/cli.ts';
import { button, choose, confirm, dialog, pickFromMenu, pickWith, saved, tray } from './support/files.ts';
import { expect, signIn, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

const rules = (page) => page.getByRole('list', { name: 'Rules', exact: true }).getByRole('listitem');

test('rules are built, warned about, reordered, compared and saved', async ({ page, owner, user }) => {
  const containerId = await owner.createContainer('Rules');
  await page.goto(`/c/${containerId}/access`);
  await expect(button(page, 'Everyone else, download: Yes')).toBeVisible();
  await shoot(page, 'access-empty');

  await button(page, 'Add a rule').click();
  await button(page, 'Add a condition').click();
  await dialog(page).getByLabel('Key').fill('Class');
  await dialog(page).getByLabel('Value').fill('«sec\u200bret»');
  await expect(dialog(page)).toContainText('it holds an invisible character');
  await button(dialog(page), 'Mend it').click();
  await shoot(page, 'rule-dialog');
  await expectAccessible(page);
  await confirm(page, 'Add');
  await expect(rules(page)).toHaveText([
    /Others may not download when Class is “secret”\..*This hides nothing/,
  ]);
  await button(page, 'Everyone else, download: Some files, with a way around').click();
  await expect(page.getByText('Rule 1 denies it when Class is “secret”.')).toBeVisible();

  await button(page, 'Add a rule').click();
  await button(dialog(page), 'Allow').click();
  await page.getByRole('checkbox', { name: 'Upload' }).check();
  await page.getByRole('checkbox', { name: 'Everyone but the owner' }).uncheck();
  await page.getByLabel('And for these accounts').fill(` ${user.address}\r\n`);
  await confirm(page, 'Add');
  await expect(rules(page).nth(2)).toContainText('The basic ACL does not let others upload');
  await button(page, 'Remove rule 3').click();
  await button(page, 'Move rule 2 up').focus();
  await page.keyboard.press('Enter');
  await expect(button(page, 'Move rule 1 up')).toBeFocused();
  await expect(page.getByText('The table ends open')).toBeVisible();
  await shoot(page, 'access');
  await expectAccessible(page);

  await setEacl(owner.client, containerId, parseRuleText('deny head others'));
  await button(page, 'Review and save').click();
  await button(dialog(page), 'Save').click();
  await expect(dialog(page).getByRole('alert')).toContainText('Someone changed the rules');
  await expect(page.getByRole('list', { name: 'Changes' }).getByRole('listitem')).toHaveText([
    /deny head.*Removed/,
    /Added/,
    /Added/,
  ]);
  await shoot(page, 'rule-diff');
  await confirm(page, 'Save');
  expect(printRuleText((await getEacl(owner.client, containerId))!.records)).toBe(
    `allow get address:${user.address}\ndeny get obj:Class=secret others\n`,
  );

  await pickFromMenu(page, 'Templates', 'Drop box');
  await expect(rules(page).first()).toContainText('may not upload when the object type is “LOCK”');
  await pickFromMenu(page, 'Import and export', 'Import');
  await dialog(page).getByLabel('Rules').fill('DENY put user\r\ndeny put obj:A=1 user');
  await confirm(page, 'Import');
  await expect(rules(page)).toHaveText([/locks the owner out/, /never reached: rule 1/]);
  await button(page, 'Discard').click();
  await expect(rules(page)).toHaveCount(2);
});

test('“Can they?” lights the deciding rule, and the node agrees', async ({ page, owner }) => {
  const containerId = await owner.createContainer('Trace');
  await setEacl(
    owner.client,
    containerId,
    parseRuleText('deny head others\ndeny get obj:Class=secret others'),
  );
  await owner.put(containerId, '/secret', 's', { Class: 'secret' });
  await owner.put(containerId, '/open', 'o');
  await page.goto(`/c/${containerId}/access`);
  const section = page.getByRole('region', { name: 'Can they?' });
  for (const [path, verdict] of [
    ['/open', 'Allowed'],
    ['/secret', 'Denied'],
  ]) {
    await section.getByLabel('Object').fill(path!);
    await button(section, 'Check').click();
    await button(section, 'Ask the node').click();
    await expect(section.getByRole('status')).toContainText(
      new RegExp(`Predicted: ${verdict}The node: ${verdict}`),
    );
  }
  await expect(section.getByRole('listitem').filter({ hasText: 'This rule decides' })).toContainText(
    'Class is “secret”',
  );
  await section.getByRole('list').last().scrollIntoViewIfNeeded();
  await shoot(page, 'can-they');
  await expectAccessible(page);
});

test('a 2048 card leads to its trace, and a final container is explained', async ({ page, user }) => {
  const containerId = await user.createContainer('Final', 'private');
  await page.goto(`/c/${containerId}`);
  await choose(page, { a: 'a' });
  await button(tray(page), 'Why was it denied?').click();
  await expect(dialog(page)).toContainText('The basic ACL denies Put for that role: bit 9 is clear');
  await shoot(page, 'denial');
  await expectAccessible(page);
  await dialog(page)
    .getByRole('link', { name: /access page/ })
    .click();
  await expect(page.getByText('This container is final')).toBeVisible();
  await expect(button(page, 'Add a rule')).toBeHidden();
});

test('a bearer token is built, read back, verified and attached', async ({ page, context, owner }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const containerId = await owner.createContainer('Tokens', 'shareable');
  await page.goto('/tools/bearer');
  await button(page, 'Build a token').click();
  await pickFromMenu(page, 'Templates', 'Add a size cap');
  await dialog(page).getByRole('textbox').fill('1 kb');
  await button(dialog(page), 'Apply').click();
  await expect(rules(page).first()).toContainText('the size is above 1,000 bytes');
  await shoot(page, 'bearer-build');
  await confirm(page, 'Sign');
  await pickFromMenu(page, 'Export', 'Cookie');
  const cookie = await page.evaluate(() => navigator.clipboard.readText());
  expect(cookie).toMatch(/^Cookie: Bearer=[\w+/]+=*$/);
  await page.reload();
  await page.getByLabel('Token to read').fill(cookie);
  await expect(page.getByRole('list', { name: 'Checks' })).toContainText(
    /signature is valid.*issuer owns the container/,
  );
  await shoot(page, 'bearer');
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Open its container with it' }).click();
  await expect(page).toHaveURL(new RegExp(`/c/${containerId}#bearer=`));
  await expect(page.getByText('This link carries an access token')).toBeVisible();
});

test('a token with fields of another network shows them by number, and exports whole', async ({ page }) => {
  const token = readBearer(sample('bearer.bin'));
  token.body!.$unknown = [{ no: 77, wireType: 2, data: Buffer.from('\x05chain') }];
  await page.goto('/tools/bearer');
  await page.getByLabel('Token to read').fill(bearerFragment(token));
  await expect(page.getByText('It has fields that NeoFS does not define')).toBeVisible();
  await shoot(page, 'bearer-unnamed');
  expect((await saved(page, () => pickFromMenu(page, 'Export', 'Binary file'))).text()).toContain('chain');
});

test('tables and tokens pass both ways between the page and neofs-cli', async ({
  page,
  app,
  owner,
}, info) => {
  test.skip(!hasCli, 'neofs-cli is not on PATH');
  const friend = await newUser(app.endpoints);
  const [cli, asFriend] = await Promise.all(
    [owner, friend].map(({ privateKey, address }) => cliAs(privateKey, app.grpc, info.outputPath(address))),
  );
  const containerId = await owner.createContainer('Exchange', 'shareable');
  const objectId = await owner.put(containerId, '/a.txt', 'hello');
  const [cid, file] = [['--cid', containerId], info.outputPath('from-cli')];

  await page.goto(`/c/${containerId}/access`);
  const text = 'deny put obj:$Object:payloadLength>4096 others';
  for (const form of ['JSON', 'binary', 'rule text']) {
    await cli!('acl', 'extended', 'create', ...cid, '-r', text, '--out', file);
    await pickFromMenu(page, 'Import and export', 'Import');
    await pickWith(page, 'Open a file', file);
    await confirm(page, 'Import');
    await expect(rules(page)).toHaveText([/the size is above 4,096 bytes/]);
    const exported = await saved(page, () => pickFromMenu(page, 'Import and export', `Export as ${form}`));
    if (form === 'rule text')
      await cli!('acl', 'extended', 'create', ...cid, '-f', exported.file, '--out', file);
    await cli!(
      'container',
      'set-eacl',
      ...cid,
      '--table',
      form === 'rule text' ? file : exported.file,
      '--await',
    );
    await expect
      .poll(async () => printRuleText((await getEacl(owner.client, containerId))!.records))
      .toBe(`${text}\n`);
    await setEacl(owner.client, containerId, denyOthers());
  }

  await page.goto('/tools/bearer');
  await button(page, 'Build a token').click();
  await expect(rules(page).first()).toBeVisible();
  await confirm(page, 'Sign');
  for (const form of ['Binary file', 'JSON file']) {
    const token = await saved(page, () => pickFromMenu(page, 'Export', form));
    await asFriend!(
      'object',
      'get',
      ...cid,
      '--oid',
      objectId,
      '--bearer',
      token.file,
      '--file',
      file,
      '--no-progress',
    );
    expect(readFileSync(file, 'utf8')).toBe('hello');
  }

  await cli!('acl', 'extended', 'create', ...cid, '-r', 'allow search others', '--out', file);
  await cli!(
    'bearer',
    'create',
    '--eacl',
    file,
    '-i',
    '1',
    '-n',
    '1',
    '-x',
    '999999',
    '-o',
    friend.address,
    '--out',
    file,
  );
  await cli!('util', 'sign', 'bearer-token', '--from', file, '--to', file);
  const guest = await page.context().browser()!.newPage();
  await signIn(guest, friend, app.url);
  await guest.goto(`${app.url}/tools/bearer`);
  await pickWith(guest, 'Open a file', file);
  await guest.getByRole('link', { name: 'Open its container with it' }).click();
  await expect(guest.getByRole('link', { name: 'a.txt' })).toBeVisible();
  await guest.close();
});
