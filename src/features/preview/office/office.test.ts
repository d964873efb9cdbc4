import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { claiming, sample } from '../testing/samples.ts';
import { readDocx } from './read-docx.ts';
import { readWorkbook } from './read-xlsx.ts';

const withParts = (name: string, parts: Record<string, Uint8Array>) =>
  zipSync({ ...unzipSync(sample(name)), ...parts });
const textsOf = ({ rows }) => rows.map(({ cells }) => cells.filter(Boolean).map(({ text }) => text));

test('a document keeps its structure, and nothing in it runs or loads', async () => {
  const styleMap = strToU8('p => iframe\nb => script');
  const html = await readDocx(withParts('letter.docx', { 'mammoth/style-map': styleMap }));
  expect(html).toContain('<strong>950 euros</strong> a month. &lt;script&gt;');
  expect(html).toContain('<p dir="auto" class="center">Signed in Porto</p>');
  expect(html).toContain('<li dir="auto">Keys</li>');
  expect(html.match(/href="[^"]*"/g)).toEqual(['href="https://agency.test/terms"']);
  expect(html.match(/src="[^,"]*/g)).toEqual(['src="data:image/png;base64']);
  expect(html).not.toMatch(/<(script|iframe)/);
});

test('cells read as their formats say, and what is hidden stays so', async () => {
  const { sheets, isCut } = await readWorkbook(sample('budget.xlsx'));
  expect(sheets.map(({ name }) => name)).toEqual(['Budget', 'Notes', 'Empty']);
  expect(Object.fromEntries(textsOf(sheets[0]))).toStrictEqual({
    'Spring costs': undefined,
    Rent: '1,234.50 €',
    Share: '25.6%',
    Due: '1 Mar 2025',
    Worked: '26:05',
    Sum: '0.3',
    Code: '00042',
    Paid: 'TRUE',
    Total: '=B2*2',
    '<b>x</b>': 'שלום, PDF חדש.',
  });
  expect(isCut).toBe(false);
});

test.each([
  ['far.xlsx', ['2025-03-01', '26:00:00', 'last']],
  ['wide.xlsx', ['near']],
])('%s is cut at the limits, and says so', async (name, texts) => {
  const { sheets, isCut } = await readWorkbook(sample(name));
  expect(textsOf(sheets[0]).flat()).toEqual(texts);
  expect(isCut).toBe(true);
});

test.each([
  ['letter.docx', readDocx],
  ['budget.xlsx', readWorkbook],
])('%s is refused when it is cut, locked, too large or lies about its size', async (name, read) => {
  const padded = withParts(name, { 'padding.bin': new Uint8Array(1_000_000) });
  await expect(read(claiming(padded, 'padding.bin', 200 * 2 ** 20))).rejects.toThrow('more than 128 MiB');
  await expect(read(claiming(padded, 'padding.bin', 10))).rejects.toThrow('damaged');
  await expect(read(sample(name).subarray(0, 3000))).rejects.toThrow('damaged');
  await expect(read(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).rejects.toThrow('password');
});

test('a document with more text than a page can lay out is refused', async () => {
  const xml = strFromU8(unzipSync(sample('letter.docx'))['word/document.xml']);
  const long = strToU8(xml.replace('Signed in Porto', 'word '.repeat(500_000)));
  await expect(readDocx(withParts('letter.docx', { 'word/document.xml': long }))).rejects.toThrow('too much');
});
