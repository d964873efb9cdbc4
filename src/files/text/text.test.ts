import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../../neofs/testing/samples.ts';
import { kindOf } from '../kinds.ts';
import { detectEncoding, isText } from './detect.ts';
import { toEditable } from './editable.ts';
import { decodeText, ENCODINGS } from './encodings.ts';

const sample = (name) => readFileSync(new URL(`testing/${name}`, import.meta.url));
const BY_PYTHON = sample('python-codecs.jsonl')
  .toString()
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

async function read(bytes, contentType?, whole = true) {
  const { encoding, guessed } = await detectEncoding(bytes, contentType, whole);
  return { text: decodeText(bytes, encoding, whole), encoding, guessed };
}

test.each(BY_PYTHON)(
  '$codec is read, and written back the same: $text',
  async ({ base64, text, encoding }) => {
    const bytes = Buffer.from(base64, 'base64');
    expect(isText(bytes)).toBe(true);
    expect(await read(bytes)).toMatchObject({ text, encoding });
    const editable = await toEditable(bytes, encoding);
    expect(editable.text).toBe(text);
    expect(Buffer.from(await editable.toBytes(text))).toEqual(bytes);
  },
);

test.each([
  ['cp1251.txt', 'Отчёт за март', true],
  ['gbk.txt', '会议记录', true],
  ['utf16nobom.txt', 'Hello log line', true],
  ['utf8-one-bad-byte.log', 'Запуск службы', false],
])('%s starts with %s', async (name, start, guessed) => {
  const found = await read(sample(name));
  expect([found.text.slice(0, start.length), found.guessed]).toEqual([start, guessed]);
});

test('a stated charset counts, unless it cannot read the bytes', async () => {
  expect(await read(Uint8Array.of(0xe4, 0xe0), 'text/plain; Charset="CP1251"')).toMatchObject({
    text: 'да',
    guessed: false,
  });
  expect((await read(Buffer.from('<?xml encoding="koi8-r"?>\xc4\xc1', 'latin1'))).text).toContain('да');
  for (const type of ['text/plain;charset=utf-8', 'text/plain;charset=nonsense'])
    expect(await read(sample('cp1251.txt'), type)).toMatchObject({ encoding: 'windows-1251', guessed: true });
});

test('a cut character, or a long start in ASCII, does not mislead', async () => {
  expect((await read(Buffer.from('caféя').subarray(0, -1), '', false)).text).toBe('café');
  expect((await read(Buffer.concat([Buffer.alloc(60_000, 'log '), sample('cp1251.txt')]))).text).toContain(
    'Отчёт',
  );
});

test('a stray zero byte leaves text text', () =>
  expect(isText(Buffer.from('name,city\nAnn\0,Oslo\nBo,Rome\n'))).toBe(true));

test('a zero after a space does not make short text UTF-16', async () =>
  expect(await read(Buffer.from('on \0off\n'))).toMatchObject({ encoding: 'utf-8' }));

test('random bytes are not text', () =>
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 512, maxLength: 512 }), (bytes) => !isText(bytes)),
    { ...SEEDED, unbiased: true },
  ));

async function edited(hex, encoding, change = (text) => text, target?) {
  const { text, toBytes } = await toEditable(Buffer.from(hex, 'hex'), encoding);
  return Buffer.from(await toBytes(change(text), target)).toString('hex');
}

test.each([...ENCODINGS.keys()])('any bytes, read as %s, are written back the same', (encoding) => {
  const telling = fc.constantFrom(
    ...'0d 0a 00 30 d8 dc feff fffe efbbbf efbfbd 8862 467c 2d70 2262'.split(' '),
    ...'1b 1b2842 1b284a 1b2849 1b2440 1b2442'.split(' '),
  );
  const any = fc.nat(255).map((byte) => byte.toString(16).padStart(2, '0'));
  return fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.oneof(telling, any), maxLength: 24, size: 'max' }), async (hex) => {
      expect(await edited(hex, encoding)).toBe(hex);
    }),
    { ...SEEDED, numRuns: encoding === 'iso-2022-jp' ? 2000 : 100 },
  );
});

// The first four are what Python writes. The last has the shifts of 1978, which Python reads and never writes.
test.each([
  ['611b2442467c4b5c1b2842620a', '日', '日語', '611b2442467c386c4b5c1b2842620a'],
  ['611b2442467c4b5c1b2842620a', '日', '日x', '611b2442467c1b2842781b24424b5c1b2842620a'],
  ['611b2442467c4b5c1b2842620a', '日本', '', '61620a'],
  ['611b2442467c4b5c1b2842620a', '\n', '\n語', '611b2442467c4b5c1b2842620a1b2442386c1b2842'],
  ['611b2440467c4b5c1b284a620a', '日', '日語', '611b2440467c386c4b5c1b284a620a'],
])('ISO-2022-JP shifts as it must in %s, with %j as %j', async (hex, old, typed, expected) =>
  expect(await edited(hex, 'iso-2022-jp', (text) => text.replace(old, typed))).toBe(expected),
);

test.each([
  ['windows-1251', '日'],
  ['shift_jis', '¥'],
  ['shift_jis', '−'],
  ['euc-jp', '‾'],
  ['iso-2022-jp', 'é'],
  ['utf-8', '\ud800'],
])('%s refuses %j, and stores nothing else for it', (encoding, character) =>
  expect(edited('610d', encoding, (text) => text + character)).rejects.toThrow(
    `has no “${character}”, which is on line 2`,
  ),
);

test('converting reads both ways of writing a character, and refuses bytes that it cannot read', async () => {
  expect(await edited('81e08790', 'shift_jis', undefined, 'utf-16be')).toBe('feff22522252');
  expect(await edited('fffe6100', 'utf-16le', undefined, 'utf-8')).toBe('61');
  await expect(edited('610aff', 'utf-8', undefined, 'utf-16le')).rejects.toThrow('Line 2 has bytes');
});

test.each([
  ['a.yml', 'application/x-yaml'],
  ['go.mod', 'audio/x-mod'],
  ['run', 'application/x-shellscript'],
  ['.gitignore', ''],
])('%s, stored as %j, is text', (name, type) => expect(kindOf(name, type)).toBe('text'));
