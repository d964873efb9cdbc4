import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ListedObject } from '../../files/entries.ts';
import { currentVersions } from '../../files/listing/list.ts';
import { useContainer } from '../../shared/container/open-container.tsx';

export const INDEX = 'index.html';

/** The site's first page; null where there is none. */
export function useIndex(): UseQueryResult<ListedObject | null> {
  const { client, containerId, info, scope } = useContainer();
  return useQuery({
    queryKey: [...scope, 'site-index'],
    async queryFn({ signal }) {
      const versions = await currentVersions(client, containerId, INDEX, { signal });
      // Where strangers may upload, theirs must not take the place of the owner's.
      return versions.find(({ owner }) => owner === info.owner) ?? versions[0] ?? null;
    },
  });
}
