import { isOwnKey } from '../../../files/facets/tally.ts';
import type { Row } from '../../../files/folder/row.ts';
import { InputError } from '../../../lib/input.ts';

const FIELDS = ['container', 'object', 'path', 'name', 'size', 'date', 'type', 'owner'];
const MAX_CSV_KEYS = 1000;

/** A spreadsheet runs a cell that starts with one of these, also after spaces. */
const FORMULA_START = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

const csvCell = (text: string): string =>
  `"${(FORMULA_START.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

const attributeKeys = ({ versions: [object] }: Row): string[] =>
  [...(object?.values.keys() ?? [])].filter((key) => !key.startsWith('$Object:'));

/** The list's columns, then the other attributes of these rows: people's own first. */
function keysOf(rows: readonly Row[], columns: readonly string[]): string[] {
  const keys = [...new Set(rows.flatMap(attributeKeys))].sort();
  return [...new Set([...columns, ...keys.filter(isOwnKey), ...keys])];
}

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
  const keys = keysOf(rows, columns);
  if (keys.length > MAX_CSV_KEYS)
    throw new InputError(
      `These files have over ${MAX_CSV_KEYS} different attributes, too many for a table. Choose JSON.`,
    );
  const heads = [...FIELDS, ...keys.map((key) => (FIELDS.includes(key) ? `attribute:${key}` : key))];
  const lines = rows.map((row) => {
    const { fields, attributes } = recordOf(row, keys);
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
    const { fields, attributes } = recordOf(row, keysOf([row], columns));
    return { ...fields, attributes: Object.fromEntries(attributes) };
  });
  return `${JSON.stringify({ format: 'neofs-explorer-results', version: 1, query, complete, results }, null, 2)}\n`;
}
