import { expect, test, vi } from 'vitest';
import { fromHex, toHex } from '../lib/bytes.ts';
import { KEY_A, KEY_B } from '../neofs/testing/samples.ts';
import { savedKeyOf, sealSecret, unsealSecret } from './saved-account.ts';
import { memoryStorage } from './testing/fakes.ts';
import { Vault } from './vault.ts';

const [a, b] = await Promise.all([savedKeyOf(fromHex(KEY_A.hex)), savedKeyOf(fromHex(KEY_B.hex))]);
const addresses = (vault: Vault) =>
  vault.state
    .get()
    .accounts.map(({ address }) => address)
    .sort();

test('a key is stored only in forms that cannot be read out', async () => {
  const sealed = await sealSecret(fromHex(KEY_A.hex));
  expect([a.keyPair.privateKey.extractable, sealed.sealingKey.extractable]).toEqual([false, false]);
  expect(toHex(new Uint8Array(sealed.ciphertext))).not.toContain(KEY_A.hex);
  expect(toHex(await unsealSecret(structuredClone(sealed)))).toBe(KEY_A.hex);
});

test('two tabs that add keys at once keep both, and follow each other', async () => {
  const storage = memoryStorage();
  const [first, second] = [new Vault(storage), new Vault(storage)];
  await Promise.all([first.change(a.id, () => a), second.change(b.id, () => b, { select: true })]);
  await vi.waitFor(() => expect(first.state.get().currentId).toBe(b.id), { timeout: 60_000 });
  expect(addresses(first)).toEqual([KEY_B.address, KEY_A.address]);
  await first.forget([b.id]);
  await vi.waitFor(() => expect(addresses(second)).toEqual([KEY_A.address]), { timeout: 60_000 });
  expect([...storage.records.keys()]).toEqual([a.id]);
});

test('a key that full storage refuses still works, is marked, and is stored once there is room', async () => {
  const storage = Object.assign(memoryStorage(), { full: true });
  const vault = new Vault(storage);
  await vault.change(a.id, () => a, { select: true });
  await vault.load();
  expect(vault.state.get()).toMatchObject({ currentId: a.id, unstoredIds: [a.id] });
  storage.full = false;
  await vault.change(a.id, (saved) => saved);
  expect([vault.state.get().unstoredIds, storage.records.has(a.id)]).toEqual([[], true]);
});

test('with storage denied, accounts come and go in memory', async () => {
  const deny = () => Promise.reject(new DOMException('Denied', 'SecurityError'));
  const vault = new Vault({ entries: deny, update: deny, remove: deny });
  await vault.change(a.id, () => a, { select: true });
  expect(vault.state.get().currentId).toBe(a.id);
  await vault.forget([a.id]);
  expect(vault.state.get()).toMatchObject({ accounts: [], currentId: undefined });
});

test('version 1 opens, and a newer record is reported and never overwritten', async () => {
  const storage = memoryStorage();
  const id = `key:${KEY_B.address}`;
  storage.records
    .set(id, { version: 1, id, kind: 'key', address: KEY_B.address, keyPair: b.keyPair })
    .set('current', id);
  storage.records.set(a.id, { version: 2, future: true });
  const vault = new Vault(storage);
  await vault.load();
  expect(vault.state.get()).toMatchObject({
    currentId: id,
    newerVersion: 2,
    accounts: [{ address: KEY_B.address }],
  });
  await vault.change(a.id, () => a);
  await vault.forget([a.id]);
  expect(storage.records.get(a.id)).toEqual({ version: 2, future: true });
});
