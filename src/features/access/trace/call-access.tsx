import { lazy, type ReactNode } from 'react';
import { senderOf } from '../../../inspect/console/from-logged.ts';
import { subjectOf } from '../../../inspect/console/subject.ts';
import { Verb } from '../../../neofs/gen/session/types_pb.ts';
import * as Status from '../../../neofs/status/names.ts';
import type { SlotProps } from '../../../shared/shell/extension.ts';
import { DialogLink } from '../../../ui/dialog-link.tsx';

const TraceDialog = lazy(() => import('./trace-dialog.tsx'));

/** Follows any logged object call, whoever sent it, through the container's access rules. */
export default function CallAccess({ call, request }: SlotProps['call.access']): ReactNode {
  const { verb, containerId, objectId } = subjectOf(request.method, request.body);
  const sender = senderOf(request);
  if (!verb || verb >= Verb.CONTAINER_PUT || !containerId || !sender) return undefined;
  const denied = call.status === Status.ACCESS_DENIED;
  const asked = { verb, containerId, objectId, sender };
  return (
    <DialogLink label={denied ? 'Why was it denied?' : 'Trace its access'}>
      {(close) => <TraceDialog denied={denied} asked={asked} call={call} onClose={close} />}
    </DialogLink>
  );
}
