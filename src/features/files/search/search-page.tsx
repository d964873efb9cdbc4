import { FileDown, Search as SearchIcon, SearchX } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { SIZE_KEY } from '../../../files/entries.ts';
import { filtersOf } from '../../../files/query/filters.ts';
import { parseQuery } from '../../../files/query/syntax.ts';
import { tryInput } from '../../../lib/input.ts';
import { messageOf } from '../../../neofs/errors.ts';
import { useAccount } from '../../../shared/account/account.ts';
import { useMyContainers } from '../../../shared/container/container-lists.ts';
import { containerName, refreshContents, useContainer } from '../../../shared/container/open-container.tsx';
import { setQueryParams, useQueryParams } from '../../../shared/shell/location.ts';
import { Button } from '../../../ui/button.tsx';
import { Checkbox } from '../../../ui/field.tsx';
import { formatNumber } from '../../../ui/format.ts';
import { EmptyState, Notice } from '../../../ui/notice.tsx';
import { Facts } from '../../../ui/page.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { FileList } from '../list/file-list.tsx';
import { folderOf } from '../list/table-view.tsx';
import { ViewMenu } from '../list/view-menu.tsx';
import { useColumns } from '../preferences.ts';
import { QueryForm } from './query-form.tsx';
import { SavedSearches } from './saved-searches.tsx';
import { type Search, useResults } from './use-results.ts';

const ExportDialog = lazy(() => import('./export-dialog.tsx'));

const IN_EVERY_ROW = ['FilePath', 'FileName', SIZE_KEY, 'Timestamp'];
const SYNTAX = {
  report: 'The name starts with “report”',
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

function Results({ search, names }: { search: Search; names: Map<string, string> }): ReactNode {
  const listing = useResults(search);
  const { steps, rows, hasMore } = listing;
  const nameOf = (id: string): string => names.get(id) ?? id;
  const examined = steps.reduce((sum, step) => sum + step.examined, 0);
  return (
    <>
      {steps.map(
        ({ failure }) =>
          failure && (
            <Notice key={failure.containerId} banner tone="warn">
              {visibleText(nameOf(failure.containerId))} could not be searched.{' '}
              {messageOf(failure.error).slice(0, 200)}
            </Notice>
          ),
      )}
      {hasMore && rows.length === 0 && examined > 0 && (
        <Notice banner>No match among the first {formatNumber(examined)} objects. Still looking…</Notice>
      )}
      <FileList
        label="Results"
        listing={listing}
        columns={search.columns}
        placeOf={search.containerIds.length > 1 ? (row) => nameOf(row.containerId) + folderOf(row) : folderOf}
        empty={
          <EmptyState icon={SearchX} title="Nothing matches">
            Letter case counts, and a name is matched from its start: nodes cannot look inside a word.
          </EmptyState>
        }
      />
    </>
  );
}

export default function SearchPage(): ReactNode {
  const { containerId, info } = useContainer();
  const params = useQueryParams();
  const guest = useAccount().kind === 'guest';
  const [query, everywhere] = [params.get('q') ?? '', params.get('in') === 'all' && !guest];
  const mine = useMyContainers();
  const [chosenColumns] = useColumns();
  const [exporting, setExporting] = useState(false);

  const names = new Map([
    [containerId, containerName(info)],
    ...(everywhere ? mine.containers.map(({ id, name }) => [id, name] as const) : []),
  ]);
  const filters = tryInput(() => filtersOf(parseQuery(query))).value;
  const searchedKeys =
    filters
      ?.map(({ key }) => key)
      .filter((key) => !IN_EVERY_ROW.includes(key) && !key.startsWith('$Object:')) ?? [];
  const search: Search | undefined =
    filters?.length && !(everywhere && mine.loading)
      ? {
          containerIds: [...names.keys()].sort(),
          filters,
          columns: [...new Set([...searchedKeys, ...chosenColumns])],
        }
      : undefined;
  const refresh = (): void => void refreshContents(containerId);

  return (
    <>
      <QueryForm
        query={query}
        onSearch={(q) => (q === query ? refresh() : setQueryParams({ q }, { replace: false }))}
        tools={
          <>
            <SavedSearches query={query} everywhere={everywhere} />
            <ViewMenu onRefresh={refresh} />
          </>
        }
      >
        {!guest && (
          <Checkbox
            label="In all my containers"
            className="mt-1"
            checked={everywhere}
            onChange={() => setQueryParams({ in: everywhere ? undefined : 'all' })}
          />
        )}
        {search && (
          <Button
            size="sm"
            variant="ghost"
            icon={FileDown}
            className="ml-auto"
            onClick={() => setExporting(true)}
          >
            Export
          </Button>
        )}
      </QueryForm>
      {search ? <Results key={JSON.stringify(search)} search={search} names={names} /> : <Help />}
      <Suspense>
        {exporting && search && (
          <ExportDialog search={search} query={query} onClose={() => setExporting(false)} />
        )}
      </Suspense>
    </>
  );
}
