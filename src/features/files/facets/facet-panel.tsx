import { type ReactNode, useEffect, useRef, useState } from 'react';
import { ownKeysOf, USUAL_KEYS, valuesOf } from '../../../files/facets/tally.ts';
import type { Search } from '../../../files/query/filters.ts';
import type { Term } from '../../../files/query/syntax.ts';
import { fold } from '../../../files/query/words.ts';
import { OWNER_KEY } from '../../../neofs/search/terms.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Button } from '../../../ui/button.tsx';
import { cx } from '../../../ui/cx.ts';
import { Input } from '../../../ui/field.tsx';
import { formatCount } from '../../../ui/format.ts';
import { Skeleton } from '../../../ui/progress.tsx';
import { useSurvey } from '../use-survey.ts';
import { CountStatus } from './count-status.tsx';
import { FacetCard } from './facet-card.tsx';
import { titleOf } from './labels.ts';
import { type Loaded, useCounted } from './use-counted.ts';

const KEYS_AT_ONCE = 12;

interface Props {
  search: Search;
  terms: readonly Term[];
  onTerms: (terms: Term[]) => void;
  /** Unset while there is no search, and the panel is the whole page. */
  results?: Loaded;
  /** The search finds what the survey of this container cannot know. */
  isBeyondSurvey: boolean;
  /** Under the cards. */
  children?: ReactNode;
}

/** The attributes of the container, or of the results, with their values and counts. */
export function FacetPanel({ search, terms, onTerms, results, isBeyondSurvey, children }: Props): ReactNode {
  const [state, survey] = useSurvey();
  const counted = useCounted(state, search, results, isBeyondSurvey);
  const [sought, setSought] = useState('');
  const [room, setRoom] = useState(KEYS_AT_ONCE);
  const panel = useRef<HTMLElement>(null);
  const hasResults = results !== undefined;
  // The cards move aside for the results, and the value that was pressed must stay in sight.
  useEffect(
    () => void panel.current?.querySelector(':focus')?.scrollIntoView({ block: 'nearest' }),
    [hasResults],
  );
  const filesFor = (key: string) => counted.besides.get(key) ?? counted.files;
  const present = new Set([...ownKeysOf(counted.files).map(([key]) => key), ...counted.besides.keys()]);
  // In the order of the whole container, so that a click moves no card.
  const own = [
    ...new Set([...ownKeysOf(state.files), ...ownKeysOf(counted.files)].map(([key]) => key)),
  ].filter((key) => present.has(key));
  const fits = (key: string): boolean => fold(titleOf(key)).includes(fold(sought.trim()));
  const found = own.filter(fits);
  const keys = [
    ...found.filter((key, at) => at < room || counted.besides.has(key)),
    ...USUAL_KEYS.filter(fits),
  ].filter((key) => new Set(valuesOf(filesFor(key), key)).size > (key === OWNER_KEY ? 1 : 0));
  const isBeginning = state.files.length === 0 && state.progress < 1;
  return (
    <section
      ref={panel}
      aria-label="Attributes"
      className={cx(
        'space-y-3 overflow-y-auto',
        results
          ? 'p-2 max-lg:col-start-2 max-lg:row-start-2 max-lg:max-h-[35dvh] max-lg:border-b lg:col-start-1 lg:row-span-3 lg:row-start-1 lg:w-62 lg:border-r'
          : 'col-start-2 row-start-3 p-4',
      )}
    >
      <div className={cx(results && 'px-2')}>
        <h2 className={results ? 'sr-only' : 'text-base font-semibold'}>Attributes in this container</h2>
        {!isBeginning && <CountStatus survey={survey} counted={counted} />}
      </div>
      {!results && <ErrorCard error={state.error} onRetry={survey.carryOn} />}
      {/* What fails here fails the search too, as a rule, and the results then tell why. */}
      {results && Boolean(state.error) && (
        <p className="px-2 text-xs text-muted">
          The attributes could not be counted.{' '}
          <button type="button" className="link" onClick={survey.carryOn}>
            Count again
          </button>
        </p>
      )}
      {(own.length > KEYS_AT_ONCE || sought) && (
        <Input
          aria-label="Find an attribute"
          placeholder="Find an attribute"
          className="max-w-xs"
          value={sought}
          onValue={setSought}
        />
      )}
      {isBeginning && !state.error && <Skeleton lines={4} label="Counting" className="max-w-md" />}
      <div className="grid grid-cols-[repeat(auto-fill,minmax(min(100%,13.5rem),1fr))] gap-3 max-sm:grid-cols-2">
        {keys.map((key) => (
          <FacetCard
            key={key}
            name={key}
            files={filesFor(key)}
            scale={counted.scale}
            terms={terms}
            onTerms={onTerms}
            framed={!results}
          />
        ))}
      </div>
      {found.length > room && (
        <Button size="sm" onClick={() => setRoom(room + KEYS_AT_ONCE)}>
          {formatCount(found.length - room, 'more attribute')}
        </Button>
      )}
      {sought && keys.length === 0 && <p className="text-muted">No attribute has such a name.</p>}
      {!results && own.length === 0 && state.progress === 1 && state.unreadable === 0 && (
        <p className="max-w-prose text-muted">
          Attributes are labels to search by, such as Project = Apollo. To add some, select files and choose
          “Attributes and expiry”.
        </p>
      )}
      {children}
    </section>
  );
}
