import { Download, Pencil, SquareTerminal, X } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { describeStatus } from '../../../neofs/status/describe.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Button, IconButton } from '../../../ui/button.tsx';
import { cx } from '../../../ui/cx.ts';
import { formatDate } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { type Tone, TONES } from '../../../ui/tone.ts';
import { ExportDialog, logFormats } from '../export-dialog.tsx';
import { CallMessages } from './call-messages.tsx';
import { clockTime, durationText, grpcName } from './wording.ts';

const CopyAsDialog = lazy(() => import('./copy-as-dialog.tsx'));
const MAX_MESSAGE_CHARACTERS = 2000;

interface LayerProps {
  layer: string;
  code?: number;
  name?: string;
  tone: Tone;
}

function Layer({ layer, code, name, tone }: LayerProps): ReactNode {
  const { icon: Glyph, text, ground } = TONES[code === undefined ? 'neutral' : tone];
  return (
    <li className={cx('flex items-center gap-1.5 rounded-md px-2 py-1 text-xs', ground)}>
      {code !== undefined && <Glyph className={cx('size-3.5!', text)} />}
      <span>{layer}</span>{' '}
      <span className={cx('font-mono font-semibold wrap-anywhere', text)}>
        {code === undefined ? 'none' : `${code} ${name ?? ''}`.trim()}
      </span>
    </li>
  );
}

function Outcome({ call }: { call: LoggedCall }): ReactNode {
  const { httpStatus, grpcStatus, status, message } = call;
  const info = status === undefined ? undefined : describeStatus(status, call.frostfs ? 'frostfs' : 'neofs');
  return (
    <>
      <ul aria-label="Statuses" className="flex flex-wrap gap-1.5">
        <Layer layer="HTTP" code={httpStatus} tone={httpStatus === 200 ? 'ok' : 'danger'} />
        <Layer
          layer="gRPC"
          code={grpcStatus}
          name={grpcName(grpcStatus ?? 0)}
          tone={grpcStatus ? 'danger' : 'ok'}
        />
        <Layer
          layer="NeoFS"
          code={status}
          name={info?.name}
          tone={!status ? 'ok' : status === 1 ? 'warn' : 'danger'}
        />
      </ul>
      {message !== undefined && (
        <div className="space-y-1 border-l-2 border-danger pl-3 wrap-anywhere">
          <p className="font-mono text-xs">{message.slice(0, MAX_MESSAGE_CHARACTERS)}</p>
          {info && info.code > 0 && <p className="text-xs text-muted">{info.meaning}</p>}
        </div>
      )}
    </>
  );
}

interface CallDetailProps {
  call: LoggedCall;
  /** Hides "Edit and resend", since the request is already open for editing. */
  inConsole?: boolean;
  /** Leaves out the heading, for a dialog whose title already names the method. */
  untitled?: boolean;
  onClose?: () => void;
  /** Called after "Edit and resend" has opened the call in the console. */
  onLeave?: () => void;
}

export function CallDetail({ call, inConsole, untitled, onClose, onLeave }: CallDetailProps): ReactNode {
  const [dialog, setDialog] = useState<'copy' | 'export'>();
  const [error, setError] = useState<unknown>();
  const close = (): void => setDialog(undefined);
  const resend = (): Promise<void> =>
    import('./resend.ts').then(({ openInConsole }) => openInConsole(call)).then(onLeave, setError);
  return (
    <div role="group" aria-label={`Call of ${call.method}`} className="min-w-0 space-y-3">
      <div className="flex items-start gap-2">
        <div className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-2">
          <div className="min-w-0">
            {!untitled && <h2 className="font-semibold wrap-anywhere">{call.method}</h2>}
            <p className="text-xs text-muted wrap-anywhere">
              {call.endpoint} · <span title={formatDate(call.startedAt)}>{clockTime(call)}</span> ·{' '}
              {durationText(call)}
            </p>
          </div>
          <div className="flex flex-wrap gap-1.5">
            {!inConsole && (
              <Button size="sm" icon={Pencil} onClick={() => void resend()}>
                Edit and resend
              </Button>
            )}
            <Button size="sm" icon={SquareTerminal} onClick={() => setDialog('copy')}>
              Copy as…
            </Button>
            <IconButton
              size="sm"
              variant="secondary"
              label="Export this call"
              icon={Download}
              onClick={() => setDialog('export')}
            />
          </div>
        </div>
        {onClose && (
          <IconButton size="sm" label="Close the call" icon={X} onClick={onClose} className="mt-1" />
        )}
      </div>
      <ErrorCard error={error} />
      <Outcome call={call} />
      {call.tokensRemoved && <Notice>Tokens were removed from this call when it was exported.</Notice>}
      <CallMessages call={call} />
      <Suspense>{dialog === 'copy' && <CopyAsDialog call={call} onClose={close} />}</Suspense>
      {dialog === 'export' && (
        <ExportDialog title="Export this call" formats={logFormats([call], 'neofs-call')} onClose={close} />
      )}
    </div>
  );
}
