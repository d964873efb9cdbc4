import { LoaderCircle, X } from 'lucide-react';
import { type MouseEvent, type ReactNode, useState } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { focusHome } from '../../../ui/focus.ts';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { CommandButtons } from '../actions/command-buttons.tsx';
import type { Command } from '../actions/commands.tsx';
import type { Selection } from './selection.ts';
import { useWant } from './use-want.ts';

interface Props {
  listing: Listing;
  selection: Selection;
  commands: Command[];
  /** The list has put the rows in order itself, so the order covers only those that are loaded. */
  sortedHere: boolean;
}

/** The keys go on working in the list after a button, or the dialog that it opened. */
const handFocusBack = ({ target }: MouseEvent): unknown =>
  (target as Element).closest('[role=menu]') ?? focusHome();

/** Always there, so that selecting a row never moves the list under the mouse. */
export function StatusBar({ listing, selection, commands, sortedHere }: Props): ReactNode {
  const { rows, total, hasMore, loading, searching } = listing;
  const [loadingAll, setLoadingAll] = useState(false);
  useWant(listing, loadingAll ? Infinity : 0);
  const chosen = selection.rows.length;
  const openEnded = hasMore && total === undefined;
  return (
    <div className="flex min-h-11 shrink-0 items-center gap-x-1 border-t px-3 py-1 sm:px-4">
      {chosen > 0 && (
        <IconButton
          size="sm"
          label="Clear the selection"
          icon={X}
          onClick={() => selection.setAll(false)}
          className="-ml-1.5"
        />
      )}
      <p role="status" className="mr-1 flex flex-wrap items-center gap-x-2 text-muted">
        {chosen > 0 ? (
          <span className="font-medium text-ink">
            {selection.growing
              ? `Selecting all: ${formatNumber(chosen)} so far`
              : `${formatNumber(chosen)} selected`}
          </span>
        ) : (
          formatCount(total ?? rows.length, 'item') + (openEnded || searching ? ' so far' : '')
        )}
        {hasMore && sortedHere && <span>Only the loaded rows are sorted.</span>}
      </p>
      {loading && <LoaderCircle className="animate-spin text-muted" />}
      {openEnded && chosen === 0 && (
        <Button size="sm" variant="ghost" onClick={() => setLoadingAll(!loadingAll)}>
          {loadingAll ? 'Stop loading' : 'Load all'}
        </Button>
      )}
      {commands.length > 0 && (
        <div
          role="group"
          aria-label="Selection"
          onClickCapture={handFocusBack}
          className="ml-auto flex gap-1 sm:gap-1.5"
        >
          <CommandButtons commands={commands} />
        </div>
      )}
    </div>
  );
}
