import type { Row } from '../../../files/folder/row.ts';
import type { Sort } from '../../../files/order.ts';
import { formatDate, formatSize } from '../../../ui/format.ts';

/** A column to the right of the name. */
export interface Column {
  title: string;
  /** Of the header and of each cell. It must set a width. */
  className: string;
  /** Set where a click on the header sorts. */
  sortKey?: Sort['key'];
  text: (row: Row) => string;
}

const attribute = (key: string): Column => ({
  title: key,
  className: 'w-32 truncate pr-3',
  sortKey: `@${key}`,
  text: ({ versions: [newest] }) => newest?.values.get(key) ?? '',
});

const SIZE: Column = {
  title: 'Size',
  className: 'w-20 text-right text-muted tabular-nums @max-sm:w-14 @max-sm:text-xs',
  sortKey: 'size',
  text({ versions: [newest], totals }) {
    const size = newest?.size ?? totals?.current;
    return size === undefined ? '' : formatSize(size);
  },
};

const date = (title: string, field: 'modified' | 'timestamp'): Column => ({
  title,
  className: 'w-52 truncate pl-6 text-muted @max-xl:hidden',
  sortKey: 'date',
  text: ({ versions: [newest] }) => (newest?.[field] === undefined ? '' : formatDate(newest[field])),
});

/** The columns of every file list, from left to right, with the attributes that the person chose. */
export const tableColumns = (attributes: readonly string[], fixedOrder: Sort | undefined): Column[] => [
  ...attributes.map(attribute),
  SIZE,
  fixedOrder?.key === 'stored' ? date('Added or changed', 'timestamp') : date('Date', 'modified'),
];
