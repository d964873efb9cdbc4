import { useEffect, useMemo } from 'react';
import { NodeResults, type Search } from '../../../files/folder/node-results.ts';
import { useClientFor, useContainer } from '../../../shared/container/open-container.tsx';
import { onWrites } from '../../../shared/container/writes.ts';
import { queryClient } from '../../../shared/shell/query-client.ts';
import { useSame } from '../../../ui/use-same.ts';

export function useNodeResults(given: Search): NodeResults {
  const { containerId, scope } = useContainer();
  const clientFor = useClientFor();
  const search = useSame(given);
  const model = useMemo(
    () => new NodeResults(queryClient, scope, clientFor, search),
    [scope, clientFor, search],
  );
  // The results are kept under the open container, so a change in another does not refresh them by itself.
  useEffect(() => {
    const others = search.containerIds.filter((id) => id !== containerId);
    return onWrites(
      (writes) => writes.some((write) => others.includes(write.containerId)) && model.refresh(),
    );
  }, [model, search, containerId]);
  return model;
}
