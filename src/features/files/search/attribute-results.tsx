import { lazy, type ReactNode, Suspense } from 'react';
import type { Search } from '../../../files/folder/node-results.ts';
import { messageOf } from '../../../neofs/errors.ts';
import { useQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { formatNumber } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { FileList } from '../list/file-list.tsx';
import { useWant } from '../list/use-want.ts';
import { useNodeResults } from './use-node-results.ts';
import type { Row } from '../../../files/folder/row.ts';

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
export function AttributeResults({
  search,
  typed,
  nameOf,
  placeOf,
  empty,
  exporting,
  onExported,
}: ResultsProps): ReactNode {
  const model = useNodeResults(search);
  const listing = useStore(model);
  const { steps, rows, hasMore } = listing;
  useWant(listing, useQueryParams().has('sort') ? SORTED_UNASKED : 0);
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
            steps={(signal) => model.all(signal)}
            columns={search.columns}
            query={typed}
            onClose={onExported}
          />
        )}
      </Suspense>
    </>
  );
}
