import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { FINAL_BIT, hasBit } from '../../neofs/acl/basic.ts';
import { SHAREABLE_ATTRIBUTE } from '../../neofs/acl/container-kinds.ts';
import { type ContainerInfo, getEacl } from '../../neofs/containers/read.ts';
import type { EACLTable } from '../../neofs/gen/acl/types_pb.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { useClient, useScope } from '../network/client.ts';
import { queryClient } from '../shell/query-client.ts';
import { queryKeys } from '../shell/query-keys.ts';

/** The container's eACL table; null when it has none, or can have none. */
export function useAccessRules({ id, container }: ContainerInfo): UseQueryResult<EACLTable | null> {
  const client = useClient();
  const [network] = useScope();
  const possible = client.capabilities.eacl && !hasBit(container.basicAcl, FINAL_BIT);
  return useQuery({
    queryKey: queryKeys.accessRules(id, network),
    queryFn: async ({ signal }) => (possible ? ((await getEacl(client, id, { signal })) ?? null) : null),
  });
}

export const refreshAccessRules = (containerId: string): Promise<void> =>
  queryClient.invalidateQueries({ queryKey: queryKeys.accessRules(containerId) });

/** True for a container that was meant to be private, while the table that closes it has not arrived. Nothing may be uploaded then. */
export function useStillOpen(info: ContainerInfo): boolean {
  const { data } = useAccessRules(info);
  return (
    data === null &&
    attributeValue(info.container.attributes, SHAREABLE_ATTRIBUTE.key) === SHAREABLE_ATTRIBUTE.value
  );
}
