import { type ReactNode, useState } from 'react';
import { cx } from '../../../ui/cx.ts';
import { formatNumber } from '../../../ui/format.ts';
import { usePaged } from '../../../ui/pager.tsx';
import { Tabs } from '../../../ui/tabs.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { Frame, Pending } from '../frame.tsx';
import type { ViewProps } from '../use-bytes.ts';
import { useOffice } from './use-office.ts';
import { MAX_COLUMNS, MAX_ROWS, type ShownSheet } from './workbook.ts';

const ROWS_PER_PAGE = 200;
const MARGIN = 'sticky bg-canvas px-2 py-1 text-center font-normal text-muted';

function cellsOf({ cells }: ShownSheet['rows'][number], columns: ShownSheet['columns']): ReactNode {
  let mergedUpTo = -1;
  return columns.map(({ index }) => {
    if (index <= mergedUpTo) return null;
    const cell = cells[index];
    mergedUpTo = cell?.lastColumn ?? index;
    const span =
      mergedUpTo > index
        ? columns.filter((each) => each.index >= index && each.index <= mergedUpTo).length
        : 1;
    return (
      <td key={index} colSpan={span} className="min-w-20 px-2 py-1 align-top">
        {cell && (
          <div
            dir="auto"
            className={cx(
              'w-max max-w-96 min-w-full whitespace-pre-wrap wrap-break-word',
              cell.isNumber && 'text-right tabular-nums',
              cell.isBold && 'font-semibold',
            )}
          >
            {cell.text}
          </div>
        )}
      </td>
    );
  });
}

function Grid({ name, columns, rows, isRightToLeft }: ShownSheet): ReactNode {
  if (rows.length === 0) return <p className="py-10 text-center text-muted">This sheet is empty.</p>;
  return (
    <table
      aria-label={name}
      dir={isRightToLeft ? 'rtl' : 'ltr'}
      className="border-separate border-spacing-0 text-[13px] [&_:is(td,th)]:border-e [&_:is(td,th)]:border-b"
    >
      <thead>
        <tr>
          <td className={`${MARGIN} start-0 top-0 z-20`} />
          {columns.map(({ letter }) => (
            <th key={letter} scope="col" className={`${MARGIN} top-0 z-10`}>
              {letter}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.number}>
            <th scope="row" className={`${MARGIN} start-0 tabular-nums`}>
              {row.number}
            </th>
            {cellsOf(row, columns)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export default function WorkbookView(view: ViewProps): ReactNode {
  const { content, ...pending } = useOffice(view.head, 'xlsx');
  const [chosen, choose] = useState('0');
  const sheet = content?.sheets[Number(chosen)] ?? { name: '', columns: [], rows: [] };
  const [rows, pager] = usePaged(sheet.rows, ROWS_PER_PAGE, 'rows', chosen);
  if (!content) return <Pending view={view} {...pending} />;
  const tabs = content.sheets.map(({ name }, index) => ({
    id: String(index),
    label: <VisibleText text={name} />,
  }));
  return (
    <Frame
      view={view}
      scrollKey={`${chosen} ${rows[0]?.number}`}
      bar={
        <div className="border-t [&>*>*]:border-b-0">
          <Tabs label="Sheets" tabs={tabs} value={chosen} onChange={choose} className="sr-only">
            {sheet.name}
          </Tabs>
        </div>
      }
      tools={
        <>
          {content.isCut && (
            <p>
              Only the first {formatNumber(MAX_ROWS)} rows and {MAX_COLUMNS} columns of a sheet are shown.
            </p>
          )}
          {pager}
        </>
      }
    >
      <Grid {...sheet} rows={rows} />
    </Frame>
  );
}
