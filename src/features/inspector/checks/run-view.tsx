import { FileDown, Square } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type CaseResult, tally } from '../../../conformance/report.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Button } from '../../../ui/button.tsx';
import { Checkbox } from '../../../ui/field.tsx';
import { Notice, StatusBadge } from '../../../ui/notice.tsx';
import { Table } from '../../../ui/page.tsx';
import { Progress } from '../../../ui/progress.tsx';
import { StatusText } from '../../../ui/status-chip.tsx';
import { ExportDialog } from '../call/export-dialog.tsx';
import LoggedCallDialog from '../call/logged-call-dialog.tsx';
import { describeTally, reportFormats } from './report-formats.ts';
import type { Run } from './runs.ts';

const VERDICTS = {
  passed: ['ok', 'Passed'],
  failed: ['danger', 'Failed'],
  skipped: ['neutral', 'Skipped'],
} as const;
/** A longer run shows only its failures at first. */
const SHORT_RUN = 50;

function Row({ result, onShow }: { result: CaseResult; onShow: (callId: string) => void }): ReactNode {
  const { group, name, verdict, expected, actual, callId } = result;
  const [tone, word] = VERDICTS[verdict];
  return (
    <tr>
      <td className="w-px">
        <StatusBadge tone={tone}>{word}</StatusBadge>
      </td>
      <th scope="row" className="min-w-40 wrap-anywhere">
        {name}
        {expected && <span className="block text-xs font-normal text-muted">{group}</span>}
      </th>
      <td className="min-w-56 text-xs leading-5 wrap-anywhere">
        {expected && (
          <p className="text-muted">
            Expected <StatusText text={expected} />
          </p>
        )}
        <p>
          <StatusText text={actual.slice(0, 600)} callId={callId} />{' '}
          {callId && (
            <button type="button" className="link min-h-6" onClick={() => onShow(callId)}>
              Show the call
            </button>
          )}
        </p>
      </td>
    </tr>
  );
}

export function RunView({ title, run }: { title: string; run: Run }): ReactNode {
  const { results, total, stop, note, error } = run;
  const [everything, setEverything] = useState(total <= SHORT_RUN);
  const [callId, setCallId] = useState<string>();
  const [exporting, setExporting] = useState(false);
  const shown = results.filter(({ verdict }) => everything || verdict === 'failed');
  const whole = results.length === total;
  return (
    <div className="space-y-3">
      <Notice
        tone={stop || !whole ? 'info' : tally(results).failed > 0 ? 'warn' : 'ok'}
        title={`${stop ? 'Running' : whole ? 'Finished' : 'Stopped'}: ${describeTally(results)}`}
        actions={
          stop ? (
            <Button size="sm" icon={Square} onClick={stop}>
              Stop
            </Button>
          ) : (
            <Button size="sm" icon={FileDown} onClick={() => setExporting(true)}>
              Export report
            </Button>
          )
        }
      >
        {note}
        {stop && <Progress label="Checks done" value={results.length / total} className="mt-1.5" />}
      </Notice>
      <ErrorCard expanded error={error} />
      <Checkbox
        label="Show the checks that passed too"
        checked={everything}
        onChange={() => setEverything(!everything)}
      />
      {shown.length > 0 && (
        <Table label={`Results of ${title}`} columns={['Result', 'Check', 'Answer']}>
          <tbody>
            {shown.map((result, index) => (
              <Row key={index} result={result} onShow={setCallId} />
            ))}
          </tbody>
        </Table>
      )}
      {callId && <LoggedCallDialog id={callId} onClose={() => setCallId(undefined)} />}
      {exporting && (
        <ExportDialog
          title="Export report"
          formats={reportFormats(title, results)}
          onClose={() => setExporting(false)}
        />
      )}
    </div>
  );
}
