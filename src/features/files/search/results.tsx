import { type ComponentProps, type ReactNode, useCallback, useEffect, useMemo, useState } from 'react';
import type { SurveyState } from '../../../files/facets/survey.ts';
import type { Listing } from '../../../files/folder/list-model.ts';
import type { Search } from '../../../files/folder/node-results.ts';
import type { Row } from '../../../files/folder/row.ts';
import { parseSort } from '../../../files/order.ts';
import { messageOf } from '../../../neofs/errors.ts';
import { useIndexResults } from '../../../shared/index/use-index-results.ts';
import { useQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import type { Loaded } from '../facets/use-counted.ts';
import { FileList } from '../list/file-list.tsx';
import { IndexProgress } from '../list/index-progress.tsx';
import { useWant } from '../list/use-want.ts';
import { ExportDialog } from './export-dialog.tsx';
import { useNodeResults } from './use-node-results.ts';

/** Sorting loads this many results by itself. Beyond them the list says what its order covers. */
const SORTED_UNASKED = 20_000;

export interface ResultsProps {
  search: Search;
  /** The query as it was typed. */
  typed: string;
  nameOf: (containerId: string) => string;
  locationOf: (row: Row) => string;
  empty: ReactNode;
  /** A node finds every version. Where these are known, older ones are set aside, and so is what is no file. */
  standings?: SurveyState['standings'];
  onLoaded: (loaded: Loaded) => void;
  exporting: boolean;
  onExported: () => void;
}

type ListProps = ResultsProps & { listing: Listing; steps: ComponentProps<typeof ExportDialog>['steps'] };

function ResultList({
  search: { columns },
  typed,
  steps,
  exporting,
  onExported,
  ...list
}: ListProps): ReactNode {
  const { listing, locationOf, empty, standings, onLoaded } = list;
  const [showsOlder, setShowsOlder] = useState(false);
  const { rows, older, isShown } = useMemo(() => {
    const standingOf = ({ kind, versions: [object] }: Row) =>
      (kind === 'object' && object && standings?.get(object.objectId)) || 'current';
    const isShown = (row: Row): boolean =>
      standingOf(row) !== 'other' && (showsOlder || standingOf(row) !== 'older');
    const older = listing.rows.filter((row) => standingOf(row) === 'older').length;
    return { rows: listing.rows.filter(isShown), older, isShown };
  }, [listing.rows, standings, showsOlder]);
  const { hasMore } = listing;
  useEffect(() => onLoaded({ rows, hasMore }), [onLoaded, rows, hasMore]);
  // The list asks for more by the rows that it has, and the model counts the hidden ones too.
  const hidden = listing.rows.length - rows.length;
  const { want: wantWithHidden } = listing;
  const want = useCallback((count: number) => wantWithHidden(count + hidden), [wantWithHidden, hidden]);
  return (
    <>
      {older > 0 && (
        <Notice
          banner
          action={{ label: showsOlder ? 'Hide' : 'Show', onClick: () => setShowsOlder(!showsOlder) }}
        >
          The search also finds {formatCount(older, 'older version')}.
        </Notice>
      )}
      <FileList
        label="Results"
        listing={{ ...listing, rows, want }}
        columns={columns}
        locationOf={locationOf}
        empty={empty}
      />
      {exporting && (
        <ExportDialog steps={steps} isShown={isShown} columns={columns} query={typed} onClose={onExported} />
      )}
    </>
  );
}

/** The results that a node finds by attributes. */
export function AttributeResults(props: ResultsProps): ReactNode {
  const { search, nameOf } = props;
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
      <ResultList {...props} listing={listing} steps={(signal) => model.all(signal)} />
    </>
  );
}

/** The results for a query with words, from the containers' indexes. With search v1 the node answers until asked. */
export function WordResults({ byPrefix, ...props }: ResultsProps & { byPrefix?: Search }): ReactNode {
  const { search, typed, nameOf, empty } = props;
  const { containerIds, words, filters, columns } = search;
  const keys = [...columns, ...filters.map(({ key }) => key)];
  const model = useIndexResults({
    containerIds,
    query: { words, filters, typed, sort: parseSort(useQueryParams().get('sort')) },
    need: { keys, firstWord: words?.[0]?.replace(/\*.*/s, '') },
  });
  const listing = useStore(model);
  // While a person types, the last rows stay until the index has answered again, so that the list does not blink.
  const [answered, setAnswered] = useState({ rows: listing.rows, typed });
  if (listing.total !== undefined && answered.rows !== listing.rows)
    setAnswered({ rows: listing.rows, typed });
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
        <AttributeResults key={typed} {...props} search={byPrefix} />
      ) : (
        <ResultList
          key={answered.typed}
          {...props}
          listing={{ ...listing, rows: answered.rows, searching: listing.searching || unread }}
          steps={() => model.all()}
          empty={listing.statuses.some(({ state }) => state === 'read') && empty}
        />
      )}
    </>
  );
}
