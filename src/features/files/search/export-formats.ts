import type { Row } from '../../../files/folder/row.ts';

/** A spreadsheet runs a cell that starts with one of these, also after spaces. */
const FORMULA_START = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

const csvCell = (text: string): string =>
  `"${(FORMULA_START.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

function recordOf(
  { containerId, kind, name, path = '', versions: [object] }: Row,
  columns: readonly string[],
) {
  const date = new Date(object?.timestamp ?? NaN);
  return {
    fields: {
      container: containerId,
      object: object?.objectId ?? '',
      path: object?.values.get('FilePath') ?? (kind === 'folder' ? `/${path}` : ''),
      name,
      size: String(object?.size ?? ''),
      date: Number.isNaN(date.getTime()) ? '' : date.toISOString(),
      type: object?.contentType ?? '',
      owner: object?.owner ?? '',
    },
    attributes: columns.map((key) => [key, object?.values.get(key)] as const),
  };
}

/** With a byte-order mark, without which Excel misreads other scripts. */
export function resultsCsv(rows: readonly Row[], columns: readonly string[]): string {
  const heads = ['container', 'object', 'path', 'name', 'size', 'date', 'type', 'owner', ...columns];
  const lines = rows.map((row) => {
    const { fields, attributes } = recordOf(row, columns);
    return [...Object.values(fields), ...attributes.map(([, value]) => value ?? '')];
  });
  return `\ufeff${[heads, ...lines].map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('')}`;
}

export function resultsJson(
  rows: readonly Row[],
  columns: readonly string[],
  query: string,
  complete: boolean,
): string {
  const results = rows.map((row) => {
    const { fields, attributes } = recordOf(row, columns);
    return { ...fields, attributes: Object.fromEntries(attributes) };
  });
  return `${JSON.stringify({ format: 'neofs-explorer-results', version: 1, query, complete, results }, null, 2)}\n`;
}
