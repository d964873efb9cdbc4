import { expect, test } from 'vitest';
import { decodeTextFile } from './input.ts';

const TEXT = '{"label":"отчёт"}\r\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
])('%s gives the same text', (_, bytes) => {
  expect(decodeTextFile(bytes)).toBe('{"label":"отчёт"}\n');
});

test('a legacy code page is refused rather than guessed', () => {
  expect(() => decodeTextFile(Buffer.from('caf\xe9 au lait', 'latin1'))).toThrow(/Save it as UTF-8/);
});
