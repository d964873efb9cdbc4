import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Survey, SurveyState } from '../../../files/facets/survey.ts';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import type { Counted } from './use-counted.ts';

function sourceOf(state: SurveyState, { files, besides, ofResults }: Counted): string {
  const hasEnded = ofResults ? !ofResults.isReading : state.progress === 1;
  if (files.length === 0 && [...besides.values()].some(({ length }) => length > 0))
    return 'These values would find files.';
  if (files.length === 0) return hasEnded ? 'There are no files to count.' : 'Counting…';
  if (ofResults)
    return ofResults.isAll
      ? `Counted in ${formatCount(files.length, 'result')}.`
      : `Counted in a sample of ${formatNumber(files.length)} of the results.`;
  if (state.isSample) return `Estimated from a random sample of ${formatCount(state.files.length, 'file')}.`;
  return !hasEnded
    ? `Counted in ${formatCount(files.length, 'file')} so far.`
    : `Counted in ${formatCount(files.length, 'file')}.`;
}

/** Says what the counts rest on, and what they leave out. */
export function CountStatus({ survey, counted }: { survey: Survey; counted: Counted }): ReactNode {
  const state = survey.get();
  const { ofResults } = counted;
  const isReading = ofResults ? ofResults.isReading : state.progress < 1 && !state.error;
  return (
    <div className="flex min-h-6 flex-wrap items-center gap-x-2 text-xs text-muted">
      <p aria-live="polite" aria-busy={isReading}>
        {sourceOf(state, counted)}{' '}
        {state.unreadable > 0 &&
          `The attributes of ${formatCount(state.unreadable, 'file')} could not be read. `}
        {state.incomplete && 'Some files could not be listed.'}
      </p>
      {isReading && <LoaderCircle className="size-3! animate-spin" />}
      {!isReading && !ofResults && state.canCountMore && (
        <button type="button" className="link min-h-6" onClick={survey.countMore}>
          Count more
        </button>
      )}
    </div>
  );
}
