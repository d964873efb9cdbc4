import type { ReactNode } from 'react';
import { usePaged } from '../../ui/pager.tsx';
import type { Sheet } from './csv-rows.ts';

const ROWS_PER_PAGE = 200;
const MAX_COLUMNS = 100;

export function CsvTable({ sheet: { titles, rows: all } }: { sheet: Sheet }): ReactNode {
  const [heads = [], ...rows] = all;
  const [shown, pager] = usePaged(rows, ROWS_PER_PAGE, 'rows');
  const width = Math.max(heads.length, ...shown.map(({ length }) => length));
  return (
    <>
      <table className="data-table text-xs">
        {titles.length > 0 && (
          <caption className="px-3 py-2 text-start font-medium whitespace-pre-wrap [unicode-bidi:plaintext]">
            {titles.join('\n')}
          </caption>
        )}
        <thead className="sticky top-0">
          <tr>
            {Array.from({ length: Math.min(width, MAX_COLUMNS) }, (_, index) => (
              <th key={index} dir="auto" className="text-start">
                {heads[index] || `Column ${index + 1}`}
              </th>
            ))}
            {width > MAX_COLUMNS && <th>More are in the source</th>}
          </tr>
        </thead>
        <tbody className="whitespace-pre-line">
          {shown.map((row, index) => (
            <tr key={index}>
              {row.slice(0, MAX_COLUMNS).map((cell, column) => (
                <td key={column} dir="auto" className="text-start">
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {pager}
    </>
  );
}
