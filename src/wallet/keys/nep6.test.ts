import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { KEY_A, KEY_B, SEEDED } from '../../neofs/testing/samples.ts';
import { nodeScrypt } from '../testing/fakes.ts';
import { readWalletFile, unlockAccount, writeWalletFile } from './nep6.ts';

/** Written by neofs-adm 0.55.0 under an empty passphrase, and by neon-core 5.10.1. The keys guard nothing. */
const fixture = (name: string): string =>
  readFileSync(new URL(`../testing/fixtures/${name}.json`, import.meta.url), 'utf8');
const read = (content: BlobPart) => readWalletFile(new Blob([content]));
const NEON = fixture('neon-js');
const neonWith = (changes: object): string => JSON.stringify({ ...JSON.parse(NEON), ...changes });

test('neo-go’s file: a repeated address appears once, and the multisig is explained', async () => {
  const { accounts, cost } = await read(fixture('neo-go'));
  expect(accounts.map(({ label, problem }) => [label, problem?.slice(0, 15)])).toEqual([
    ['single', undefined],
    ['committee', 'Multi-signature'],
  ]);
  expect(await unlockAccount(accounts[0]!, cost, '', nodeScrypt)).toHaveLength(32);
  await expect(unlockAccount({ ...accounts[1]!, problem: undefined }, cost, '', nodeScrypt)).rejects.toThrow(
    'Multi-signature',
  );
});

test('neon-js’s file: the key opens, and the watch-only account is explained', async () => {
  const { accounts, cost } = await read(NEON);
  expect(accounts).toMatchObject([
    { address: KEY_A.address, isDefault: true, label: undefined },
    { address: KEY_B.address },
  ]);
  expect(toHex(await unlockAccount(accounts[0]!, cost, 'city of zion', nodeScrypt))).toBe(KEY_A.hex);
  await expect(unlockAccount(accounts[1]!, cost, '', nodeScrypt)).rejects.toThrow('Watch-only');
});

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${NEON}`)],
  ['UTF-16', Buffer.from(`\ufeff${NEON}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(NEON, 'utf16le').swap16()],
  ['CRLF', Buffer.from(NEON.replaceAll('\n', '\r\n'))],
])('a file with %s reads the same', async (_, bytes) => expect(await read(bytes)).toEqual(await read(NEON)));

test('a backup holds the same key and script as neon-js writes', async () => {
  const [ours] = JSON.parse(await writeWalletFile(fromHex(KEY_A.hex), 'city of zion', nodeScrypt)).accounts;
  const [{ address, key, contract }] = JSON.parse(NEON).accounts;
  expect(ours).toMatchObject({ address, key, contract: { script: contract.script } });
});

test.each([
  ['', /empty/],
  [NEON.slice(0, 200), /cut short/],
  ['{"name":"x"}', /no list of accounts/],
  [neonWith({ accounts: [] }), /no accounts/],
  [neonWith({ scrypt: { n: 2 ** 24, r: 8, p: 1 } }), /too much work/],
  [neonWith({ scrypt: { n: 16384, r: 8, p: 129 } }), /too much work/],
  [neonWith({ scrypt: { n: 1000, r: 8, p: 8 } }), /power of two/],
  [' '.repeat(2 ** 20 + 1), /over 1 MiB/],
])('bad file %# is refused with its cause', (text, message) => expect(read(text)).rejects.toThrow(message));

test('a Neo Legacy account is named as one', async () => {
  const { accounts } = await read(
    neonWith({ accounts: [{ address: 'AStZHy8E6StCqYQbzMqi4poH7YNDHQKxvt', key: '6P' }] }),
  );
  expect(accounts[0]?.problem).toMatch(/Neo Legacy/);
});

test('Neon 2’s names for the scrypt numbers are read', async () => {
  const { cost } = await read(neonWith({ scrypt: { cost: 1024, blockSize: 4, parallel: 2, size: 64 } }));
  expect(cost).toEqual({ n: 1024, r: 4, p: 2 });
});

test('any file is read or refused as bad input', async () => {
  const account = fc.record({
    address: fc.oneof(fc.constant(KEY_A.address), fc.jsonValue()),
    key: fc.jsonValue(),
    contract: fc.jsonValue(),
  });
  const json = fc.oneof(
    fc.jsonValue(),
    fc.record({ accounts: fc.array(fc.oneof(account, fc.jsonValue())), scrypt: fc.option(fc.jsonValue()) }),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        json.map((value) => JSON.stringify(value)),
        fc.uint8Array(),
      ),
      async (content) => {
        const outcome = await read(content as BlobPart).catch((error: unknown) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      },
    ),
    SEEDED,
  );
});
