import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tryInput } from '../../lib/input.ts';
import { describeStatus } from './describe.ts';
import { decodeDetail } from './details.ts';
import { parseStatusCode, statusesMatching } from './parse.ts';

test.each([
  [' 2,049 ', 2049],
  ['0x801', 2049],
  ['２０４９', 2049],
  ['"2049"\u200b', 2049],
  ['object-not-found', 2049],
  ['ObjectNotFound', 2049],
  ['apistatus.ErrContainerLocked', 3074],
  ['LOCKED', 2050],
  ['2048 ACCESS_DENIED', 2048],
  ['Status 2048: access to object operation denied', 2048],
  ['{"status": {"code": 4097, "message": "expired session token"}}', 4097],
  ['rpc error: read header: status: code\u00a0=\u00a02049 message = object not found\nexit status 2', 2049],
  [
    'status: code = 1024 message = incomplete object PUT: status: code = 2050 message = object is locked',
    2050,
  ],
  ['HTTP status code 404: container not found', 3072],
  ['3076', 3076],
])('%j is %d', (text, code) => expect(parseStatusCode(text, 'neofs')).toBe(code));

test.each([
  ['the door is locked', 'Give a number'],
  ['-1', 'Give a number'],
  ['4294967296', '32 bits'],
  ['x'.repeat(20_001), 'too long'],
])('mistake %# is named', (text, problem) => expect(() => parseStatusCode(text, 'neofs')).toThrow(problem));

test('any text gives a 32-bit code or a named mistake, and any code is the sum of its parts', () => {
  const piece = fc.oneof(fc.string(), fc.constantFrom('code = ', 'Status ', '0x'), fc.nat().map(String));
  const holds = fc.property(fc.array(piece), (pieces) => {
    const { value = 0 } = tryInput(() => parseStatusCode(pieces.join(''), 'neofs'));
    const { section, local } = describeStatus(value);
    return value >>> 0 === value && local < 1024 && section * 1024 + local === value;
  });
  expect(fc.check(holds, { seed: 1 }).counterexample).toBeNull();
});

test('part of a name finds the codes that have it', () => {
  expect(statusesMatching('not fo', 'neofs')).toEqual([2049, 3072, 3073, 4096]);
});

test('a detail is read as its code defines it, and any other as text or hex', () => {
  const decoded = (code: number, id: number, ...bytes: number[]) =>
    Object.values(decodeDetail(code, { id, value: Uint8Array.from(bytes) })).join(': ');
  expect(decoded(1025, 0, 0, 0, 0, 0, 0x33, 0x4f, 0x45, 0x4e)).toBe('The right magic number: 860833102');
  expect(decoded(1025, 0, 1, 2)).toBe('The right magic number: 0102');
  expect(decoded(2048, 0, 110, 111)).toBe('Reason: no');
  expect(decoded(2048, 7, 0, 255)).toBe('Detail 7: 00ff');
});
