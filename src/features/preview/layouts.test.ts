import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { SEEDED } from '../../neofs/testing/samples.ts';
import { readSheet } from './csv-rows.ts';
import { indentJson } from './layouts.ts';
import { linkedPath } from './linked-path.ts';

test.each([
  'a,b\n1,"x;\ny"\n',
  'a;b\r\n1;"x;\r\ny"\r\n\r\n',
  'sep=|\r\na|b\r\n1|"x;\ny"',
  'a\tb\r1\t"x;\ny"',
  'a,b\n1, "x;\ny"',
])('reads the CSV %j', (text) =>
  expect(readSheet(text, true).rows).toEqual([
    ['a', 'b'],
    ['1', 'x;\ny'],
  ]),
);

test('decimal commas do not split a cell, and the doubt is named', () => {
  const { rows, ambiguous } = readSheet(
    'Item;Weight, kg;Price, EUR\nTea;0,25;12,50\nCoffee;1,00;30,00\n',
    true,
  );
  expect([rows[1], ambiguous]).toEqual([['Tea', '0,25', '12,50'], true]);
});

test('a stray quote stays in its cell', () =>
  expect(readSheet('item,size\n"Pro" monitor,27"\ncable,2\n"mouse,1\n', true).rows).toEqual([
    ['item', 'size'],
    ['"Pro" monitor', '27"'],
    ['cable', '2'],
    ['"mouse', '1'],
  ]));

test.each(['Sales for March\n', 'Sales for March;\n;\n'])('the title %j stands above the table', (title) => {
  const { titles, rows } = readSheet(`${title}item;price\ntea;12\ncoffee;30\n`, true);
  expect([titles, rows[0]]).toEqual([['Sales for March'], ['item', 'price']]);
});

test('one column stays one', () => expect(readSheet('name\nAnn\nBo, Jr\nCy\n', true).rows).toHaveLength(4));

test('a row that the preview cut is left out', () =>
  expect(readSheet('a,b\n1,2\n3,', false).rows).toHaveLength(2));

test('reads what another library writes', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', ',', ';', '"', '\n', ' ') }).map((text) => `${text}x`);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(cell, cell), { minLength: 1 }),
      fc.constantFrom(',', ';', '\t'),
      (rows, delimiter) => {
        expect(readSheet(Papa.unparse(rows, { delimiter }), true, delimiter).rows).toEqual(rows);
      },
    ),
    SEEDED,
  );
});

test('JSON is laid out as JSON.stringify does it, cut anywhere, and large numbers stay exact', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(), (value, cut) => {
      const text = JSON.stringify(value);
      expect(indentJson(text, true)).toBe(JSON.stringify(value, null, 2));
      expect(indentJson(text.slice(0, cut % text.length), false)).toBeDefined();
    }),
    SEEDED,
  );
  expect(indentJson('[18446744073709551615]', true)).toContain('18446744073709551615');
});

test.each(['{\n  // the port\n  "port": 8080\n}', '{"a":1}\n{"a":2}', '12\n34', "{a: 'b c'}", '["a\nb"]'])(
  '%j is left as it is',
  (text) => expect(indentJson(text, true)).toBeUndefined(),
);

test.each([
  ['img/dot.png', 'docs/img/dot.png'],
  ['./a%20b.md#top', 'docs/a b.md'],
  ['../../100%.md', '100%.md'],
  ['/top.md?raw=1', 'top.md'],
  ['sub/', 'docs/sub/'],
  ['..', ''],
  ['//elsewhere.test/a.png', undefined],
  ['https://elsewhere.test/', undefined],
  ['#top', undefined],
])('from docs/, %s leads to %j', (href, path) => expect(linkedPath('docs/', href)).toBe(path));
