import { FileDown, Folder, Search as SearchIcon, SearchX } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { Search } from '../../../files/folder/node-results.ts';
import { isIndexable } from '../../../files/index/status.ts';
import { folderFrom, nameOf as folderName } from '../../../files/paths.ts';
import { filtersOf, parseSearch } from '../../../files/query/filters.ts';
import { parseQuery, printQuery } from '../../../files/query/syntax.ts';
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
import { setQueryParams, useQueryParams } from '../../../shared/shell/location.ts';
import { Button, IconButton, LinkButton } from '../../../ui/button.tsx';
import { Checkbox } from '../../../ui/field.tsx';
import { EmptyState } from '../../../ui/notice.tsx';
import { Facts } from '../../../ui/page.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { indexOf } from '../../../shared/index/indexes.ts';
import { ViewMenu } from '../list/view-menu.tsx';
import { useColumns } from '../preferences.ts';
import { folderOf } from '../row-display.ts';
import { QueryForm } from './query-form.tsx';
import { AttributeResults, type ResultsProps, WordResults } from './results.tsx';
import { SavedSearches } from './saved-searches.tsx';

const IN_EVERY_ROW = ['FilePath', 'FileName', 'Timestamp'];
const SYNTAX = {
  'invoice march': 'Any part of a name or path',
  '*.pdf': 'A star stands for any text',
  'Place=Alps': 'An attribute has this value; != for any other',
  'FilePath^=/2026/': 'It starts with this',
  '!Reviewed': 'It is absent',
  'Rating>=4': 'A whole number; also >, < and <=',
  'size>10MB time<2027-01-31': 'Spaces mean AND',
  'Title="two words"': 'Quotes hold spaces',
};

function Help(): ReactNode {
  return (
    <div className="overflow-y-auto">
      <EmptyState icon={SearchIcon} title="Search by name or attribute">
        <Facts
          className="mt-3 text-left"
          rows={Object.entries(SYNTAX).map(([example, meaning]) => [
            <code className="text-xs text-ink">{example}</code>,
            meaning,
          ])}
        />
      </EmptyState>
    </div>
  );
}

const quoted = (text: string): string => printQuery([{ key: '', operator: 'word', value: text }]);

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

  const names = new Map([
    [containerId, containerName(info)],
    ...(everywhere ? mine.containers.map(({ id, name }) => [id, name] as const) : []),
  ]);
  const nameOf = (id: string): string => visibleText(names.get(id) ?? id);
  const { words = [], filters = [] } = useMemo(() => tryInput(() => parseSearch(query)).value, [query]) ?? {};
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

  const results: ResultsProps = {
    search,
    typed: query,
    nameOf,
    locationOf: names.size > 1 ? (row) => nameOf(row.containerId) + folderOf(row) : folderOf,
    exporting,
    onExported: () => setExporting(false),
    empty: (
      <EmptyState
        icon={SearchX}
        title="Nothing matches"
        actions={
          filters.length > 0 && (
            <Button onClick={() => onSearch(quoted(query))}>Search for this as a name</Button>
          )
        }
      >
        {filters.length > 0 ? 'In a condition, letter case counts.' : 'Try fewer words, or a part of one.'}{' '}
        The trash is not searched.
      </EmptyState>
    ),
  };
  const byPrefix =
    usesIndex && !client.capabilities.searchV2
      ? { ...search, words: [], filters: filtersOf(parseQuery(query)) }
      : undefined;
  const key = JSON.stringify(search);

  return (
    <>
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
          {isReady && <IconButton label="Export" icon={FileDown} onClick={() => setExporting(true)} />}
          <SavedSearches query={query} everywhere={everywhere} />
          <ViewMenu onRefresh={refresh} />
        </div>
      </QueryForm>
      {!isReady && <Help />}
      {isReady &&
        (usesIndex ? (
          <WordResults {...results} byPrefix={byPrefix} />
        ) : (
          <AttributeResults key={key} {...results} />
        ))}
    </>
  );
}
