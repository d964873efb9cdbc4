import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { resultsCsv, resultsJson } from './export-formats.ts';

const rowOf = (note) => ({
  containerId: 'C',
  name: 'a.txt',
  versions: [{ objectId: 'O', size: 2n ** 63n, owner: 'N', values: new Map([['Note', note]]) }],
});

test.each([
  ['=1+1', "'=1+1"],
  ['  @SUM(A1)', "'  @SUM(A1)"],
  ['-2', "'-2"],
  ['\t1', "'\t1"],
  ['say "hi",\nbye', 'say "hi",\nbye'],
])('the value %j stays text in a spreadsheet', (note, cell) =>
  expect(Papa.parse(resultsCsv([rowOf(note)], ['Note']), { header: true }).data[0].Note).toBe(cell),
);

test('JSON carries its format version, and values as they are', () =>
  expect(JSON.parse(resultsJson([rowOf('=1')], ['Note'], 'a', false))).toMatchObject({
    format: 'neofs-explorer-results',
    version: 1,
    complete: false,
    results: [{ size: '9223372036854775808', attributes: { Note: '=1' } }],
  }));

test('an export has every attribute, under a heading that is text and unlike the others', () => {
  const row = rowOf('n');
  row.versions[0].values.set('size', 'XL').set('=cmd', 'x').set('$Object:ROOT', '1').set('__proto__', 'p');
  const [heads, cells] = Papa.parse(resultsCsv([row], ['Note'])).data;
  expect(heads.slice(8)).toEqual(['Note', "'=cmd", '__proto__', 'attribute:size']);
  expect(cells.slice(8)).toEqual(['n', 'x', 'p', 'XL']);
  const [{ attributes }] = JSON.parse(resultsJson([row], [], '', true)).results;
  expect(Object.keys(attributes)).toEqual(['=cmd', 'Note', '__proto__', 'size']);
});
