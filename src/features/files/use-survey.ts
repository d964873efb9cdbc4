import { useQuery } from '@tanstack/react-query';
import { fitting, valueCounts } from '../../files/facets/complete.ts';
import { Survey, type SurveyState } from '../../files/facets/survey.ts';
import { type Counts, ownKeysOf } from '../../files/facets/tally.ts';
import { fileRulesOf } from '../../files/history.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { queryClient } from '../../shared/shell/query-client.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import type { AttributeSuggestions } from '../../ui/attribute-editor.tsx';
import { formatNumber } from '../../ui/format.ts';
import type { Suggestion } from '../../ui/suggestions.tsx';

/** A sample costs more to take again, and changes less. */
const FRESH_MS = { whole: 60_000, sample: 15 * 60_000 };

/** The survey of the open container, which all views share. Whatever refreshes its lists starts a new one. */
export function useSurvey(): [SurveyState, Survey] {
  const { client, containerId, info, scope } = useContainer();
  const queryKey = [...scope, 'survey'];
  const start = (): Survey =>
    new Survey({ client, containerId, rules: fileRulesOf(info) }, queryClient.getQueryData<Survey>(queryKey));
  const { data: survey } = useQuery({
    queryKey,
    queryFn: start,
    initialData: start,
    staleTime: ({ state }) => (state.data?.get().isSample ? FRESH_MS.sample : FRESH_MS.whole),
  });
  return [useStore(survey), survey];
}

/** A count from a sample is scaled up, and keeps two digits. */
export const formatEstimate = (count: number, scale: number): string =>
  scale === 1 ? formatNumber(count) : `≈${formatNumber(Number(Math.round(count * scale).toPrecision(2)))}`;

/** The keys and values that this container's files have. `moreKeys` are offered after those. */
export function useAttributeSuggestions(moreKeys: readonly string[] = []): AttributeSuggestions {
  const [{ files, scale }] = useSurvey();
  const offered = (counts: Counts, typed: string): Suggestion[] =>
    fitting(counts, typed).map(([label, count]) => ({
      label,
      note: count ? formatEstimate(count, scale) : '',
    }));
  return {
    keys(typed) {
      const own = new Map(ownKeysOf(files));
      for (const key of moreKeys) own.set(key, own.get(key) ?? 0);
      return offered([...own], typed);
    },
    values: (key, typed) => offered(valueCounts(files, key), typed),
  };
}
