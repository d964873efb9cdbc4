import type { ReactNode } from 'react';
import { trafficStore } from '../../../shared/shell/traffic.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Dialog } from '../../../ui/dialog.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { CallDetail } from './call-detail.tsx';

export default function LoggedCallDialog({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const call = useStore(trafficStore).calls.find((each) => each.id === id);
  return (
    <Dialog title={call?.method ?? 'The call'} size="lg" onClose={onClose}>
      {call ? (
        <CallDetail untitled call={call} onLeave={onClose} />
      ) : (
        <Notice>This call is no longer in the log, which was cleared or has filled up since.</Notice>
      )}
    </Dialog>
  );
}
