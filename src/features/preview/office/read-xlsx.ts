import { type Cell, type CellValue, dateToSerial, type Sheet } from 'hucre';
import { colToLetter, readXlsx } from 'hucre/xlsx';
import { format } from 'numfmt';
import { utf8 } from '../../../lib/bytes.ts';
import { InputError } from '../../../lib/input.ts';
import { repacked, TOO_MUCH, unpackParts } from './unpack.ts';
import { MAX_COLUMNS, MAX_ROWS, type ShownCell, type ShownSheet, type Workbook } from './workbook.ts';

const MAX_SHEETS = 100;
const MAX_CELLS = 2_000_000;
const MAX_CELL_CHARACTERS = 2000;
const MAX_CHARACTERS = 20_000_000;

const ROW = /<(?:\w{1,20}:)?row [^<>]{0,200}?\br="(\d+)"/g;
const CELL_PAST_Z = /<(?:\w{1,20}:)?c [^<>]{0,50}?\br="([A-Z]{2,3})\d+"[^<>/]{0,200}>/g;
const VALUE = /<(?:\w{1,20}:)?(?:v|is|f)>/;
const LAST_COLUMN = colToLetter(MAX_COLUMNS - 1);

/** Takes the rows past the limit out of a sheet's XML, since the library would parse them all to skip them. */
function shortened(xml: string): { xml: string; isCut: boolean } {
  let kept = xml;
  let isCut = false;
  for (const { 1: row, index } of xml.matchAll(ROW)) {
    if (Number(row) <= MAX_ROWS) continue;
    const end = xml.lastIndexOf('</', xml.lastIndexOf('sheetData>'));
    isCut = VALUE.test(xml.slice(index, end));
    kept = xml.slice(0, index) + xml.slice(end);
    break;
  }
  for (const [, column = ''] of kept.matchAll(CELL_PAST_Z))
    isCut ||= column.length > LAST_COLUMN.length || column > LAST_COLUMN;
  return { xml: kept, isCut };
}

function textOf(value: CellValue, cell: Cell | undefined, is1904: boolean): string {
  // Programs that write workbooks leave the sums to whatever opens them.
  if (value === null) return cell?.formula ? `=${cell.formula}` : '';
  if (typeof value === 'string') return value;
  const pattern = cell?.style?.numFmt ?? (value instanceof Date ? 'yyyy-mm-dd' : 'General');
  // A length of time, as in `[h]:mm`, counts from no date.
  const number = value instanceof Date ? dateToSerial(value, is1904 && /\[[hms]+\]/i.test(pattern)) : value;
  return format(pattern, number, { throws: false, invalid: String(number) });
}

function shownSheet(
  { name, rows, cells, merges = [], columns, rowDefs, view }: Sheet,
  is1904: boolean,
): ShownSheet {
  const spans = new Map(merges.map((merge) => [`${merge.startRow},${merge.startCol}`, merge.endCol]));
  const filled = rows.map((values, row) =>
    values.map((value, column): ShownCell | undefined => {
      const cell = cells?.get(`${row},${column}`);
      const text = textOf(value, cell, is1904);
      if (!text) return undefined;
      return {
        text: text.length > MAX_CELL_CHARACTERS ? `${text.slice(0, MAX_CELL_CHARACTERS)}…` : text,
        isNumber: typeof value === 'number' || value instanceof Date,
        isBold: cell?.style?.font?.bold,
        lastColumn: spans.get(`${row},${column}`),
      };
    }),
  );
  const width = Math.max(0, ...filled.map((row) => row.findLastIndex(Boolean) + 1));
  return {
    name,
    isRightToLeft: view?.rightToLeft,
    columns: Array.from({ length: width }, (_, index) => ({ index, letter: colToLetter(index) })).filter(
      ({ index }) => !columns?.[index]?.hidden,
    ),
    rows: filled
      .slice(0, filled.findLastIndex((row) => row.some(Boolean)) + 1)
      .map((row, index) => ({ number: index + 1, cells: row }))
      .filter(({ number }) => !rowDefs?.get(number - 1)?.hidden),
  };
}

/** The visible sheets of an Excel workbook, with each value as the text that its format gives. */
export async function readWorkbook(bytes: Uint8Array): Promise<Workbook> {
  const parts = await unpackParts(bytes);
  let isCut = false;
  for (const [name, part] of parts) {
    if (!/worksheets\/[^/]+\.xml$/.test(name)) continue;
    const sheet = shortened(new TextDecoder().decode(part));
    isCut ||= sheet.isCut;
    parts.set(name, utf8(sheet.xml));
  }
  let count = 0;
  const { sheets, dateSystem } = await readXlsx(repacked(parts), {
    readStyles: true,
    range: `A1:${LAST_COLUMN}${MAX_ROWS}`,
    sheets({ hidden, veryHidden }) {
      if (++count > MAX_SHEETS) throw new InputError(TOO_MUCH);
      return !hidden && !veryHidden;
    },
  });
  if (sheets.reduce((sum, { rows }) => sum + rows.length * (rows[0]?.length ?? 0), 0) > MAX_CELLS)
    throw new InputError(TOO_MUCH);
  const shown = sheets.map((sheet) => shownSheet(sheet, dateSystem === '1904'));
  const cells = shown.flatMap(({ rows }) => rows.flatMap((row) => row.cells));
  if (cells.reduce((sum, cell) => sum + (cell?.text.length ?? 0), 0) > MAX_CHARACTERS)
    throw new InputError(TOO_MUCH);
  return { sheets: shown, isCut };
}
