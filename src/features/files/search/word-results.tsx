import { lazy, type ReactNode, Suspense } from 'react';
import { useQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { IndexProgress } from '../index/index-progress.tsx';
import { useIndexResults } from '../index/use-index-results.ts';
import { parseSort } from '../../../files/order.ts';
import { FileList } from '../list/file-list.tsx';
import { AttributeResults, type ResultsProps } from './attribute-results.tsx';

const ExportDialog = lazy(() => import('./export-dialog.tsx'));

/** The results for a query with words, from the containers' indexes. With search v1 the node answers until asked. */
export function WordResults({
  byPrefix,
  ...props
}: ResultsProps & { byPrefix?: ResultsProps['search'] }): ReactNode {
  const { search, typed, nameOf, placeOf, empty, exporting, onExported } = props;
  const { containerIds, words, filters, columns } = search;
  const model = useIndexResults({
    containerIds,
    query: { words, filters, typed, sort: parseSort(useQueryParams().get('sort')) },
    need: {
      keys: [...columns, ...filters.map(({ key }) => key)],
      firstWord: words?.[0]?.replace(/\*.*/s, ''),
    },
  });
  const listing = useStore(model);
  const unread = listing.statuses.every(({ state }) => state === 'unread');
  return (
    <>
      <IndexProgress
        indexes={model.indexes}
        statuses={listing.statuses}
        nameOf={containerIds.length > 1 ? nameOf : undefined}
        unread={['Only the start of names is matched, in the same letter case.', 'Look inside names']}
      />
      {unread && byPrefix ? (
        <AttributeResults {...props} search={byPrefix} />
      ) : (
        <>
          <FileList
            label="Results"
            listing={{ ...listing, searching: listing.searching || unread }}
            columns={columns}
            placeOf={placeOf}
            empty={listing.statuses.some(({ state }) => state === 'read') && empty}
          />
          <Suspense>
            {exporting && (
              <ExportDialog steps={() => model.all()} columns={columns} query={typed} onClose={onExported} />
            )}
          </Suspense>
        </>
      )}
    </>
  );
}
