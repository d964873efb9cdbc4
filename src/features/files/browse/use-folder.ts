import { useLayoutEffect, useMemo } from 'react';
import { FolderModel } from '../../../files/folder/folder-model.ts';
import { fileRulesOf } from '../../../files/history.ts';
import { parseSort } from '../../../files/order.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { indexOf } from '../../../shared/index/indexes.ts';
import { queryClient } from '../../../shared/shell/query-client.ts';
import { useSame } from '../../../ui/use-same.ts';
import { useColumns } from '../preferences.ts';

/** The model of one folder of the open container. `useStore` gives its rows, and starts it. */
export function useFolder(folder: string, filter = '', sort: string | null = null): FolderModel {
  const { client, containerId, scope, info } = useContainer();
  const columns = useSame(useColumns()[0]);
  const rules = useSame(fileRulesOf(info));
  const model = useMemo(() => {
    const index = indexOf(client, containerId);
    return new FolderModel({ client, containerId, scope, folder, columns, index, rules, cache: queryClient });
  }, [client, containerId, scope, folder, columns, rules]);
  useLayoutEffect(() => model.show(filter, parseSort(sort)), [model, filter, sort]);
  return model;
}
