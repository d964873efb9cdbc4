import { p256 } from '@noble/curves/nist.js';
import { expect, type Page } from '@playwright/test';
import { parsePrivateKey } from '../../src/neofs/crypto/keys.ts';
import { addressOfKey } from '../../src/neofs/messages/ids.ts';
import type { User } from '../../src/neofs/testing/user.ts';

/** Imports a key through the page, and waits until it is in use. */
export async function importKey(page: Page, { wif }: Pick<User, 'wif'>, origin = '') {
  await page.goto(`${origin}/sign-in`);
  await page.getByRole('button', { name: 'Import a key' }).click();
  await page.getByLabel('Private key').fill(wif);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('button', { name: /^Account: N/ })).toBeVisible();
}

/**
 * Stores a key in the browser as `importKey` would, without loading the app: the caller opens a page next.
 * `origin` is for an app other than the fixture's.
 */
export async function signIn(page: Page, { wif }: Pick<User, 'wif'>, origin = '') {
  const secret = parsePrivateKey(wif);
  const point = p256.Point.BASE.multiply(p256.Point.Fn.fromBytes(secret));
  const [whole, publicKey] = [point.toBytes(false), point.toBytes(true)];
  const [x, y, d] = [whole.subarray(1, 33), whole.subarray(33), secret].map((bytes) =>
    Buffer.from(bytes).toString('base64url'),
  );
  await page.goto(`${origin}/icon.svg`);
  await page.evaluate(
    async ({ jwk, publicKey, address }) => {
      const curve = { name: 'ECDSA', namedCurve: 'P-256' };
      const privateKey = await crypto.subtle.importKey('jwk', jwk, curve, false, ['sign']);
      const opening = indexedDB.open('neofs-explorer-accounts');
      opening.onupgradeneeded = () => opening.result.createObjectStore('accounts');
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const accounts = opening.result.transaction('accounts', 'readwrite').objectStore('accounts');
      const id = `key:${address}`;
      accounts.put({ version: 1, id, kind: 'key', address, keyPair: { privateKey, publicKey } }, id);
      accounts.put(id, 'current');
      await new Promise((resolve) => (accounts.transaction.oncomplete = resolve));
      opening.result.close();
    },
    { jwk: { kty: 'EC', crv: 'P-256', x, y, d }, publicKey, address: addressOfKey(publicKey) },
  );
}
