import { control } from '../server/testing/controls.ts';
import { toBase64 } from '../src/lib/bytes.ts';
import { Verb } from '../src/neofs/gen/session/types_pb.ts';
import { getNetworkInfo } from '../src/neofs/network/info.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { encodeToken, issueSessionV1 } from '../src/neofs/tokens/session.ts';
import { startApp } from './support/app.ts';
import { button, choose, contents, tray } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { shoot } from './support/shoot.ts';

test('an imported token warns before it runs out, and uploads wait for the next', async ({ page }) => {
  const app = await startApp(['--sandbox-empty']);
  try {
    const owner = await newUser(app.endpoints);
    const { signer } = owner.client.identity;
    const containerId = await owner.createContainer('Lent');
    async function importToken(epochs: bigint) {
      const { epoch } = await getNetworkInfo(owner.client);
      const lifetime = { iat: epoch, nbf: epoch, exp: epoch + epochs };
      const grant = { sessionKey: signer.publicKey, lifetime, verb: Verb.OBJECT_PUT, containerId };
      await page.getByLabel('Token to read').fill(toBase64(encodeToken(await issueSessionV1(signer, grant))));
      await button(page, 'Act under this token').click();
    }
    await page.goto(`${app.url}/tools/tokens`);
    await importToken(1n);
    await expect(page.getByText('under an imported token that runs out within')).toBeVisible();

    await page.goto(`${app.url}/c/${containerId}`);
    await expect(page.getByText('No files yet')).toBeVisible();
    await control(app, 'epoch', { count: 3 });
    await choose(page, { 'late.txt': 'late' });
    await expect(page.getByText('has run out. Uploads, changes and private files wait')).toBeVisible();
    await shoot(page, 'token-run-out');

    await page.getByRole('link', { name: 'Import a new token' }).click();
    await importToken(100n);
    await expect(tray(page)).toContainText('Uploaded 1 file');
    expect(Object.values(await contents(owner, containerId))).toEqual([['late']]);
  } finally {
    await app.close();
  }
});
