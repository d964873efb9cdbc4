import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isQuickToDraw } from './svg-cost.ts';

const svg = (content: string) =>
  `<?xml version="1.0"?>\r\n<svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`;
const tenfold = (levels: number, href = 'href') =>
  '<rect id="g0"/>' +
  Array.from(
    { length: levels },
    (_, n) => `<g id='g${n + 1}'>${`<use\n${href}="#g${n}"/>`.repeat(10)}</g>`,
  ).join('');

test('a drawing may repeat its shapes, but not a billion times or without end', () => {
  expect(isQuickToDraw(svg(tenfold(3)))).toBe(true);
  expect(isQuickToDraw(svg('<path d="M0 0h1"></path>'.repeat(10_000)))).toBe(true);
  expect(isQuickToDraw(svg(tenfold(9)))).toBe(false);
  expect(isQuickToDraw(svg(tenfold(9, 'xlink:href')))).toBe(false);
  expect(isQuickToDraw(Buffer.from(svg(tenfold(9)), 'utf16le').toString())).toBe(false);
  expect(isQuickToDraw(svg('<g id="a"><use href="#a"/></g>'))).toBe(false);
  expect(isQuickToDraw(svg('<g>'.repeat(100_000)))).toBe(false);
});

test('a short text without references passes, however broken', () => {
  const pieces = fc.array(fc.constantFrom('<', '>', '/', '<g', '</g>', ' id="a"', '"', '<!--', '<use '), {
    maxLength: 60,
  });
  fc.assert(
    fc.property(pieces, (each) => isQuickToDraw(each.join(''))),
    { seed: 1 },
  );
});
