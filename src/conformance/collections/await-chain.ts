import { equals, isMessage } from '@bufbuild/protobuf';
import { readLoggedRequest } from '../../inspect/console/from-logged.ts';
import { aboutOf } from '../../inspect/log/about.ts';
import type { LoggedCall } from '../../inspect/log/call-log.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { pollUntil } from '../../neofs/client/retry.ts';
import { findContainer, getEacl } from '../../neofs/containers/read.ts';
import { EACLTableSchema } from '../../neofs/gen/acl/types_pb.ts';
import { SetExtendedACLRequest_BodySchema } from '../../neofs/gen/container/service_pb.ts';

const CREATION_WAIT_MS = 60_000;
const CHANGE_WAIT_MS = 15_000;

/** Older nodes answer before the chain has a change to a container, and the next check would not see it. */
export async function awaitChain(
  client: NeoFSClient,
  call: LoggedCall,
  { signal }: Abortable,
): Promise<void> {
  if (!call.method.startsWith('ContainerService/') || call.status !== 0) return;
  const id = aboutOf(call).containerId;
  if (!id) return;
  const { method, body } = await readLoggedRequest(call);
  const exists = async (): Promise<boolean> => Boolean(await findContainer(client, id, { signal }));
  if (method.name === 'Put') await pollUntil(exists, CREATION_WAIT_MS, signal);
  if (method.name === 'Delete') await pollUntil(async () => !(await exists()), CHANGE_WAIT_MS, signal);
  const sent = isMessage(body, SetExtendedACLRequest_BodySchema) && body.eacl;
  if (!sent) return;
  const isSet = async (): Promise<boolean> => {
    const table = await getEacl(client, id, { signal });
    return equals(EACLTableSchema, sent, { ...sent, records: table?.records ?? [] });
  };
  await pollUntil(isSet, CHANGE_WAIT_MS, signal);
}
