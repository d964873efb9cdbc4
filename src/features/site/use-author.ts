import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useContainer } from '../../shared/container/open-container.tsx';
import { authorOf } from './index-page.ts';

/** The author of the open container's site; null where it holds none. */
export function useAuthor(): UseQueryResult<string | null> {
  const { client, info, scope } = useContainer();
  return useQuery({
    queryKey: [...scope, 'site-author'],
    queryFn: async ({ signal }) => (await authorOf(client, info, { signal })) ?? null,
  });
}
