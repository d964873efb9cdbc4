import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listedObject } from '../entries.ts';
import { objectRow, sortRows } from '../folder/row.ts';
import { parseSort } from '../order.ts';
import { withDecimalBounds } from '../query/compare.ts';
import { parseSearch } from '../query/filters.ts';
import { parseTerms, printQuery } from '../query/syntax.ts';
import { completionsOf } from './complete.ts';
import { facetOf } from './facet.ts';
import { nearMissOf } from './near-miss.ts';
import { hasDecimals, matching } from './tally.ts';

const filesOf = (all) =>
  all.map((values, n) => listedObject({ objectId: String(n), values: new Map(Object.entries(values)) }));
const withValues = (values, key = 'K') => filesOf(values.map((value) => (value ? { [key]: value } : {})));
const choicesOf = (values, key = 'K') =>
  facetOf(withValues(values, key), key).choices.map(
    ({ conditions, count }) => `${printQuery(conditions)}: ${count}`,
  );

test.each([
  [
    ['b', 'a b', 'b'],
    ['K=b: 2', 'K="a b": 1'],
  ],
  [
    ['9', '10', '9'],
    ['K=10: 1', 'K=9: 2'],
  ],
  [
    ['1', '2', '3', '11', '12', '13', '55', 'n/a'],
    ['K>=0 K<10: 3', 'K>=10 K<20: 3', 'K>=50 K<60: 1', 'K=n/a: 1'],
  ],
  [
    ['2025-12-31', '2026-01-01T08:00'],
    ['K>=2026-01-01 K<2027-01-01: 1', 'K>=2025-01-01 K<2026-01-01: 1'],
  ],
  [
    ['2026-11-30', '2026-12-01'],
    ['K>=2026-12-01 K<2027-01-01: 1', 'K>=2026-11-01 K<2026-12-01: 1'],
  ],
  [['x'.repeat(9000), 'x'.repeat(9001)], [`K^=${'x'.repeat(200)}: 2`]],
])('facet %# has its values or ranges', (values, choices) => expect(choicesOf(values)).toEqual(choices));

test('each count is what its conditions find', () => {
  const numbers = fc.integer({ min: -1e6, max: 1e9 }).map(String);
  const decimals = fc.integer({ min: -500, max: 5000 }).map((n) => String(n / 100));
  const dates = fc
    .date({ min: new Date(1.7e12), max: new Date(1.75e12), noInvalidDate: true })
    .map((date) => date.toISOString());
  const lists = [numbers, decimals, dates, fc.string({ unit: 'grapheme' })].map((each) =>
    fc.array(each, { size: 'medium' }),
  );
  fc.assert(
    fc.property(fc.oneof(...lists), (values) => {
      const files = withValues(values.filter((value) => !value.includes('\0')));
      const { choices, absent } = facetOf(files, 'K');
      const all = [...choices, ...(absent ? [absent] : [])];
      expect(all.reduce((sum, { count }) => sum + count, 0)).toBe(files.length);
      for (const { conditions, count } of all) {
        const filters = withDecimalBounds(parseSearch(printQuery(conditions)).filters, (key) =>
          hasDecimals(files, key),
        );
        expect(matching(files, { words: [], filters })).toHaveLength(count);
      }
    }),
    { seed: 28, numRuns: 50 },
  );
});

const FILES = filesOf([
  { FileName: 'a', Place: 'Alps', Rating: '5', By: 'Zoë' },
  { FileName: 'b', Place: 'Alps', Rating: '3', By: 'Jose\u0301' },
  { FileName: 'c', Place: 'New York ', Rating: '1', 'Shot on': 'Film 400' },
]);

test.each([
  ['Place=alps', 'Place=Alps', 'case'],
  ['place=alps Rating>3', 'Place=Alps Rating>3', 'case'],
  ['rating>=4', 'Rating>=4', 'case'],
  ['Size>10', 'size>10', 'case'],
  ['By=Zoe', 'By=Zoë', 'accents'],
  ['By=Jos\u00e9', 'By=Jose\u0301', 'form'],
  ['Place="New York"', 'Place="New York "', 'spaces'],
  ['Place=Apls', 'Place=Alps', 'spelling'],
  ['Palce=Alps', 'Place=Alps', 'spelling'],
  ['Place^=al', 'Place^=Al', 'case'],
  ['alps', 'Place=Alps', 'elsewhere'],
  ['City=Alps', 'Place=Alps', 'elsewhere'],
  ['Place=Alps Rating<2', 'Place=Alps', 'fewer'],
  ['Place=Sahara', undefined, undefined],
  ['Rating=4', undefined, undefined],
  ['By=5', undefined, undefined],
  ['"Shot on"="Film 800"', undefined, undefined],
])('the near miss of %s is %s', (typed, meant, reason) => {
  const miss = nearMissOf(FILES, parseTerms(typed));
  expect([miss && printQuery(miss.terms), miss?.reason]).toEqual([meant, reason]);
});

test.each([
  ['sho', ['"Shot on"=']],
  ['scan al', ['scan Place=Alps']],
  ['Place=', ['Place=Alps', 'Place="New York "']],
  ['place=Alps', ['Place=Alps']],
  ['Place="new y', ['Place="New York "']],
  ['Rating>', ['Rating>1', 'Rating>3', 'Rating>5']],
  ['!b', ['!By']],
  ['Place=Alps', []],
  ['al ', []],
  ['=', []],
])('%s completes to %j', (typed, texts) =>
  expect(completionsOf(FILES, typed).map(({ text }) => text)).toEqual(texts),
);

test('no text makes completion throw', () =>
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'Place=!^<>"“\\ \0al') }), (text) => {
      expect(completionsOf(FILES, text).length).toBeLessThanOrEqual(8);
    }),
    { seed: 28 },
  ));

test('an attribute sorts numbers as numbers, then text, and files without it last', () => {
  const rows = withValues(['', 'b', '10', '-2', '9.25', '9.5', '-10']).map((object) =>
    objectRow('C', object),
  );
  const sorted = (sort) => sortRows(rows, parseSort(sort)).map(({ versions }) => versions[0].values.get('K'));
  expect(sorted('@K')).toEqual(['-10', '-2', '9.25', '9.5', '10', 'b', undefined]);
  expect(sorted('-@K')).toEqual(['b', '10', '9.5', '9.25', '-2', '-10', undefined]);
});
