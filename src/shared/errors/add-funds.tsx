import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { recentContainer } from '../../neofs/containers/read.ts';
import { LinkButton } from '../../ui/button.tsx';
import { useClient, useScope } from '../network/client.ts';

/** The way to a deposit. With `containerId` it is hidden from all but the owner, since no other balance pays for it. */
export function AddFunds({ containerId }: { containerId?: string }): ReactNode {
  const client = useClient();
  const { data: mine } = useQuery({
    queryKey: ['owns', containerId, ...useScope()],
    queryFn: async () => (await recentContainer(client, containerId ?? '')).owner === client.account,
    enabled: containerId !== undefined,
  });
  return (
    (mine || !containerId) && (
      <LinkButton size="sm" href="/account">
        Add funds
      </LinkButton>
    )
  );
}
