import type { ReactNode } from 'react';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { messageOf } from '../../../neofs/errors.ts';
import { Dialog } from '../../../ui/dialog.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { useAwaited } from '../../../ui/use-awaited.ts';
import { SaveDialog } from '../workspace/save-dialog.tsx';
import { draftOf } from './resend.ts';

const readDraft = (call: LoggedCall) => draftOf(call).catch(messageOf);

export function SaveCallDialog({ call, onClose }: { call: LoggedCall; onClose: () => void }): ReactNode {
  const draft = useAwaited(call, readDraft);
  if (typeof draft !== 'string')
    return (
      draft && (
        <SaveDialog check={draft.check} variables={{}} answer={call} original={call} onClose={onClose} />
      )
    );
  return (
    <Dialog title="Save as check" size="sm" onClose={onClose}>
      <Notice tone="danger">{draft}</Notice>
    </Dialog>
  );
}
