import { spawnSync } from 'node:child_process';
import { expectAccessible } from './support/accessible.ts';
import { signInWithDemoWallet } from './support/demo-wallet.ts';
import { asFiles, button, confirm, dialog, pickFromMenu, pickWith, saved } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('a run of neofs-cli is saved in one step, and passes under a wallet and from the terminal', async ({
  page,
  app,
}) => {
  await signInWithDemoWallet(page);
  await page.goto('/inspector');
  await pickWith(page, 'Open a log', 'src/conformance/testing/neofs-cli-run.json');
  await expect(page.getByText('neofs-cli-run.json')).toBeVisible();
  await shoot(page, 'recording');
  await button(page, 'Save as collection').click();
  await expect(dialog(page).getByLabel('Name')).toHaveValue('Recording');
  await shoot(page, 'recording-save');
  await confirm(page, 'Save');
  await expect(page.getByText('policy becomes REP 1')).toBeVisible();
  await button(page, 'Run').first().click();
  await expect(dialog(page)).toContainText('throwaway key');
  await confirm(page, 'Run');
  await expect(page.getByText(/^Finished: /)).toHaveText(/^Finished: 14 passed(, 0 \w+)*$/, {
    timeout: 60_000,
  });
  await shoot(page, 'recording-run');

  await pickFromMenu(page, 'Actions for Recording', 'Export');
  const exported = await saved(page, () => confirm(page, 'Download'));
  const args = ['dist-node/main.js', 'check', exported.file, '--quiet', '--node', app.grpc];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout).toMatch(/^14 passed, 0 failed/);

  const mistaken = exported.text().replace('body.objectID', 'body.objectIDD');
  const line = mistaken.split('\n').findIndex((each) => each.includes('objectIDD')) + 1;
  const cause = new RegExp(`Line ${line}: .* Did you mean “body.objectID”`);
  await pickWith(page, 'Import a collection', asFiles({ 'new.json': mistaken }));
  await expect(page.getByRole('alert').filter({ hasText: 'cannot be imported' })).toContainText(cause);
  await shoot(page, 'collection-refused');
  const earlier = mistaken.replace('"version": 3', '"version": 2');
  await pickWith(page, 'Import a collection', asFiles({ 'old.json': earlier }));
  await expect(page.getByRole('status').filter({ hasText: 'old.json has mistakes' })).toContainText(cause);
  await expect(page.getByRole('heading', { name: 'Recording (2)' })).toBeVisible();
  await expectAccessible(page);
});
