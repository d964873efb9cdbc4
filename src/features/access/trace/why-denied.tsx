import { lazy, type ReactNode } from 'react';
import { hasStatus } from '../../../neofs/errors.ts';
import * as Status from '../../../neofs/status/names.ts';
import { trafficStore } from '../../../shared/shell/traffic.ts';
import { DialogLink } from '../../../ui/dialog-link.tsx';

const TraceDialog = lazy(() => import('./trace-dialog.tsx'));

export default function WhyDenied({ error }: { error: unknown }): ReactNode {
  if (!hasStatus(error, Status.ACCESS_DENIED) || !error.request?.containerId) return undefined;
  const asked = { ...error.request, containerId: error.request.containerId };
  const findCall = () => trafficStore.get().calls.find(({ id }) => id === error.callId);
  return (
    <DialogLink label="Why was it denied?">
      {(close) => <TraceDialog denied asked={asked} call={findCall()} onClose={close} />}
    </DialogLink>
  );
}
