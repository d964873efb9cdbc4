import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useId } from 'react';
import { readLoggedRequest } from '../../../inspect/console/from-logged.ts';
import { FINAL_BIT, hasBit } from '../../../neofs/acl/basic.ts';
import { plainOperation } from '../../../neofs/acl/rules.ts';
import { type Question, traceAccess } from '../../../neofs/acl/trace.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { getContainer, getEacl } from '../../../neofs/containers/read.ts';
import type { NeoFSError } from '../../../neofs/errors.ts';
import { Operation } from '../../../neofs/gen/acl/types_pb.ts';
import { Verb } from '../../../neofs/gen/session/types_pb.ts';
import { getNetworkInfo } from '../../../neofs/network/info.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { useClient } from '../../../shared/network/client.ts';
import { trafficStore } from '../../../shared/network/traffic.ts';
import { LinkButton } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { shortId } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { storedHeader } from './subject-header.ts';
import { TraceView } from './trace-view.tsx';

const OPERATION_OF: Partial<Record<number, Operation>> = {
  [Verb.OBJECT_PUT]: Operation.PUT,
  [Verb.OBJECT_HEAD]: Operation.HEAD,
  [Verb.OBJECT_SEARCH]: Operation.SEARCH,
  [Verb.OBJECT_DELETE]: Operation.DELETE,
  [Verb.OBJECT_RANGE]: Operation.GETRANGE,
  [Verb.OBJECT_RANGEHASH]: Operation.GETRANGEHASH,
};

/** The failed request as it was sent, with its token and headers from the traffic log, under today's rules. */
async function questionOf(client: NeoFSClient, { request, callId }: NeoFSError): Promise<Question> {
  const { containerId = '', objectId, sender = '', verb = 0 } = request ?? {};
  const call = trafficStore.get().calls.find(({ id }) => id === callId);
  const sent = call && (await readLoggedRequest(call));
  const [info, { epoch }] = await Promise.all([getContainer(client, containerId), getNetworkInfo(client)]);
  const { basicAcl } = info.container;
  const table =
    client.capabilities.eacl && !hasBit(basicAcl, FINAL_BIT) ? await getEacl(client, containerId) : undefined;
  const bearer = sent?.meta?.bearerToken;
  return {
    containerId,
    objectId,
    sender,
    owner: info.owner,
    basicAcl,
    epoch,
    bearer,
    operation: OPERATION_OF[verb] ?? Operation.GET,
    records: table?.records,
    xHeaders: sent?.meta?.xHeaders,
    header: sent?.object?.header ?? (await storedHeader(client.with({ bearer }), containerId, objectId)),
  };
}

interface DenialDialogProps {
  error: NeoFSError;
  onClose: () => void;
}

export default function DenialDialog({ error: denial, onClose }: DenialDialogProps): ReactNode {
  const client = useClient();
  const { data, error } = useQuery({
    queryKey: ['denial', useId()],
    gcTime: 0,
    async queryFn() {
      const question = await questionOf(client, denial);
      return { question, trace: await traceAccess(question) };
    },
  });
  return (
    <Dialog
      title="Why it was denied"
      size="lg"
      onClose={onClose}
      footer={
        <LinkButton href={`/c/${denial.request?.containerId}/access`} onClick={onClose}>
          Open the container’s access page
        </LinkButton>
      }
    >
      <ErrorCard error={error} />
      {!data && !error && <Skeleton />}
      {data && (
        <>
          <p className="text-muted">
            {shortId(data.question.sender)} asked to {plainOperation(data.question.operation)}
            {data.question.bearer && ', with a bearer token'}. A node checks that in this order.
          </p>
          <TraceView {...data} />
          {data.trace.allowed && data.trace.doubt === undefined && (
            <Notice tone="warn">
              By today’s rules it would pass. They may have changed since, or the session in use does not
              allow this action here.
            </Notice>
          )}
        </>
      )}
    </Dialog>
  );
}
