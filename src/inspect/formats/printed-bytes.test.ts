import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../lib/input.ts';
import { readBearer } from './bearer-token.ts';
import { readForm } from './formats.ts';
import { identify } from './identify.ts';

const file = (name) => readFileSync(new URL(name, import.meta.url));
const bearer = file('../../neofs/testing/fixtures/bearer.bin');
const hexOf = (bytes) => Buffer.from(bytes).toString('hex');
/** What each tool printed for these bytes: text that looks like hex, a run of zeros, and an odd length. */
const { 'xxd of bearer.bin': xxdOfBearer, ...dumps } = JSON.parse(file('testing/dumps.json'));
const dumped = Buffer.concat([
  Buffer.from('cafe  | 12 > ab<'),
  bearer.subarray(0, 16),
  Buffer.alloc(64),
  Buffer.from('be ef 0a1'),
]);

test.each(Object.keys(dumps))('the output of %s is read, however it was saved', (tool) => {
  const text = dumps[tool];
  const windows = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  for (const input of [text, windows, `\`\`\`\n${text}\n\`\`\``, text.replaceAll('\n', '\n    ')])
    expect(hexOf(identify(input)[0].bytes)).toBe(hexOf(dumped));
});

test.each([
  ['0xa, 0x20,\n0xff,', '0a20ff'],
  ['[]byte{\n\t0x0a, // a tag\n\t32,\n}', '0a20'],
  ['new byte[] {10, -1};', '0aff'],
  ['Uint8Array(2) [ 10, 32 ]', '0a20'],
  ['<Buffer 0a 20>', '0a20'],
  ['$ xxd a.bin\n00000000: 6162  ab\n$', '6162'],
  ['0000 0000 02ab\ncdef 0102', '0000000002abcdef0102'],
])('%j is %s', (text, hex) => expect(hexOf(readForm(text).bytes)).toBe(hex));

test.each([
  [dumps.xxd.replace(/^00000010.*\n/m, ''), /line 2 .* row missing/],
  [dumps['hexdump -C'].replace('*', '…'), /Line 4 is not a row/],
  [dumps['od -tx1'].replace('*\n', ''), /line 4 .* row missing/],
  ['[10 300]', /Item 2 .* not a byte/],
  ['00000000: 00  .\n*\nfffffff0: 00  .', /limit of 16 MiB/],
])('damaged dump %# is refused with its cause', (text, cause) => expect(() => identify(text)).toThrow(cause));

const base64 = bearer.toString('base64');
test.each([
  `"${base64}",`,
  `  "token": "${base64}",\r\n`,
  `"token": "${base64}"`,
  `token: '${base64}';`,
  `“${base64}”,`,
  `${base64}",`,
  `"${base64.replaceAll('/', '\\/').replaceAll('+', '\\u002b')}",`,
  `"bearerToken": ${file('../../neofs/testing/fixtures/bearer.json').toString().trim()},`,
  xxdOfBearer,
])('token %# is decoded as it was copied', (text) => {
  expect(identify(text)[0].schemas[0].name).toBe('BearerToken');
  expect(readBearer(text)).toEqual(readBearer(new Uint8Array(bearer)));
});

test('a dump with a piece cut out is read or refused, and nothing else is thrown', () => {
  const cuts = fc.tuple(fc.constantFrom(...Object.values(dumps)), fc.nat(400), fc.nat(40));
  const property = fc.property(cuts, ([text, at, length]) => {
    try {
      expect(identify(text.slice(0, at) + text.slice(at + length))).not.toEqual([]);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('the output of xxd -e is refused, since its bytes are out of order', () => {
  const text =
    '00000000: 6c6c6548 4e202c6f 53466f65 726f7720  Hello, NeoFS wor\n00000010:     646c                             ld';
  expect(() => identify(text)).toThrow('Run xxd without -e');
});
