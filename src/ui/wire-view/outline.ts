import type { DescField } from '@bufbuild/protobuf';
import { defaultsLeftOut } from '../../inspect/wire/departures.ts';
import type { Dissection, WireField, WireMessage } from '../../inspect/wire/dissect.ts';
import type { Span } from '../../inspect/wire/scan.ts';
import { summaryOf } from '../../inspect/wire/values.ts';

/** A long message is drawn this many fields at a time. */
export const PAGE_FIELDS = 100;
const ROWS_AT_FIRST = 150;
const ROWS_WHEN_EXPANDED = 1000;

export type Row = { key: string; depth: number } &
  /** `path` is such as `body.result[0].id`. It is unset inside a field that the schema does not know. */
  (
    | { kind: 'field'; field: WireField; label: string; path?: string; open?: boolean }
    | { kind: 'default'; desc: DescField; path?: string }
    | { kind: 'more'; message: WireMessage; left: number }
  );

/** The open messages, each with the number of its fields that are drawn. */
export type Opened = ReadonlyMap<WireMessage, number>;

/** Outer messages go first, so that the budget is not spent on the depths of the first field. */
function openWithin(root: WireMessage, budget: number, wanted: (field: WireField) => boolean): Opened {
  const opened = new Map([[root, PAGE_FIELDS]]);
  let rows = Math.min(root.fields.length, PAGE_FIELDS);
  for (const message of opened.keys()) {
    for (const field of message.fields.slice(0, PAGE_FIELDS)) {
      if (!field.message || rows >= budget || !wanted(field)) continue;
      opened.set(field.message, PAGE_FIELDS);
      rows += Math.min(field.message.fields.length, PAGE_FIELDS);
    }
  }
  return opened;
}

export const everythingOpened = (root: WireMessage): Opened =>
  openWithin(root, ROWS_WHEN_EXPANDED, () => true);
export const nothingOpened = (root: WireMessage): Opened => new Map([[root, PAGE_FIELDS]]);

/** Fields with a one-line summary, and the verification header, start closed unless they depart from the stable encoding. */
export function openedAtFirst({ bytes, root }: Dissection, departing: readonly Span[]): Opened {
  return openWithin(root, ROWS_AT_FIRST, ({ desc, message, valueStart, end }) => {
    if (departing.some(({ start }) => start >= valueStart && start < end)) return true;
    return desc?.name !== 'verify_header' && !(message && summaryOf(bytes, message));
  });
}

export const fieldLabel = ({ desc, number }: WireField): string => desc?.name ?? `field ${number}`;

export function rowsOf(root: WireMessage, opened: Opened, defaults: boolean): Row[] {
  const rows: Row[] = [];
  function add(message: WireMessage, depth: number, parentKey: string, stem?: string): void {
    const pathTo = (name: string): string | undefined => (stem === undefined ? undefined : stem + name);
    const shown = opened.get(message) ?? 0;
    const counts = new Map<number, number>();
    for (const field of message.fields.slice(0, shown)) {
      const index = counts.get(field.number) ?? 0;
      counts.set(field.number, index + 1);
      const label = fieldLabel(field) + (field.desc?.fieldKind === 'list' ? `[${index}]` : '');
      const open = field.message && opened.has(field.message);
      const path = field.desc && pathTo(label);
      rows.push({ kind: 'field', key: String(field.start), depth, field, label, path, open });
      if (field.message && open)
        add(field.message, depth + 1, String(field.start), field.desc?.message && path && `${path}.`);
    }
    const left = message.fields.length - shown;
    if (left > 0) rows.push({ kind: 'more', key: `${parentKey}-more`, depth, message, left });
    for (const desc of defaults ? defaultsLeftOut(message) : [])
      rows.push({ kind: 'default', key: `${parentKey}-${desc.name}`, depth, desc, path: pathTo(desc.name) });
  }
  add(root, 0, 'root', '');
  return rows;
}

/** The fields that hold a byte, from the outermost in. */
export function fieldsAt(message: WireMessage | undefined, offset: number): WireField[] {
  const field = message?.fields.find(({ start, end }) => start <= offset && offset < end);
  return field ? [field, ...fieldsAt(field.message, offset)] : [];
}
