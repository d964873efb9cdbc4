import { FileDown, Folder, Tags } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { hasDecimals, isOwnKey, USUAL_KEYS } from '../../../files/facets/tally.ts';
import type { Search } from '../../../files/folder/node-results.ts';
import { isIndexable } from '../../../files/index/status.ts';
import { folderFrom, nameOf as folderName } from '../../../files/paths.ts';
import { withDecimalBounds } from '../../../files/query/compare.ts';
import { pageFiltersOf, parseSearch } from '../../../files/query/filters.ts';
import { parseQuery, parseTerms, printQuery, type Term } from '../../../files/query/syntax.ts';
import { tryInput } from '../../../lib/input.ts';
import { useAccount } from '../../../shared/account/account.ts';
import { useMyContainers } from '../../../shared/container/container-lists.ts';
import {
  containerName,
  refreshContents,
  useClientFor,
  useContainer,
} from '../../../shared/container/open-container.tsx';
import { folderQuery } from '../../../shared/container/row-place.ts';
import { indexOf } from '../../../shared/index/indexes.ts';
import { setQueryParams, useQueryParams } from '../../../shared/shell/location.ts';
import { IconButton, LinkButton } from '../../../ui/button.tsx';
import { Checkbox } from '../../../ui/field.tsx';
import { useMedia } from '../../../ui/use-media.ts';
import { useSame } from '../../../ui/use-same.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { FacetPanel } from '../facets/facet-panel.tsx';
import type { Loaded } from '../facets/use-counted.ts';
import { ViewMenu } from '../list/view-menu.tsx';
import { useColumns } from '../preferences.ts';
import { folderOf } from '../row-display.ts';
import { useSurvey } from '../use-survey.ts';
import { NoResults } from './no-results.tsx';
import { QueryForm } from './query-form.tsx';
import { AttributeResults, type ResultsProps, WordResults } from './results.tsx';
import { SavedSearches } from './saved-searches.tsx';
import { SyntaxHelp } from './syntax-help.tsx';

const IN_EVERY_ROW = ['FilePath', 'FileName', 'Timestamp'];
const NOTHING_LOADED: Loaded = { rows: [], hasMore: false };

export default function SearchPage(): ReactNode {
  const { containerId, info, client, href } = useContainer();
  const params = useQueryParams();
  const guest = useAccount().kind === 'guest';
  const query = params.get('q') ?? '';
  /** Where the person was when they began to type. */
  const folder = folderFrom(params.get('path') ?? '');
  const everywhere = params.get('in') === 'all' && !guest;
  const mine = useMyContainers();
  const [chosenColumns] = useColumns();
  const [exporting, setExporting] = useState(false);
  const [survey] = useSurvey();
  const [loaded, setLoaded] = useState(NOTHING_LOADED);
  const hasRoom = useMedia('(width >= 64rem)');
  const [showsFacets = hasRoom, setShowsFacets] = useState<boolean>();

  const names = new Map([
    [containerId, containerName(info)],
    ...(everywhere ? mine.containers.map(({ id, name }) => [id, name] as const) : []),
  ]);
  const nameOf = (id: string): string => visibleText(names.get(id) ?? id);
  const terms = useMemo(() => tryInput(() => parseTerms(query)).value ?? [], [query]);
  const typed = tryInput(() => parseSearch(query)).value ?? { words: [], filters: [] };
  const parsed = useSame({
    ...typed,
    filters: withDecimalBounds(typed.filters, (key) => hasDecimals(survey.files, key)),
  });
  const { words, filters } = parsed;
  const isAboutFiles = filters.every(
    ({ key }) => isOwnKey(key) || [...USUAL_KEYS, ...IN_EVERY_ROW].includes(key),
  );
  const searchedKeys = filters
    .map(({ key }) => key)
    .filter((key) => !IN_EVERY_ROW.includes(key) && !key.startsWith('$Object:'));
  const search: Search = {
    containerIds: [...names.keys()].sort(),
    words,
    filters,
    columns: [...new Set([...searchedKeys, ...chosenColumns])],
  };
  const isReady = words.length + filters.length > 0 && !(everywhere && mine.loading);
  const usesIndex = words.length > 0 && filters.every(({ key }) => isIndexable(key));
  const clientFor = useClientFor();
  function refresh(): void {
    void refreshContents(containerId);
    if (usesIndex) for (const id of search.containerIds) indexOf(clientFor(id), id).refresh();
  }
  const onSearch = (q: string): void =>
    setQueryParams({ q }, { replace: true, state: history.state as object });
  const onTerms = (next: Term[]): void => setQueryParams({ q: printQuery(next) }, { replace: false });

  const results: ResultsProps = {
    search,
    typed: query,
    nameOf,
    locationOf: names.size > 1 ? (row) => nameOf(row.containerId) + folderOf(row) : folderOf,
    exporting,
    onExported: () => setExporting(false),
    standings: isAboutFiles ? survey.standings : undefined,
    onLoaded: setLoaded,
    empty: <NoResults query={query} terms={terms} onTerms={onTerms} />,
  };
  const byPrefix =
    usesIndex && !client.capabilities.searchV2
      ? { ...search, words: [], filters: pageFiltersOf(parseQuery(query)) }
      : undefined;
  const key = JSON.stringify(search);

  const form = (
    <QueryForm query={query} onSearch={onSearch}>
      {folder && query && filters.length === 0 && (
        <LinkButton size="sm" icon={Folder} href={href('', { ...folderQuery(folder), filter: query })}>
          <span className="max-w-40 truncate">Only in “{visibleText(folderName(folder))}”</span>
        </LinkButton>
      )}
      {!guest && (
        <Checkbox
          label="In all my containers"
          className="mt-1"
          checked={everywhere}
          onChange={() => setQueryParams({ in: everywhere ? undefined : 'all' })}
        />
      )}
      <div className="ml-auto flex gap-1">
        {isReady && (
          <IconButton
            label="Show attributes"
            icon={Tags}
            aria-pressed={showsFacets}
            onClick={() => setShowsFacets(!showsFacets)}
          />
        )}
        {isReady && <IconButton label="Export" icon={FileDown} onClick={() => setExporting(true)} />}
        <SavedSearches query={query} everywhere={everywhere} />
        <ViewMenu onRefresh={refresh} />
      </div>
    </QueryForm>
  );

  // Each part keeps its place in the tree when results come, and with it the focus. The grid moves them.
  return (
    <div className="grid min-h-0 flex-1 grid-cols-[auto_minmax(0,1fr)] grid-rows-[auto_auto_minmax(0,1fr)]">
      <div className="col-start-2 row-start-1">{form}</div>
      {(!isReady || showsFacets) && (
        <FacetPanel
          search={parsed}
          terms={terms}
          onTerms={(next) => {
            setShowsFacets(true);
            onTerms(next);
          }}
          results={isReady ? loaded : undefined}
          isBeyondSurvey={names.size > 1 || !isAboutFiles}
        >
          {!isReady && <SyntaxHelp />}
        </FacetPanel>
      )}
      {isReady && (
        <div className="col-start-2 row-start-3 flex min-h-0 flex-col">
          {usesIndex ? (
            <WordResults {...results} byPrefix={byPrefix} />
          ) : (
            <AttributeResults key={key} {...results} />
          )}
        </div>
      )}
    </div>
  );
}
