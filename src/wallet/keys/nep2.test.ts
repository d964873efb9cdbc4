import { describe, expect, test, vi } from 'vitest';
import { fromHex, toHex } from '../../lib/bytes.ts';
import { KEY_A, KEY_B } from '../../neofs/testing/samples.ts';
import { nodeScrypt } from '../testing/fakes.ts';
import { decryptNep2, encryptNep2 } from './nep2.ts';

const NEP2_A = '6PYUUUFei9PBBfVkSn8q7hFCnewWFRBKPxcn6Kz6Bmk3FqWyLyuTQE2XFH';

describe.each([
  { ...KEY_A, passphrase: 'city of zion', nep2: NEP2_A },
  { ...KEY_B, passphrase: '我的密码', nep2: '6PYUmBuLbdXdnybyNeafUJUrVhoBRZpjHACdY9K2VCNzD5tuX5tXgr9fur' },
])('neo-go’s vector for $address', ({ hex, passphrase, nep2 }) => {
  test('encrypts', async () => expect(await encryptNep2(fromHex(hex), passphrase, nodeScrypt)).toBe(nep2));
  test('decrypts as pasted', async () =>
    expect(toHex(await decryptNep2(` ${nep2}\r\n`, `${passphrase} `, nodeScrypt))).toBe(hex));
});

/** For keys that are both encrypted and opened here, where the cost makes no difference. */
const cheapScrypt = (job) => nodeScrypt({ ...job, cost: { n: 2, r: 1, p: 1 } });

test('a passphrase means the same composed or not', async () => {
  const encrypted = await encryptNep2(fromHex(KEY_A.hex), 'cafe\u0301', cheapScrypt);
  expect(toHex(await decryptNep2(encrypted, 'caf\u00e9', cheapScrypt))).toBe(KEY_A.hex);
});

test('a key that a C# wallet encrypted under a decomposed passphrase opens, however it is typed', async () => {
  const unnormalised = (job) => cheapScrypt({ ...job, password: Buffer.from('cafe\u0301') });
  const encrypted = await encryptNep2(fromHex(KEY_A.hex), '', unnormalised);
  for (const typed of ['cafe\u0301', 'caf\u00e9'])
    expect(toHex(await decryptNep2(encrypted, typed, cheapScrypt))).toBe(KEY_A.hex);
});

test('a wrong passphrase and a Neo Legacy key are told apart', async () => {
  await expect(decryptNep2(NEP2_A, 'City of zion', nodeScrypt)).rejects.toThrow('Wrong passphrase');
  const legacy = '6PYVPVe1fQznphjbUxXP9KZJqPMVnVwCx5s5pr5axRJ8uHkMtZg97eT5kL';
  await expect(decryptNep2(legacy, 'TestingOneTwoThree', nodeScrypt)).rejects.toThrow('Neo Legacy');
});

test.each([
  [NEP2_A.slice(0, -1), /has 57/],
  [NEP2_A.replace(/H$/, 'J'), /checksum/],
  [NEP2_A.replace('9', '0'), /“0” at position 10/],
])('%s is refused before any work', async (text, message) => {
  const scrypt = vi.fn();
  await expect(decryptNep2(text, '', scrypt)).rejects.toThrow(message);
  expect(scrypt).not.toHaveBeenCalled();
});
