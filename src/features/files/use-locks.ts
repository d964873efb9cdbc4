import { useQuery } from '@tanstack/react-query';
import { listLocks } from '../../files/listing/locks.ts';
import { useClientFor, useContainer } from '../../shared/container/open-container.tsx';

/** The last locked epoch of each locked object. Undefined until it is known, and for someone who may not search. */
export function useLocks(containerId: string): ReadonlyMap<string, bigint> | undefined {
  const client = useClientFor()(containerId);
  const { scope } = useContainer();
  return useQuery({
    queryKey: [...scope, 'locks', containerId],
    queryFn: ({ signal }) => listLocks(client, containerId, { signal }),
    // Every row asks, and one that scrolls into view must not ask the node again.
    staleTime: 60_000,
    retryOnMount: false,
  }).data;
}
