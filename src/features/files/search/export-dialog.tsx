import { type ReactNode, useEffect, useState } from 'react';
import { rowsWithHeaders } from '../../../files/facets/headers.ts';
import type { Step } from '../../../files/folder/node-results.ts';
import type { Row } from '../../../files/folder/row.ts';
import { useClientFor } from '../../../shared/container/open-container.tsx';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { Checkbox, Choices } from '../../../ui/field.tsx';
import { formatCount } from '../../../ui/format.ts';
import { Spinner } from '../../../ui/progress.tsx';
import { saveFile } from '../../../ui/save-file.ts';
import { toast } from '../../../ui/toast.tsx';
import { resultsCsv, resultsJson } from './export-formats.ts';

/** How many headers are read before the count moves on. */
const BATCH = 50;

interface Props {
  steps: (signal: AbortSignal) => AsyncIterable<Pick<Step, 'rows' | 'incomplete' | 'failure'>>;
  isShown: (row: Row) => boolean;
  columns: readonly string[];
  query: string;
  onClose: () => void;
}

export function ExportDialog({ steps, isShown, columns, query, onClose }: Props): ReactNode {
  const [format, setFormat] = useState<'csv' | 'json'>('csv');
  const [withAll, setWithAll] = useState(true);
  const clientFor = useClientFor();
  const [reading, setReading] = useState<AbortController>();
  const [count, setCount] = useState<number>();
  useEffect(() => () => reading?.abort(), [reading]);

  async function write(): Promise<void> {
    const controller = new AbortController();
    setReading(controller);
    const rows: Row[] = [];
    let complete = true;
    try {
      setCount(0);
      for await (const step of steps(controller.signal)) {
        controller.signal.throwIfAborted();
        const shown = step.rows.filter(isShown);
        for (let at = 0; at < shown.length; at += BATCH) {
          const some = shown.slice(at, at + BATCH);
          const read = withAll
            ? await rowsWithHeaders(clientFor, some, controller.signal)
            : { rows: some, unreadable: 0 };
          setCount(rows.push(...read.rows));
          complete &&= read.unreadable === 0;
        }
        complete &&= !step.incomplete && !step.failure;
      }
      controller.signal.throwIfAborted();
    } finally {
      setCount(undefined);
    }
    saveFile(
      `results.${format}`,
      format === 'csv' ? resultsCsv(rows, columns) : resultsJson(rows, columns, query, complete),
    );
    toast(
      `Exported ${formatCount(rows.length, 'result')}${complete ? '' : '. Some files or attributes may be missing.'}`,
      complete ? 'ok' : 'warn',
    );
  }

  return (
    <ConfirmDialog title="Export the results" action="Export" onConfirm={write} onClose={onClose}>
      <Choices
        label="Format"
        value={format}
        onChange={setFormat}
        options={[
          {
            value: 'csv',
            label: 'CSV',
            hint: 'For a spreadsheet. A cell that looks like a formula gets an apostrophe in front.',
          },
          { value: 'json', label: 'JSON', hint: 'For a script. Every value is exactly as stored.' },
        ]}
      />
      <Checkbox
        label="With all their attributes"
        hint="Without this it is quicker, and has those that the list knows."
        checked={withAll}
        onChange={() => setWithAll(!withAll)}
      />
      {count !== undefined && <Spinner label={`Reading every result… ${formatCount(count, 'result')}`} />}
    </ConfirmDialog>
  );
}
