import { lazy, type ReactNode, Suspense, useEffect } from 'react';
import { messageOf } from '../../../neofs/errors.ts';
import { useClientFor } from '../../../shared/container/open-container.tsx';
import { useQueryParams } from '../../../shared/shell/location.ts';
import { formatNumber } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { FileList } from '../list/file-list.tsx';
import type { Row } from '../row.ts';
import { type Search, searchSteps, useResults } from './use-results.ts';

const ExportDialog = lazy(() => import('./export-dialog.tsx'));

/** Sorting loads this many results by itself. Beyond them the list says what its order covers. */
const SORTED_UNASKED = 20_000;

export interface ResultsProps {
  search: Search;
  /** The query as it was typed. */
  typed: string;
  nameOf: (containerId: string) => string;
  placeOf: (row: Row) => string;
  empty: ReactNode;
  exporting: boolean;
  onExported: () => void;
}

/** The results that a node finds by attributes. */
export function NodeResults({
  search,
  typed,
  nameOf,
  placeOf,
  empty,
  exporting,
  onExported,
}: ResultsProps): ReactNode {
  const clientFor = useClientFor();
  const listing = useResults(search);
  const { steps, rows, hasMore, loading, error, loadMore } = listing;
  const isSorted = useQueryParams().has('sort');
  useEffect(() => {
    if (isSorted && hasMore && !loading && !error && rows.length < SORTED_UNASKED) loadMore();
  });
  const examined = steps.reduce((sum, step) => sum + step.examined, 0);
  return (
    <>
      {steps.map(
        ({ failure }) =>
          failure && (
            <Notice key={failure.containerId} banner tone="warn">
              {nameOf(failure.containerId)} could not be searched. {messageOf(failure.error).slice(0, 200)}
            </Notice>
          ),
      )}
      {hasMore && rows.length === 0 && examined > 0 && (
        <Notice banner>No match among the first {formatNumber(examined)} objects. Still looking…</Notice>
      )}
      <FileList label="Results" listing={listing} columns={search.columns} placeOf={placeOf} empty={empty} />
      <Suspense>
        {exporting && (
          <ExportDialog
            steps={(signal) => searchSteps(clientFor, search, signal)}
            columns={search.columns}
            query={typed}
            onClose={onExported}
          />
        )}
      </Suspense>
    </>
  );
}
