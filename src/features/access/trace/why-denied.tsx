import { lazy, type ReactNode, Suspense, useState } from 'react';
import { hasStatus } from '../../../neofs/errors.ts';
import * as Status from '../../../neofs/status/names.ts';
import { trafficStore } from '../../../shared/shell/traffic.ts';

const TraceDialog = lazy(() => import('./trace-dialog.tsx'));

export default function WhyDenied({ error }: { error: unknown }): ReactNode {
  const [open, setOpen] = useState(false);
  if (!hasStatus(error, Status.ACCESS_DENIED) || !error.request?.containerId) return undefined;
  const { containerId } = error.request;
  const call = open ? trafficStore.get().calls.find(({ id }) => id === error.callId) : undefined;
  return (
    <>
      <button type="button" onClick={() => setOpen(true)} className="link min-h-6">
        Why was it denied?
      </button>
      <Suspense>
        {open && (
          <TraceDialog
            denied
            asked={{ ...error.request, containerId }}
            call={call}
            onClose={() => setOpen(false)}
          />
        )}
      </Suspense>
    </>
  );
}
