import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { ListedObject } from '../../../files/entries.ts';
import { rowsWithHeaders } from '../../../files/facets/headers.ts';
import type { SurveyState } from '../../../files/facets/survey.ts';
import { matching } from '../../../files/facets/tally.ts';
import type { Row } from '../../../files/folder/row.ts';
import type { Search } from '../../../files/query/filters.ts';
import { useClientFor, useContainer } from '../../../shared/container/open-container.tsx';

/** Fewer matches in a sample say too little about the results. */
const TELLING_MATCHES = 30;
const COUNTED_RESULTS = 150;
const NONE: ListedObject[] = [];

/** The results that a list has loaded. */
export interface Loaded {
  rows: readonly Row[];
  hasMore: boolean;
}

/** The files that the facets count. */
export interface Counted {
  files: readonly ListedObject[];
  scale: number;
  /** For an attribute that has a condition: the files without that condition, so that its other values stay in sight. */
  besides: ReadonlyMap<string, readonly ListedObject[]>;
  /** Set where the results themselves are counted. */
  ofResults?: { isAll: boolean; isReading: boolean };
}

const idOf = ({ versions }: Row): string => versions[0]?.objectId ?? '';

/** The survey's files that match, where they tell enough. Otherwise the headers of the results are read. */
export function useCounted(
  survey: SurveyState,
  search: Search,
  results: Loaded | undefined,
  isBeyondSurvey: boolean,
): Counted {
  const { scope } = useContainer();
  const clientFor = useClientFor();
  const surveyed = useMemo(() => {
    const { words, filters } = search;
    const without = (key: string): ListedObject[] =>
      matching(survey.files, { words, filters: filters.filter((filter) => filter.key !== key) });
    return {
      files: matching(survey.files, search),
      besides: new Map(filters.map(({ key }) => [key, without(key)])),
    };
  }, [survey.files, search]);
  const countsResults =
    results !== undefined && (isBeyondSurvey || (survey.isSample && surveyed.files.length < TELLING_MATCHES));
  const fileRows = countsResults ? results.rows.filter(idOf) : [];
  const rows = fileRows.sort((a, b) => (idOf(a) < idOf(b) ? -1 : 1)).slice(0, COUNTED_RESULTS);
  const { data: files = NONE, isFetching } = useQuery({
    queryKey: [...scope, 'counted', rows.map(idOf)],
    queryFn: async ({ signal }) =>
      (await rowsWithHeaders(clientFor, rows, signal)).rows.flatMap(({ versions }) => versions.slice(0, 1)),
    enabled: countsResults,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (!countsResults) return { ...surveyed, scale: survey.scale };
  return {
    files,
    scale: results.hasMore || rows.length === 0 ? 1 : fileRows.length / rows.length,
    besides: new Map(),
    ofResults: { isAll: !results.hasMore && rows.length === fileRows.length, isReading: isFetching },
  };
}
