import { useQuery } from '@tanstack/react-query';
import { useEffect, useEffectEvent, useMemo, useSyncExternalStore } from 'react';
import type { IndexStatus, ReadRequest } from '../../../files/index/status.ts';
import { useClientFor, useContainer } from '../../../shared/container/open-container.tsx';
import { indexOf, type PageIndex } from './page-index.ts';

export interface Indexes {
  all: readonly PageIndex[];
  statuses: readonly IndexStatus[];
  /** Changes whenever an answer could. */
  revision: string;
}

/** The indexes of some containers, the open one by default. With a `need`, they are read as far as it says. */
export function useIndexes(need: ReadRequest | undefined, containerIds?: readonly string[]): Indexes {
  const clientFor = useClientFor();
  const { containerId } = useContainer();
  const found = (containerIds ?? [containerId]).map((id) => indexOf(clientFor(id), id));
  const ids = found.map(({ id }) => id).join();
  // eslint-disable-next-line react-hooks/exhaustive-deps -- The IDs stand for the list, which is new on each render.
  const all = useMemo(() => found, [ids]);
  const store = useMemo(() => {
    let statuses: IndexStatus[] = [];
    return {
      subscribe: (listener: () => void) => {
        const ends = all.flatMap((index) => [index.status.subscribe(listener), index.hold()]);
        return () => ends.forEach((end) => end());
      },
      get: () => {
        const now = all.map((index) => index.status.get());
        if (now.some((status, at) => status !== statuses[at])) statuses = now;
        return statuses;
      },
    };
  }, [all]);
  const statuses = useSyncExternalStore(store.subscribe, store.get);
  const want = useEffectEvent(() => all.forEach((index) => need && index.want(need)));
  const needed = JSON.stringify(need);
  useEffect(() => want(), [all, needed]);
  return { all, statuses, revision: statuses.map(({ revision }) => revision).join() };
}

/** An answer from one index, which follows the index as it changes. */
export function useIndexAnswer<Answer>(
  { all: [index], revision }: Indexes,
  question: unknown,
  ask: (index: PageIndex) => Promise<Answer>,
  enabled: boolean,
): Answer | undefined {
  return useQuery({
    queryKey: ['index-answer', index?.id, question, revision],
    queryFn: () => index && ask(index),
    enabled,
    gcTime: 0,
    placeholderData: (previous, query) =>
      query?.queryKey[1] === index?.id && query?.queryKey[2] === question ? previous : undefined,
  }).data;
}
