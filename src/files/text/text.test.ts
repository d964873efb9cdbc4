import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../../neofs/testing/samples.ts';
import { kindOf } from '../kinds.ts';
import { detectEncoding, isText } from './detect.ts';
import { fromEditable, toEditable } from './editable.ts';
import { decodeText } from './encodings.ts';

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
    const editable = toEditable(bytes, encoding);
    expect(editable.text).not.toMatch(/[\r\ufeff]/);
    expect(Buffer.from(await fromEditable(editable.text, editable.format))).toEqual(bytes);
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

test('random bytes are not text', () =>
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 512, maxLength: 512 }), (bytes) => !isText(bytes)),
    { ...SEEDED, unbiased: true },
  ));

test('any mix of line ends and marks survives an edit', () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom('a', '😀', '\r', '\n', '\r\n', '\ufeff') }),
      async (source) => {
        const { text, format } = toEditable(Buffer.from(source), 'utf-8');
        expect(Buffer.from(await fromEditable(`${text}!`, format))).toEqual(Buffer.from(`${source}!`));
      },
    ),
    SEEDED,
  ));

test('a character that the encoding lacks is named', () =>
  expect(fromEditable('да\n日本', { encoding: 'windows-1251', byteOrderMark: false })).rejects.toThrow(
    'has no “日”, which is on line 2',
  ));

test.each([
  ['a.yml', 'application/x-yaml'],
  ['go.mod', 'audio/x-mod'],
  ['run', 'application/x-shellscript'],
  ['.gitignore', ''],
])('%s, stored as %j, is text', (name, type) => expect(kindOf(name, type)).toBe('text'));
