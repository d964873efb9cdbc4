import { type ReactNode, useMemo, useState } from 'react';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { compareAnswers, gotNoAnswer } from '../../../inspect/log/diff.ts';
import { Checkbox } from '../../../ui/field.tsx';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Table } from '../../../ui/page.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { CallStatus } from '../../../ui/status-chip.tsx';
import { useAwaited } from '../../../ui/use-awaited.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { shortEndpoint } from '../call/wording.ts';

const MAX_ROWS = 200;
const MAX_CHARACTERS = 200;

const compare = ([a, b]: readonly [LoggedCall, LoggedCall]) => compareAnswers(a, b);

function Cell({ text, statusOf }: { text?: string; statusOf?: LoggedCall }): ReactNode {
  if (text === undefined) return <td className="text-muted italic">absent</td>;
  if (statusOf)
    return (
      <td>
        <CallStatus call={statusOf} />
      </td>
    );
  return (
    <td className="min-w-28 wrap-anywhere">
      {visibleText(text.slice(0, MAX_CHARACTERS))}
      {text.length > MAX_CHARACTERS && '…'}
    </td>
  );
}

export function AnswerDiff({ first, second }: { first: LoggedCall; second: LoggedCall }): ReactNode {
  const [signatures, setSignatures] = useState(false);
  const result = useAwaited(
    useMemo(() => [first, second] as const, [first, second]),
    compare,
  );
  const silent = [first, second].filter(gotNoAnswer);
  if (silent.length > 0)
    return silent.map((call) => (
      <Notice
        key={call.id}
        tone="danger"
        title={`The ${call === first ? 'first' : 'second'} node gave no answer, so there is nothing to compare`}
      >
        {call.cancelled ? 'The call was cancelled.' : call.message}
      </Notice>
    ));
  if (!result) return <Skeleton label="Comparing" />;
  const telling = result.differences.filter(({ signature }) => !signature);
  const shown = signatures ? result.differences : telling;
  return (
    <div className="space-y-3">
      <Notice tone={telling.length > 0 ? 'warn' : 'ok'}>
        {telling.length > 0
          ? `The answers differ in ${formatCount(telling.length, 'field')}, and agree in ${formatNumber(result.same)}.`
          : `The answers agree in all ${formatCount(result.same, 'field')}.`}
      </Notice>
      {telling.length < result.differences.length && (
        <Checkbox
          label="Show the replies’ signatures, which always differ"
          checked={signatures}
          onChange={() => setSignatures(!signatures)}
        />
      )}
      {shown.length > 0 && (
        <Table
          label="Differences"
          columns={['Field', shortEndpoint(first.endpoint), shortEndpoint(second.endpoint)]}
        >
          <tbody className="font-mono text-xs">
            {shown.slice(0, MAX_ROWS).map(({ path, left, right }) => (
              <tr key={path}>
                <th scope="row" className="min-w-28 wrap-anywhere">
                  {path}
                </th>
                <Cell text={left} statusOf={path === 'NeoFS status' ? first : undefined} />
                <Cell text={right} statusOf={path === 'NeoFS status' ? second : undefined} />
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      {shown.length > MAX_ROWS && <p className="text-xs text-muted">The first {MAX_ROWS} are listed.</p>}
    </div>
  );
}
