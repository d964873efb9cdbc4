import type { JsonObject } from '@bufbuild/protobuf';
import { InputError } from '../../lib/input.ts';

const HEADING = /^No\s+Operation\s+Action\s+Filters\s+Targets/i;
const ROW = /^(?:\d+\s+(\w+)\s+(\w+))?\s*(.*)$/;
const FILTER = /^([ORS]): (.+?) (==|!=|>=|<=|>|<|NULL)(?: (.*))?$/;
const TARGET = /^(?:([A-Z_]+)(?::\s+|$))?(N\w{33}|[0-9a-f]{66})?$/;
const HEADER_TYPES: Record<string, string> = { O: 'OBJECT', R: 'REQUEST', S: 'SERVICE' };
const MATCHERS: Record<string, string> = {
  '==': 'STRING_EQUAL',
  '!=': 'STRING_NOT_EQUAL',
  '>': 'NUM_GT',
  '>=': 'NUM_GE',
  '<': 'NUM_LT',
  '<=': 'NUM_LE',
  NULL: 'NOT_PRESENT',
};
const MAX_LINE_LENGTH = 2048;

interface PrintedRecord extends JsonObject {
  filters: JsonObject[];
  targets: { role: string; keys: string[] }[];
}

export const isPrintedTable = (text: string): boolean => HEADING.test(text);

/** Splits the last two columns. They are two or more spaces apart, and a target never holds two in a row. */
function cellsOf(rest: string): [filter: string, target: string] {
  if (!/^[ORS]: /.test(rest)) return ['', rest];
  const last = rest.split(/\s{2,}|\t/).at(-1) ?? '';
  return TARGET.test(last) ? [rest.slice(0, -last.length).trim(), last] : [rest, ''];
}

/** Reads an eACL table as `neofs-cli acl extended print` draws it, into readable JSON. The drawing names no container. */
export function readPrintedTable(text: string): JsonObject {
  const records: PrintedRecord[] = [];
  text.split(/\r\n?|\n/).forEach((line, index) => {
    if (index === 0 || !line.trim()) return;
    const unreadable = new InputError(
      `Line ${index + 1} is not a row of an eACL table as neofs-cli prints it.`,
    );
    if (line.length > MAX_LINE_LENGTH) throw unreadable;
    const [, operation, action, rest = ''] = ROW.exec(line.trim()) ?? [];
    if (operation && action) records.push({ operation, action, filters: [], targets: [] });
    const record = records.at(-1);
    const [filterCell, targetCell] = cellsOf(rest);
    const filter = FILTER.exec(filterCell);
    const target = TARGET.exec(targetCell);
    if (!record || !target || (filterCell && !filter)) throw unreadable;
    const [, from = '', key = '', matcher = '', value = ''] = filter ?? [];
    if (filter)
      record.filters.push({
        headerType: HEADER_TYPES[from] ?? 0,
        matchType: MATCHERS[matcher] ?? 0,
        key,
        value,
      });
    const [, role, subject] = target;
    if (role) record.targets.push({ role, keys: [] });
    if (subject) record.targets.at(-1)?.keys.push(subject.startsWith('N') ? subject : `hex:${subject}`);
  });
  return { records };
}
