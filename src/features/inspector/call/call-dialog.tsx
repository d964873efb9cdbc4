import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { LoggedCall } from '../../../neofs/wire/call-log.ts';
import { Dialog } from '../../../ui/dialog.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { CallDetail } from './call-detail.tsx';

interface CallDialogProps {
  call: LoggedCall | undefined;
  onClose: () => void;
}

/** Drawn outside whatever opened it, which may be a form that its inputs would otherwise submit. */
export function CallDialog({ call, onClose }: CallDialogProps): ReactNode {
  return createPortal(
    <Dialog title={call?.method ?? 'The call'} size="lg" onClose={onClose}>
      {call ? (
        <CallDetail untitled call={call} onLeave={onClose} />
      ) : (
        <Notice>This call is no longer in the log, which was cleared or has filled up since.</Notice>
      )}
    </Dialog>,
    document.body,
  );
}
