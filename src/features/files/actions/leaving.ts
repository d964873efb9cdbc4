import type { Outcome } from '../../../files/engine/engine.ts';
import type { Row } from '../../../files/folder/row.ts';
import type { FileRef } from '../../../files/planning/gather.ts';
import { createStore } from '../../../lib/store.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { clipboard } from './clipboard.ts';

/** The lists are fetched again only after a change has ended. */
const UNTIL_LISTED_MS = 1500;

const idOf = ({ containerId, path }: FileRef | Row): string => `${containerId}/${path}`;

const batches = createStore<readonly ReadonlySet<string>[]>([]);

/** Shows rows as on their way out while a change moves or removes them. */
export function markLeaving(refs: readonly FileRef[], change: Promise<Outcome | undefined>): void {
  const batch = new Set(refs.filter(({ path }) => path !== undefined).map(idOf));
  const unmark = (): void => batches.update((all) => all.filter((each) => each !== batch));
  batches.update((all) => [...all, batch]);
  change.then((outcome) => setTimeout(unmark, outcome?.state === 'done' ? UNTIL_LISTED_MS : 0), unmark);
}

/** True for a row that was cut, too. */
export function useIsLeaving(row: Row): boolean {
  const held = useStore(clipboard);
  const isCut = held?.mode === 'move' && held.keys.has(row.key);
  return useStore(batches).some((batch) => batch.has(idOf(row))) || isCut;
}
