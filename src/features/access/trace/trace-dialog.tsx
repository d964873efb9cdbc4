import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useId } from 'react';
import { readLoggedRequest } from '../../../inspect/console/from-logged.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { reasonOfDenial } from '../../../inspect/log/reason.ts';
import { FINAL_BIT, hasBit } from '../../../neofs/acl/basic.ts';
import { plainOperation } from '../../../neofs/acl/rules.ts';
import { type Question, traceAccess } from '../../../neofs/acl/trace.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { getContainer, getEacl } from '../../../neofs/containers/read.ts';
import { Operation } from '../../../neofs/gen/acl/types_pb.ts';
import { Verb } from '../../../neofs/gen/session/types_pb.ts';
import { getNetworkInfo } from '../../../neofs/network/info.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { getClient } from '../../../shared/network/client.ts';
import { LinkButton } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { shortId } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { storedHeader } from './stored-header.ts';
import { TraceView } from './trace-view.tsx';

const OPERATION_OF: Partial<Record<number, Operation>> = {
  [Verb.OBJECT_PUT]: Operation.PUT,
  [Verb.OBJECT_HEAD]: Operation.HEAD,
  [Verb.OBJECT_SEARCH]: Operation.SEARCH,
  [Verb.OBJECT_DELETE]: Operation.DELETE,
  [Verb.OBJECT_RANGE]: Operation.GETRANGE,
  [Verb.OBJECT_RANGEHASH]: Operation.GETRANGEHASH,
};

type Asked = Pick<Question, 'sender' | 'containerId' | 'objectId'> & { verb?: number };

/** A request as it was sent, with its token and headers if the log still has them, under today's rules. */
async function questionOf(client: NeoFSClient, asked: Asked, call?: LoggedCall): Promise<Question> {
  const { containerId, objectId, sender, verb = 0 } = asked;
  const sent = call && (await readLoggedRequest(call));
  const [info, { epoch }] = await Promise.all([getContainer(client, containerId), getNetworkInfo(client)]);
  const { basicAcl } = info.container;
  const table =
    client.capabilities.eacl && !hasBit(basicAcl, FINAL_BIT) ? await getEacl(client, containerId) : undefined;
  const bearer = sent?.meta?.bearerToken;
  // For the Delete call a node's rules see the two IDs, and no header.
  const header = sent?.object?.header ?? (call?.method === 'ObjectService/Delete' ? 'absent' : undefined);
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
    header: header ?? (await storedHeader(client.with({ bearer }), containerId, objectId)),
  };
}

interface TraceDialogProps {
  asked: Asked;
  call?: LoggedCall;
  /** Whether the node denied it. */
  denied: boolean;
  onClose: () => void;
}

export default function TraceDialog({ asked, call, denied, onClose }: TraceDialogProps): ReactNode {
  const reason = call && reasonOfDenial(call);
  const { data, error } = useQuery({
    queryKey: ['denial', useId()],
    gcTime: 0,
    async queryFn() {
      const question = await questionOf((await getClient()).doing('Trace access'), asked, call);
      return { question, trace: await traceAccess(question) };
    },
  });
  return (
    <Dialog
      title={denied ? 'Why it was denied' : 'How access was decided'}
      size="lg"
      onClose={onClose}
      footer={
        <LinkButton href={`/c/${asked.containerId}/access`} onClick={onClose}>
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
          {data.trace.allowed === denied && data.trace.doubt === undefined && (
            <Notice tone="warn">
              By today’s rules it would {denied ? 'pass' : 'be denied'}. They may have changed since
              {call?.tokensRemoved && ', or a token that was removed from this call decided'}
              {denied && ', or the session in use does not allow this action here'}.
              {reason && ` The node said: ${reason.slice(0, 500)}`}
            </Notice>
          )}
        </>
      )}
    </Dialog>
  );
}
