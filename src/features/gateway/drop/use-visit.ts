import { useEffect, useState } from 'react';
import * as v from 'valibot';
import { tryOrUndefined } from '../../../lib/input.ts';
import { TransferQueue } from '../../../queue/queue.ts';
import { wasCancelled } from '../../../wallet/sessions/approvals.ts';
import { type Arrived, stateOf, Visit } from './visit.ts';

const KEY = 'neofs-explorer/sent';

const Stored = v.object({
  version: v.literal(1),
  place: v.string(),
  files: v.array(v.object({ path: v.string(), size: v.number() })),
});

function arrivedAt(place: string): Arrived[] {
  const stored = tryOrUndefined(() => v.parse(Stored, JSON.parse(sessionStorage.getItem(KEY) ?? '')));
  return stored?.place === place ? stored.files : [];
}

/** The visit to a `place`. A phone may reload the page behind its camera, so the tab keeps the list of what arrived. */
export function useVisit(place: string): Visit {
  const [visit] = useState(() => new Visit(new TransferQueue(wasCancelled), arrivedAt(place)));
  useEffect(() => {
    function keep(): void {
      const arrived = visit.files.get().filter((file) => stateOf(file) === 'arrived');
      const files = [...visit.earlier, ...arrived].map(({ path, size }) => ({ path, size }));
      if (arrived.length > 0)
        tryOrUndefined(() => sessionStorage.setItem(KEY, JSON.stringify({ version: 1, place, files })));
    }
    const listening = new AbortController();
    const { signal } = listening;
    const paused = (): Parameters<Visit['retry']>[0] =>
      visit.files.get().filter(({ transfer }) => transfer?.is('retrying', 'paused'));
    addEventListener('online', () => visit.retry(paused()), { signal });
    addEventListener('beforeunload', (event) => visit.queue.busy && event.preventDefault(), { signal });
    signal.addEventListener('abort', visit.files.subscribe(keep));
    return () => listening.abort();
  }, [visit, place]);
  return visit;
}
