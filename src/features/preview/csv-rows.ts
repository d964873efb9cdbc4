/** In the order in which they win a tie: data often holds commas, and seldom tabs. */
export const SEPARATORS = new Map([
  ['\t', 'Tabs'],
  [';', 'Semicolons'],
  ['|', 'Bars'],
  [',', 'Commas'],
]);
const SAMPLE_CHARACTERS = 16 * 1024;
const MAX_TITLE_LINES = 5;

export interface Sheet {
  separator: string;
  /** Another separator fits as well. */
  ambiguous: boolean;
  /** Lines above the table. */
  titles: string[];
  rows: string[][];
}

/** RFC 4180, except that a quote which does not enclose a whole cell is a character like any other. */
function split(text: string, separator: string): { rows: string[][]; strayQuotes: number } {
  const end = `\\u{${separator.charCodeAt(0).toString(16)}}`;
  const cell = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${end}\\n]*))(${end}|\\n|$)`, 'uy');
  const rows: string[][] = [];
  let row: string[] = [];
  let strayQuotes = 0;
  for (let more = true; more;) {
    const [, quoted, plain = '', after] = cell.exec(text) ?? [];
    row.push(quoted?.replaceAll('""', '"') ?? plain);
    if (plain.includes('"')) strayQuotes++;
    if (after === separator) continue;
    if (row.some((each) => each.trim())) rows.push(row);
    row = [];
    more = after === '\n';
  }
  return { rows, strayQuotes };
}

/** The share of rows that have the most usual number of cells, less a little for quotes that enclose no cell. */
function fitOf(sample: string, separator: string): number {
  const { rows, strayQuotes } = split(sample, separator);
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const usual = Math.max(0, ...counts.values());
  return usual * 2 < rows.length || usual === 0 ? 0 : usual / rows.length - (strayQuotes > 0 ? 0.01 : 0);
}

const filledCells = (row: readonly string[]): number => row.filter((cell) => cell.trim()).length;

/** Reads a CSV file by the `chosen` separator, Excel's `sep=` line or a guess. A cut last row is left out. */
export function readSheet(source: string, whole: boolean, chosen?: string): Sheet {
  const lines = source.replace(/\r\n?/g, '\n');
  const [hint = '', stated] = /^"?sep=(.)"?\n/i.exec(lines) ?? [];
  const text = lines.slice(hint.length);
  const [best, second] = [...SEPARATORS.keys()]
    .map((separator) => ({ separator, fit: fitOf(text.slice(0, SAMPLE_CHARACTERS), separator) }))
    .filter(({ fit }) => fit > 0)
    .sort((a, b) => b.fit - a.fit);
  const separator = chosen ?? stated ?? best?.separator ?? ',';
  const rows = split(text, separator).rows.slice(0, whole ? undefined : -1);
  const headAt = rows.findIndex((row) => filledCells(row) > 1 || !row[0]?.trim());
  const titles = rows.splice(0, best && headAt <= MAX_TITLE_LINES ? headAt : 0).map(([title = '']) => title);
  return {
    separator,
    ambiguous: !chosen && !stated && second !== undefined && second.fit === best?.fit,
    titles,
    rows,
  };
}
