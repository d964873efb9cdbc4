import { type ReactNode, useEffect, useState } from 'react';
import type { Step } from '../../../files/folder/node-results.ts';
import type { Row } from '../../../files/folder/row.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { Choices } from '../../../ui/field.tsx';
import { formatCount } from '../../../ui/format.ts';
import { Spinner } from '../../../ui/progress.tsx';
import { saveFile } from '../../../ui/save-file.ts';
import { toast } from '../../../ui/toast.tsx';
import { resultsCsv, resultsJson } from './export-formats.ts';

interface Props {
  steps: (signal: AbortSignal) => AsyncIterable<Pick<Step, 'rows' | 'incomplete' | 'failure'>>;
  columns: readonly string[];
  query: string;
  onClose: () => void;
}

export function ExportDialog({ steps, columns, query, onClose }: Props): ReactNode {
  const [format, setFormat] = useState<'csv' | 'json'>('csv');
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
        setCount(rows.push(...step.rows));
        complete &&= !step.incomplete && !step.failure;
      }
    } finally {
      setCount(undefined);
    }
    saveFile(
      `results.${format}`,
      format === 'csv' ? resultsCsv(rows, columns) : resultsJson(rows, columns, query, complete),
    );
    toast(
      `Exported ${formatCount(rows.length, 'result')}${complete ? '' : '. Some may be missing.'}`,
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
      {count !== undefined && <Spinner label={`Reading every result… ${formatCount(count, 'result')}`} />}
    </ConfirmDialog>
  );
}
