import { lazy, type ReactNode, Suspense, useMemo } from 'react';
import type { IndexQuery } from '../../../files/index/find.ts';
import { useQueryParams } from '../../../shared/shell/location.ts';
import { IndexLine } from '../index/index-line.tsx';
import { foundSteps, useFound } from '../index/use-found.ts';
import { useIndexes } from '../index/use-index.ts';
import { FileList } from '../list/file-list.tsx';
import { parseSort } from '../list/listing.ts';
import { NodeResults, type ResultsProps } from './node-results.tsx';

const ExportDialog = lazy(() => import('./export-dialog.tsx'));

/** The results for a query with words, from the containers' indexes. With search v1 the node answers until asked. */
export function FoundResults({
  byPrefix,
  ...props
}: ResultsProps & { byPrefix?: ResultsProps['search'] }): ReactNode {
  const { search, typed, nameOf, placeOf, empty, exporting, onExported } = props;
  const { containerIds, words, filters, columns } = search;
  const sortText = useQueryParams().get('sort');
  const query = useMemo<IndexQuery>(
    () => ({ words, filters, typed, sort: parseSort(sortText) }),
    [words, filters, typed, sortText],
  );
  const indexes = useIndexes(
    { keys: [...columns, ...filters.map(({ key }) => key)], firstWord: words?.[0]?.replace(/\*.*/s, '') },
    containerIds,
  );
  const listing = useFound(indexes, query);
  const unread = indexes.statuses.every(({ state }) => state === 'unread');
  return (
    <>
      <IndexLine
        indexes={indexes}
        nameOf={containerIds.length > 1 ? nameOf : undefined}
        unread={['Only the start of names is matched, in the same letter case.', 'Look inside names']}
      />
      {unread && byPrefix ? (
        <NodeResults {...props} search={byPrefix} />
      ) : (
        <>
          <FileList
            label="Results"
            listing={{ ...listing, searching: listing.searching || unread }}
            columns={columns}
            placeOf={placeOf}
            empty={indexes.statuses.some(({ state }) => state === 'read') && empty}
          />
          <Suspense>
            {exporting && (
              <ExportDialog
                steps={() => foundSteps(indexes.all, query)}
                columns={columns}
                query={typed}
                onClose={onExported}
              />
            )}
          </Suspense>
        </>
      )}
    </>
  );
}
