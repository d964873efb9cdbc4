import type { AccessSetup } from '../../neofs/acl/outcome.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { getEacl, recentContainer } from '../../neofs/containers/read.ts';

export async function accessSetupOf(
  client: NeoFSClient,
  containerId: string,
  options?: Abortable,
): Promise<AccessSetup> {
  const [{ owner, container }, table] = await Promise.all([
    recentContainer(client, containerId),
    getEacl(client, containerId, options),
  ]);
  return { owner, basicAcl: container.basicAcl, records: table?.records ?? [] };
}
