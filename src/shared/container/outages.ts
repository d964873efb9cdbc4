import { createStore } from '../../lib/store.ts';
import { type SearchProblem, searchProblemListeners } from '../../neofs/search/container-search.ts';

/** The containers some of whose nodes are silent. `agreed`: the person has chosen to write to it regardless. */
export const outages = createStore<ReadonlyMap<string, { agreed: boolean }>>(new Map());

export function handleSearchProblem(problem: SearchProblem): void {
  const { client, containerId, incomplete } = problem;
  // With search v1 an answer is incomplete when it has too many matches.
  const isNew = incomplete && client.capabilities.searchV2 && !outages.get().has(containerId);
  if (isNew) outages.update((all) => new Map(all).set(containerId, { agreed: false }));
  const end = (): void => outages.update((all) => new Map([...all].filter(([id]) => id !== containerId)));
  if (isNew || problem.missed.length > 0)
    void import('./recovery.ts').then(({ recover }) => recover(problem, isNew ? end : undefined), end);
}

searchProblemListeners.add(handleSearchProblem);
