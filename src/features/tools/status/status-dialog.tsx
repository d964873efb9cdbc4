import { ExternalLink } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { statusOfCall } from '../../../inspect/log/reason.ts';
import { absoluteUrl, queryString, useRawPath } from '../../../shared/shell/location.ts';
import { SlotViews } from '../../../shared/shell/slot-views.tsx';
import { trafficStore } from '../../../shared/shell/traffic.ts';
import { Slot } from '../../../shared/views/slots.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { openModals } from '../../../ui/focus.ts';
import { openedStatus, type ShownStatus } from '../../../ui/shown-status.ts';
import { StatusEntry } from './status-entry.tsx';
import { StatusMap } from './status-map.tsx';

const close = (): void => openedStatus.set(undefined);
const causeOf = ({ code, buriedCode }: ShownStatus): number => buriedCode ?? code;

/** A sentence may name the status that was expected beside the one that came, and only that one is the call's. */
function withReply(status: ShownStatus): ShownStatus {
  if (status.nodeMessage !== undefined) return status;
  const call = status.call ?? trafficStore.get().calls.find(({ id }) => id === status.callId);
  const sent = call && statusOfCall(call);
  return sent?.code === status.code ? sent : { code: status.code, flavour: status.flavour };
}

function PlaceOnMap({ opened }: { opened: ShownStatus }): ReactNode {
  const [answered, setAnswered] = useState(() => withReply(opened));
  const [code, setCode] = useState(causeOf(answered));
  const { flavour = 'neofs' } = answered;
  const status = code === causeOf(answered) ? answered : { code, flavour };
  const path = useRawPath();
  const [openedAt] = useState(path);
  useEffect(() => {
    if (path !== openedAt) close();
  }, [path, openedAt]);
  // The example opens in the traffic view, unless another dialog would go on covering that.
  const onAnswer = (answer: ShownStatus): void =>
    openModals.get().length > 1 ? setAnswered(answer) : close();
  const query = queryString({ code: String(code), network: flavour === 'frostfs' ? flavour : undefined });
  return (
    <Dialog title="Status codes" size="lg" onClose={close}>
      <div className="grid grid-cols-1 items-start gap-5 md:grid-cols-2">
        <StatusEntry status={status}>
          {status.callId ? (
            <div className="flex flex-wrap gap-x-4">
              <SlotViews name="error.actions" props={{ error: status }} fallback={() => null} />
            </div>
          ) : (
            flavour === 'neofs' && <Slot key={code} name="status.example" code={code} onAnswer={onAnswer} />
          )}
        </StatusEntry>
        <div className="space-y-4">
          <StatusMap flavour={flavour} selected={code} onSelect={setCode} />
          <a
            href={absoluteUrl(`/tools/status${query}`)}
            target="_blank"
            rel="noreferrer"
            className="link inline-flex min-h-6 items-center gap-1"
          >
            Open the map in a new tab
            <ExternalLink className="size-3.5!" />
          </a>
        </div>
      </div>
    </Dialog>
  );
}

/** A chip can be reached from inside this dialog, by way of its call. The dialog then opens anew, on top. */
export default function StatusDialog({ opened }: { opened: ShownStatus }): ReactNode {
  const key = useMemo(() => `${opened.code}/${crypto.randomUUID()}`, [opened]);
  return <PlaceOnMap key={key} opened={opened} />;
}
