import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { readSessionToken } from '../src/inspect/formats/session-token.ts';
import { toHex } from '../src/lib/bytes.ts';
import { Verb } from '../src/neofs/gen/session/types_pb.ts';
import { headObject } from '../src/neofs/objects/head.ts';
import { termsOf } from '../src/neofs/tokens/terms.ts';
import { expectAccessible } from './support/accessible.ts';
import { cliAs, hasCli } from './support/cli.ts';
import { button, pickFromMenu, pickWith, saved } from './support/files.ts';
import { expect, signIn, test } from './support/fixtures.ts';
import { openTool } from './support/links.ts';
import { shoot } from './support/shoot.ts';

const verdict = (page: Page) => page.getByRole('region', { name: 'Token', exact: true });

async function signAndCheck(page: Page) {
  await button(page, /^Sign as/).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(verdict(page).getByText('Valid', { exact: true })).toBeVisible();
}

const saveAs = async (page: Page, form: string) =>
  (await saved(page, () => pickFromMenu(page, 'Save as', form))).file;
const openFile = (page: Page, path: string) => pickWith(page, 'Open a file', path);

test('tokens are issued, saved, read, delegated and acted under', async ({
  page,
  app,
  owner,
  user,
}, info) => {
  test.skip(!user.client.capabilities.sessionV2);
  const containerId = await owner.createContainer('Delegated', 'private');
  const file = { containerId, objectId: await owner.put(containerId, '/private.txt', 'private') };
  const headUnder = (path: string) => {
    const session = async () => readSessionToken(readFileSync(path));
    return headObject(user.client.with({ identity: { ...user.client.identity, session } }), file);
  };
  await page.goto('/');
  await openTool(page, 'Session tokens');
  await page.getByLabel('Token to read').fill(readFileSync('src/neofs/testing/fixtures/bearer.json', 'utf8'));
  await expect(page.getByRole('alert')).toHaveText('This is a bearer token, not a session token.');
  await shoot(page, 'tokens-empty');

  await button(page, 'Issue a token').click();
  await page.getByLabel('Version').selectOption('1');
  await page.getByLabel('Holder’s public key').fill(toHex(user.client.identity.signer.publicKey));
  await button(page, /^Sign as/).click();
  await expect(page.getByRole('dialog')).toContainText('An action on files needs a container ID.');
  await page.getByLabel('Container ID').fill(containerId);
  await page.getByLabel('Action').selectOption(String(Verb.OBJECT_HEAD));
  await signAndCheck(page);
  const v1 = [await saveAs(page, 'Binary'), await saveAs(page, 'JSON')];

  await button(page, 'Issue a token').click();
  await page.getByLabel('Holders', { exact: true }).fill(` ${user.address}\n`);
  await page.getByRole('checkbox', { name: 'Upload files' }).check();
  await page.getByRole('checkbox', { name: 'The holders may pass it on' }).check();
  await expectAccessible(page);
  await shoot(page, 'tokens-issue');
  await signAndCheck(page);
  const v2 = [await saveAs(page, 'Binary'), await saveAs(page, 'JSON')];
  const base64 = await saveAs(page, 'Base64');
  for (const path of [...v1, ...v2, base64]) await headUnder(path);

  if (hasCli) {
    const cli = await cliAs(user.privateKey, app.grpc, info.outputPath('cli'));
    const made = info.outputPath('made');
    const head = (token: string) =>
      cli('object', 'head', '--cid', containerId, '--oid', file.objectId, '--session', token);
    for (const path of v1) expect(await head(path)).toContain(owner.address);
    // neofs-cli uses a v2 token only with its issuer's wallet, so the holder delegates it to themself.
    const delegate = [
      'session',
      'create-v2',
      '--context',
      `${containerId}:HEAD`,
      '--subject',
      user.address,
      '-l',
      '600',
    ];
    for (const path of v2) {
      await cli(...delegate, '--origin', path, '--out', made);
      await expect.poll(() => head(made).catch(String)).toContain(`Owner: ${owner.address}`);
    }
    await openFile(page, made);
    await expect(verdict(page).getByText('It stays within the token that it comes from.')).toBeVisible();
  }

  await signIn(page, user);
  await page.goto('/tools/tokens');
  await page
    .getByLabel('Token to read')
    .fill(readFileSync(v2[1]!, 'utf8').replace('"OBJECT_SEARCH"', '"OBJECT_DELETE"'));
  await expect(verdict(page)).toContainText('the token was changed after it was signed');
  await expect(button(page, 'Act under this token')).toBeDisabled();
  await openFile(page, base64);
  await button(page, 'Delegate').click();
  await page.getByLabel('Holders', { exact: true }).fill(user.address);
  await page.getByRole('checkbox', { name: 'Delete files' }).check();
  await button(page, /^Sign as/).click();
  await expect(page.getByRole('dialog')).toContainText(
    'allows more than the token that it comes from: delete files',
  );
  await page.getByRole('checkbox', { name: 'Delete files' }).uncheck();
  await page.getByRole('checkbox', { name: 'Read parts of files' }).uncheck();
  await signAndCheck(page);
  await expect(page.getByRole('heading', { name: 'Delegated from' })).toBeVisible();
  await expectAccessible(page);
  await shoot(page, 'tokens-delegated');
  const delegated = await saveAs(page, 'Binary');
  await headUnder(delegated);
  expect(termsOf(readSessionToken(readFileSync(delegated)).body!).scopes[0]!.verbs).not.toContain(
    Verb.OBJECT_RANGE,
  );

  await button(page, 'Act under this token').click();
  await expect(button(page, /^Account: N/)).toHaveAttribute('title', owner.address);
  await expect(page.getByText('under an imported token')).toBeVisible();
});
