import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { KEY_A, KEY_B, SEEDED } from '../testing/samples.ts';
import { addressOfKey, idBytes, parseId, parseObjectAddress, parseOwner, toBase58 } from './ids.ts';

const ID = 'AJmJU1DzvYZFSaXXLutdrxJxi9KnEi2VqzhPiQqYJ5N4';

test.each([KEY_A, KEY_B])('the key of $address gives that address', ({ publicKey, address }) => {
  expect(addressOfKey(fromHex(publicKey))).toBe(address);
});

test.each([` ${ID}\r\n`, `"${ID}"`, `\ufeff${ID}\u200b`, `\u00a0“${ID}”`])(
  'a pasted ID is cleaned: %j',
  (text) => {
    expect(parseId(text)).toBe(ID);
  },
);

test.each([
  ['', /empty/],
  [ID.slice(0, 30), /too short/],
  [`${ID}AA`, /too long/],
  [ID.replace('J', '0'), /“0” at position 2/],
  [KEY_A.address, /account address/],
  ['1'.repeat(32), /all zeros/],
  ['z'.repeat(100_000), /too long/],
])('a bad ID is explained (%#)', (text, message) => {
  expect(() => parseId(text)).toThrow(message);
});

test('an address is checked for its kind and checksum', () => {
  expect(parseOwner(` ${KEY_A.address}\n`)).toBe(KEY_A.address);
  expect(() => parseOwner(KEY_A.address.replace(/i$/, 'j'))).toThrow(/checksum/);
  expect(() => parseOwner('AStZHy8E6StCqYQbzMqi4poH7YNDHQKxvt')).toThrow(/Legacy/);
});

test('an object address has two IDs', () => {
  expect(parseObjectAddress(`${ID}/${ID}`)).toEqual({ containerId: ID, objectId: ID });
  expect(() => parseObjectAddress(ID)).toThrow(/a slash/);
});

test('every ID survives its text form, leading zeros included', () => {
  const ids = fc.uint8Array({ minLength: 32, maxLength: 32 }).filter((bytes) => bytes.some(Boolean));
  fc.assert(
    fc.property(ids, (bytes) => void expect(idBytes(toBase58(bytes))).toEqual(bytes)),
    SEEDED,
  );
});

test('arbitrary text is refused as input, never with another error', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: 'binary', maxLength: 30 }),
      (text) => void expect(() => parseId(text)).toThrow(InputError),
    ),
    SEEDED,
  );
});
