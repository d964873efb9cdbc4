import { ChevronRight, CircleAlert, Radio } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { aboutOf } from '../../../inspect/log/about.ts';
import { callFailed, type LoggedCall } from '../../../inspect/log/call-log.ts';
import { cx } from '../../../ui/cx.ts';
import { formatCount, formatNumber, formatSize, shortId } from '../../../ui/format.ts';
import { CallStatus } from '../../../ui/status-chip.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { clockTime, durationText, shortEndpoint, sourceText } from '../call/wording.ts';
import type { GroupRow } from './call-groups.ts';

const MAX_NAME_CHARACTERS = 200;

interface CellProps {
  call: LoggedCall;
  containerName?: string;
}

const statusCell = (code: number | undefined, good: number): ReactNode => (
  <span className={code === undefined || code === good ? 'text-muted' : 'font-semibold text-danger'}>
    {code ?? '–'}
  </span>
);

function methodCell({ call }: CellProps): ReactNode {
  const [service = '', method] = call.method.split('/');
  const mark = 'mr-1 inline size-3.5!';
  return (
    <>
      {call.source && (
        <Radio
          role="img"
          aria-hidden={false}
          aria-label={`From ${call.source}`}
          className={cx(mark, 'text-accent @4xl:hidden')}
        />
      )}
      {callFailed(call) && (
        <CircleAlert role="img" aria-hidden={false} aria-label="Failed" className={cx(mark, 'text-danger')} />
      )}
      <span className="text-muted">{service.replace('Service', '')}/</span>
      <span className="font-medium">{method}</span>
    </>
  );
}

function aboutCell({ call, containerName }: CellProps): ReactNode {
  const { containerId, objectId, path, role } = aboutOf(call);
  const shown = (text: string): ReactNode => <bdi>{visibleText(text.slice(0, MAX_NAME_CHARACTERS))}</bdi>;
  const object = path ?? (objectId && shortId(objectId));
  return (
    <span title={[containerId, path, objectId].filter(Boolean).join('\n')}>
      {containerId && (
        <span className={cx('text-muted', object && '@max-2xl:hidden')}>
          {shown(containerName ?? shortId(containerId))}
          {object && ' › '}
        </span>
      )}
      {role && object && <span className="text-muted">{role} of </span>}
      {object && shown(object)}
    </span>
  );
}

/** Columns drop out as the list narrows. The method and the node's status always stay. */
const COLUMNS: [title: string, className: string, cell: (props: CellProps) => ReactNode][] = [
  ['Time', 'w-21 text-muted @max-2xl:hidden', ({ call }) => clockTime(call)],
  [
    'From',
    'w-22 @max-4xl:hidden',
    ({ call }) => <span className={call.source ? 'text-accent' : 'text-muted'}>{sourceText(call)}</span>,
  ],
  ['Method', 'min-w-0 flex-3 shrink! @2xl:max-w-48', methodCell],
  ['About', 'min-w-0 flex-3 shrink!', aboutCell],
  ['Node', 'w-28 text-muted @max-6xl:hidden', ({ call }) => shortEndpoint(call.endpoint)],
  ['HTTP', 'w-9 text-right @max-lg:hidden', ({ call }) => statusCell(call.httpStatus, 200)],
  ['gRPC', 'w-9 text-right @max-lg:hidden', ({ call }) => statusCell(call.grpcStatus, 0)],
  ['NeoFS', 'w-12 text-right', ({ call }) => <CallStatus compact call={call} tabIndex={-1} />],
  ['Sent', 'w-14 text-right text-muted @max-4xl:hidden', ({ call }) => formatSize(call.requests.size)],
  ['Received', 'w-14 text-right text-muted @max-4xl:hidden', ({ call }) => formatSize(call.replies.size)],
  ['Took', 'w-16 text-right text-muted @max-xl:hidden', ({ call }) => durationText(call)],
];

export function HeadCells(): ReactNode {
  return COLUMNS.map(([title, className]) => (
    <span key={title} role="columnheader" className={cx('shrink-0', className)}>
      {title}
    </span>
  ));
}

export const CallCells = memo(function CallCells(props: CellProps): ReactNode {
  return COLUMNS.map(([title, className, cell]) => (
    <span key={title} role="gridcell" className={cx('shrink-0 truncate', className)}>
      {cell(props)}
    </span>
  ));
});

export function GroupCell({ row: { label, calls, open } }: { row: GroupRow }): ReactNode {
  const failed = calls.filter(callFailed).length;
  const source = calls[0]?.source;
  return (
    <span
      role="gridcell"
      aria-expanded={open}
      aria-colspan={COLUMNS.length}
      className="flex min-w-0 items-center gap-1.5"
    >
      <ChevronRight className={cx('-ml-1 size-3.5! text-muted', open && 'rotate-90')} />
      <bdi className="truncate font-semibold">{visibleText(label)}</bdi>
      <span className="truncate text-muted">
        {source && source !== label && `through the ${source}, `}
        {formatCount(calls.length, 'call')}
      </span>
      {failed > 0 && (
        <span className="shrink-0 font-semibold text-danger">{formatNumber(failed)} failed</span>
      )}
    </span>
  );
}
