import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namePieces } from './name-pieces.ts';

test.each([
  [
    'Household insurance policy renewal 2025 part 1.pdf',
    'Household insurance policy renewal 2025 ',
    'part 1',
    '.pdf',
  ],
  ['a.txt', 'a', '', '.txt'],
  ['.gitignore', '.gitignore', '', ''],
  ['Minutes of the board, 2025-03', 'Minutes of the board, 2', '025-03', ''],
  ['Holiday with all of us 👨‍👩‍👧‍👦.jpg', 'Holiday with all of us ', '👨‍👩‍👧‍👦', '.jpg'],
  ['تقرير 2025.txt', 'تقرير', ' 2025', '.txt'],
  ['التقريرالسنويالكامل.pdf', 'التقريرالسنويالكامل', '', '.pdf'],
  ['Report שלום עולם.md', 'Report שלום עולם', '', '.md'],
])('the pieces of %s', (name, start, end, extension) => {
  expect(namePieces(name)).toEqual({ start, end, extension });
});

test('the pieces make the name, and none is half a character', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', maxLength: 30 }), (name) => {
      const pieces = Object.values(namePieces(name));
      expect(pieces.join('')).toBe(name);
      expect(pieces.every((piece) => piece.isWellFormed())).toBe(true);
    }),
    { seed: 1 },
  );
});
