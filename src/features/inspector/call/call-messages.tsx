import { type ReactNode, useState } from 'react';
import type { LoggedCall, LoggedMessage, LoggedStream } from '../../../inspect/log/call-log.ts';
import { type Direction, readLogged, schemaOf } from '../../../inspect/log/logged.ts';
import { Select } from '../../../ui/field.tsx';
import { formatNumber, formatSize } from '../../../ui/format.ts';
import { Skeleton } from '../../../ui/progress.tsx';
import { Segments } from '../../../ui/segments.tsx';
import { useAwaited } from '../../../ui/use-awaited.ts';
import { type MessageTab, MessageView } from '../../../ui/wire-view/message-view.tsx';

const NO_MESSAGE: LoggedMessage = [];

/** The log drops the middle of a long stream, so its last kept message is the stream's last. */
const positionOf = ({ messages, count }: LoggedStream, index: number): number =>
  index === messages.length - 1 ? count : index + 1;

function whyMissing(
  { durationMs, grpcStatus, httpStatus, source }: LoggedCall,
  direction: Direction,
): string {
  if (durationMs === undefined) return 'The call has not ended yet.';
  if (direction === 'requests')
    return 'No whole request was recorded. A browser may leave its bytes out of a HAR file.';
  return source && httpStatus === 200 && grpcStatus === undefined
    ? 'No reply was recorded.'
    : 'No reply came.';
}

interface CallMessagesProps {
  call: LoggedCall;
  /** Given the path of a reply's field that the person wants a check to expect. */
  onExpect: (path: string) => void;
}

/** The direction and tab stay selected from one call to the next, so that calls can be compared. */
export function CallMessages({ call, onExpect }: CallMessagesProps): ReactNode {
  const [chosenDirection, setDirection] = useState<Direction>();
  const [chosen, setChosen] = useState<{ stream: LoggedStream; index: number }>();
  const [tab, setTab] = useState<MessageTab>('tree');
  const direction = chosenDirection ?? (call.replies.count > 0 ? 'replies' : 'requests');
  const stream = call[direction];
  const index = chosen?.stream === stream ? chosen.index : 0;
  const message = stream.messages[index];
  const kept = useAwaited(message ?? NO_MESSAGE, readLogged);
  const side = (value: Direction, label: string) => ({ value, label, aside: formatSize(call[value].size) });
  return (
    <div className="space-y-1">
      <div className="flex flex-wrap items-center gap-2">
        <Segments
          label="Side"
          value={direction}
          onChange={setDirection}
          options={[side('requests', 'Request'), side('replies', 'Reply')]}
        />
        {stream.count > 1 && (
          <Select
            aria-label="Message"
            className="w-auto!"
            value={index}
            onValue={(value) => setChosen({ stream, index: Number(value) })}
          >
            {stream.messages.map((_, at) => (
              <option key={at} value={at}>
                Message {formatNumber(positionOf(stream, at))} of {formatNumber(stream.count)}
              </option>
            ))}
          </Select>
        )}
        {stream.count > stream.messages.length && (
          <span className="text-xs text-muted">
            {formatNumber(stream.count - stream.messages.length)} in the middle not kept
          </span>
        )}
      </div>
      {!message && <p className="py-4 text-muted">{whyMissing(call, direction)}</p>}
      {message && !kept && <Skeleton />}
      {message && kept && (
        <MessageView
          {...kept}
          schema={schemaOf(call, direction)}
          tokensRemoved={call.tokensRemoved}
          tab={tab}
          onTab={setTab}
          onExpect={direction === 'replies' ? onExpect : undefined}
        />
      )}
    </div>
  );
}
