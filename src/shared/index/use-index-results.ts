import { useMemo } from 'react';
import { IndexResults } from '../../files/folder/index-results.ts';
import type { IndexQuery } from '../../files/index/find.ts';
import type { ReadRequest } from '../../files/index/status.ts';
import { useSame } from '../../ui/use-same.ts';
import { useClientFor } from '../container/open-container.tsx';
import { indexOf } from './indexes.ts';

export function useIndexResults(request: {
  containerIds: readonly string[];
  query: IndexQuery;
  need: ReadRequest;
}): IndexResults {
  const clientFor = useClientFor();
  const { containerIds, query, need } = useSame(request);
  return useMemo(() => {
    const indexes = containerIds.map((id) => indexOf(clientFor(id), id));
    return new IndexResults(indexes, query, need);
  }, [clientFor, containerIds, query, need]);
}
