import { useQuery } from '@tanstack/react-query';
import { type KeptObject, listKept } from '../../files/listing/kept.ts';
import { readLinksIfAny } from '../../files/listing/linked.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { tidyIfDue } from '../../shared/container/tidy-kept.ts';

const NONE: ReadonlyMap<string, KeptObject> = new Map();

/** The objects that moves have left in the open container for its links, by ID. Undefined while they are being read. */
export function useKeptForLinks(): ReadonlyMap<string, KeptObject> | undefined {
  const { client, containerId, info, scope } = useContainer();
  const { data, isError } = useQuery({
    queryKey: [...scope, 'kept-for-links'],
    async queryFn({ signal }) {
      const links = await readLinksIfAny(client, containerId, [info.owner], { signal });
      tidyIfDue(client, containerId, links);
      return listKept(client, containerId, links, { signal });
    },
    gcTime: 0,
  });
  return data ?? (isError ? NONE : undefined);
}
