import { useQuery } from '@tanstack/react-query';
import { createStore } from '../../lib/store.ts';
import { type Attribute, isSystemKey } from '../../neofs/messages/attributes.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { searchPage } from '../../neofs/search/search.ts';
import { ROOT_FILTER } from '../../neofs/search/terms.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { useStore } from '../../shared/shell/use-store.ts';

const USUAL_KEYS = ['FileName', 'FilePath', 'Content-Type'];
const SAMPLED_OBJECTS = 8;
const MAX_KEYS = 200;

const seen = createStore<Record<string, string[] | undefined>>({});

export function noteKeys(containerId: string, attributes: readonly Attribute[]): void {
  const known = seen.get()[containerId] ?? [];
  const added = attributes.map(({ key }) => key).filter((key) => !isSystemKey(key) && !known.includes(key));
  if (added.length > 0) seen.set({ ...seen.get(), [containerId]: [...known, ...added].slice(-MAX_KEYS) });
}

/** A search cannot list keys, so these come from the headers met in this tab, and from a few read for the purpose. */
export function useSeenKeys(): string[] {
  const { client, containerId, scope } = useContainer();
  useQuery({
    queryKey: ['sampled-keys', ...scope],
    staleTime: Infinity,
    async queryFn({ signal }) {
      const { rows } = await searchPage(
        client,
        { containerId, filters: [ROOT_FILTER], count: SAMPLED_OBJECTS },
        { signal },
      );
      for (const { objectId } of rows)
        noteKeys(
          containerId,
          (await headObject(client, { containerId, objectId }, { signal })).header.attributes,
        );
      return rows.length;
    },
  });
  return [...new Set([...(useStore(seen)[containerId] ?? []), ...USUAL_KEYS])].sort();
}
