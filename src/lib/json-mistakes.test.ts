import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tryOrUndefined } from './input.ts';
import { syntaxMistake } from './json-mistakes.ts';

const GOOD = '{\n  "name": "secret",\n  "list": [\n    1,\n    2\n  ],\n  "last": true\n}\n';

test.each([
  ['true', 'true,', /^Line 7, column 15: Nothing follows this comma/],
  ['2', '2,', /^Line 5, column 6: Nothing follows this comma/],
  ['"secret",', '"secret"', /^Line 2, column 19: A comma is missing/],
  ['"secret"', '“secret”', /^Line 2.*curly quotes/],
  ['"secret"', '"secret”', /^Line 2.*curly quotes/],
  ['"secret"', "'secret'", /^Line 2.*single quotes/],
  ['"secret"', '"secret', /^Line 2.*closing quote is missing/],
  ['"secret"', '"C:\\secret"', /^Line 2.*backslash/],
  ['"last"', 'last', /^Line 7.*without double quotes/],
  ['"last":', '"last"', /^Line 7.*colon is missing/],
  [' true', '\u00a0true', /^Line 7.*U\+00A0/],
  ['1,', '1, // one', /^Line 4.*comments/],
  ['  ],', '  },', /^Line 6.*closes nothing/],
  ['\n}', '', /^Line 7.*closing bracket is missing/],
  ['\n}', '\n}}', /^Line 8.*one too many/],
])('%j written as %j is named, with no value quoted', (right, wrong, cause) => {
  for (const end of ['\n', '\r\n', '\r']) {
    const message = syntaxMistake(GOOD.replace(right, wrong).replaceAll('\n', end));
    expect(message).toMatch(cause);
    expect(message).not.toContain('secret');
  }
});

test('whatever the engine refuses gets a line', () => {
  const edits = fc.tuple(fc.nat(GOOD.length), fc.nat(3), fc.constantFrom(...'{}[],:"\\x0- \t\u200b', ''));
  const property = fc.property(edits, ([at, length, put]) => {
    const text = GOOD.slice(0, at) + put + GOOD.slice(at + length);
    fc.pre(tryOrUndefined(() => JSON.parse(text)) === undefined);
    expect(syntaxMistake(text)).toMatch(/^Line \d, column \d+: [A-Z]/);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
