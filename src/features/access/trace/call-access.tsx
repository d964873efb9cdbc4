import { lazy, type ReactNode, Suspense, useState } from 'react';
import { senderOf } from '../../../inspect/console/from-logged.ts';
import { subjectOf } from '../../../inspect/console/subject.ts';
import { Verb } from '../../../neofs/gen/session/types_pb.ts';
import * as Status from '../../../neofs/status/names.ts';
import type { SlotProps } from '../../../shared/shell/extension.ts';

const TraceDialog = lazy(() => import('./trace-dialog.tsx'));

/** Follows any logged object call, whoever sent it, through the container's access rules. */
export default function CallAccess({ call, request }: SlotProps['call.access']): ReactNode {
  const [open, setOpen] = useState(false);
  const { verb, containerId, objectId } = subjectOf(request.method, request.body);
  const sender = senderOf(request);
  if (!verb || verb >= Verb.CONTAINER_PUT || !containerId || !sender) return undefined;
  const denied = call.status === Status.ACCESS_DENIED;
  return (
    <>
      <button type="button" onClick={() => setOpen(true)} className="link min-h-6">
        {denied ? 'Why was it denied?' : 'Trace its access'}
      </button>
      <Suspense>
        {open && (
          <TraceDialog
            denied={denied}
            asked={{ verb, containerId, objectId, sender }}
            call={call}
            onClose={() => setOpen(false)}
          />
        )}
      </Suspense>
    </>
  );
}
