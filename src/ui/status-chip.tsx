import type { ReactNode } from 'react';
import type { LoggedCall } from '../inspect/log/call-log.ts';
import { messageOf, NeoFSError } from '../neofs/errors.ts';
import { describeStatus } from '../neofs/status/describe.ts';
import { cx } from './cx.ts';
import { openedStatus, type ShownStatus } from './shown-status.ts';
import { type Tone, TONES } from './tone.ts';

export function toneOfStatus(code: number): Tone {
  if (code === 0) return 'ok';
  return describeStatus(code).section === 0 ? 'warn' : 'danger';
}

interface StatusChipProps {
  status: ShownStatus;
  /** The number alone, for a column or a sentence. */
  compact?: boolean;
  /** -1 inside a grid or a tree, which is one stop for the Tab key. */
  tabIndex?: number;
}

/** A NeoFS status, wherever one is shown. It opens its place on the map over the page, so nothing is left or lost. */
export function StatusChip({ status, compact, tabIndex }: StatusChipProps): ReactNode {
  const { code, name = 'UNKNOWN', title } = describeStatus(status.buriedCode ?? status.code, status.flavour);
  const { icon: Glyph, text, ground } = TONES[toneOfStatus(code)];
  const label = code === status.code ? `${code} ${name}` : `${code} ${name} in ${status.code}`;
  return (
    <button
      type="button"
      aria-label={label}
      aria-haspopup="dialog"
      title={title}
      tabIndex={tabIndex}
      onClick={(event) => {
        event.stopPropagation();
        openedStatus.set(status);
      }}
      className={cx(
        'inline-flex h-6 max-w-full shrink-0 items-center gap-1 rounded-full border border-current/25 px-2 align-middle font-mono text-xs font-medium -outline-offset-1 hover:border-current',
        text,
        ground,
      )}
    >
      {!compact && <Glyph className="size-3!" />}
      <span className="truncate">{compact ? code : label}</span>
    </button>
  );
}

/** The chip of a logged call, or a dash where no reply came. */
export function CallStatus({
  call,
  ...look
}: { call: LoggedCall } & Omit<StatusChipProps, 'status'>): ReactNode {
  if (call.status === undefined) return <span className="text-muted">–</span>;
  const flavour = call.frostfs ? 'frostfs' : 'neofs';
  return <StatusChip status={{ code: call.status, flavour, call }} {...look} />;
}

/** The number in “status 2048”, or at the start of an answer such as “2048: access denied”. */
const CODE_IN_TEXT = /((?<=(?<!gRPC |HTTP )\b[Ss]tatus )\d{1,10}\b|(?<=^|… or )\d{1,10}(?=: |$))/;

/** A sentence in which each status is a chip. `callId` names the call that it speaks of. */
export function StatusText({ text, callId }: { text: string; callId?: string }): ReactNode {
  return text
    .split(CODE_IN_TEXT)
    .map((piece, index) =>
      index % 2 === 0 ? piece : <StatusChip key={index} compact status={{ code: Number(piece), callId }} />,
    );
}

const MAX_LINE_CHARACTERS = 300;

/** A failure within a line of text: a node's refusal as its chip, and any other in words. */
export const ErrorLine = ({ error }: { error: unknown }): ReactNode =>
  error instanceof NeoFSError ? (
    <StatusChip status={error} />
  ) : (
    messageOf(error).slice(0, MAX_LINE_CHARACTERS)
  );
