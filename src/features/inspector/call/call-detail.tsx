import { BookmarkPlus, Download, Pencil, SquareTerminal, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { messageOf } from '../../../neofs/errors.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Button, IconButton } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { formatDate } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { useAwaited } from '../../../ui/use-awaited.ts';
import { SaveDialog } from '../workspace/save-dialog.tsx';
import { CallMessages } from './call-messages.tsx';
import { CopyAsDialog } from './copy-as-dialog.tsx';
import { expectField } from './expect-field.ts';
import { ExportDialog, logFormats } from './export-dialog.tsx';
import { Outcome } from './outcome.tsx';
import { draftOf, openInConsole } from './resend.ts';
import { clockTime, durationText, shortEndpoint, sourceText } from './wording.ts';

const readDraft = (call: LoggedCall) => draftOf(call).catch(messageOf);

function SaveCallDialog({ call, onClose }: { call: LoggedCall; onClose: () => void }): ReactNode {
  const draft = useAwaited(call, readDraft);
  if (draft === undefined) return undefined;
  if (typeof draft !== 'string')
    return <SaveDialog check={draft.check} variables={{}} answer={call} original={call} onClose={onClose} />;
  return (
    <Dialog title="Save as check" size="sm" onClose={onClose}>
      <Notice tone="danger">{draft}</Notice>
    </Dialog>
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
  const [dialog, setDialog] = useState<'copy' | 'save' | 'export'>();
  const [error, setError] = useState<unknown>();
  const close = (): void => setDialog(undefined);
  const resend = (): void => void openInConsole(call).then(onLeave, setError);
  const expect = (path: string): void => void expectField(call, path, inConsole).then(onLeave, setError);
  return (
    <div role="group" aria-label={`Call of ${call.method}`} className="min-w-0 space-y-3">
      <div className="flex items-start gap-2">
        <div className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-2">
          <div className="min-w-0">
            {!untitled && <h2 className="font-semibold wrap-anywhere">{call.method}</h2>}
            <p className="text-xs text-muted wrap-anywhere">
              {call.source && `From ${sourceText(call)} to `}
              {shortEndpoint(call.endpoint)} ·{' '}
              <span title={formatDate(call.startedAt)}>{clockTime(call)}</span> · {durationText(call)}
            </p>
          </div>
          <div className="flex flex-wrap gap-1.5">
            {!inConsole && (
              <>
                <Button size="sm" icon={Pencil} onClick={resend}>
                  Edit and resend
                </Button>
                <Button size="sm" icon={BookmarkPlus} onClick={() => setDialog('save')}>
                  Save as check
                </Button>
              </>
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
      {call.tokensRemoved && (
        <Notice>Tokens were removed from this call when it was exported or kept.</Notice>
      )}
      <CallMessages call={call} onExpect={expect} />
      {dialog === 'save' && <SaveCallDialog call={call} onClose={close} />}
      {dialog === 'copy' && <CopyAsDialog call={call} onClose={close} />}
      {dialog === 'export' && (
        <ExportDialog title="Export this call" formats={logFormats([call], 'neofs-call')} onClose={close} />
      )}
    </div>
  );
}
