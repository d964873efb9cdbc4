import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { KEY_A, KEY_B } from '../neofs/testing/samples.ts';
import { signIn, unlockNep2, unlockWalletFile, walletFileAccounts } from './wallet.ts';

const NEON = readFileSync(new URL('../wallet/testing/fixtures/neon-js.json', import.meta.url));

test('neo-go’s NEP-2 vector opens', async () => {
  const signer = await unlockNep2(
    '6PYUUUFei9PBBfVkSn8q7hFCnewWFRBKPxcn6Kz6Bmk3FqWyLyuTQE2XFH',
    'city of zion',
  );
  expect(signer.address).toBe(KEY_A.address);
});

test('a NEP-6 file opens at its default account, and explains the others', async () => {
  expect((await unlockWalletFile(NEON, 'city of zion')).address).toBe(KEY_A.address);
  expect(await walletFileAccounts(NEON.toString())).toMatchObject([
    { address: KEY_A.address, problem: undefined },
    { address: KEY_B.address },
  ]);
  await expect(unlockWalletFile(NEON, '', { address: KEY_B.address })).rejects.toThrow('Watch-only');
});

test('of several accounts with no default, none is picked unasked', async () => {
  const [account] = JSON.parse(NEON).accounts;
  const accounts = [KEY_A, KEY_B].map(({ address }) => ({ ...account, address, isDefault: false }));
  await expect(unlockWalletFile(JSON.stringify({ accounts }), '')).rejects.toThrow(
    `options.address must name one of the file’s accounts: ${KEY_A.address}, ${KEY_B.address}.`,
  );
});

test.each([
  [{ endpoints: undefined }, 'options.endpoints must be a string'],
  [{ wallet: 'neon' }, 'options.wallet must be one of "browser", "walletconnect", "demo"'],
  [{ permissions: ['write'] }, 'options.permissions[0] must be one of'],
  [{ containerIds: [] }, 'options.containerIds must hold from 1'],
  [{ seconds: 0.5 }, 'options.seconds must be a whole number'],
  [{}, 'needs a browser'],
])('signIn refuses %j before it calls anything', (changes, message) =>
  expect(signIn({ endpoints: 'http://127.0.0.1:1', ...changes })).rejects.toThrow(message),
);
