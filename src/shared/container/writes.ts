import { observeWrites, type Write } from '../../neofs/objects/writes.ts';
import { refreshContents } from './open-container.tsx';

const BATCH_MS = 100;
/** Another tab's long upload must not keep this one's lists loading. */
const REFRESH_MS = 1000;

const listeners = new Set<(writes: readonly Write[]) => void>();

/** Tells of what any tab of this browser has stored or deleted, until the returned function is called. */
export function onWrites(listener: (writes: readonly Write[]) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Gathers items, and hands them on together a while after the first. */
function batched<Item>(delayMs: number, take: (items: Item[]) => void): (item: Item) => void {
  const waiting: Item[] = [];
  return (item) => {
    if (waiting.push(item) === 1) setTimeout(() => take(waiting.splice(0)), delayMs);
  };
}

/** Keeps each tab's lists in step with the changes that the others make. */
export function shareWritesBetweenTabs(): void {
  const tabs = new BroadcastChannel('neofs-explorer/writes/1');
  const tell = (writes: Write[]): void => listeners.forEach((listener) => listener(writes));
  const refresh = batched<string>(REFRESH_MS, (ids) =>
    new Set(ids).forEach((id) => void refreshContents(id)),
  );
  observeWrites(
    batched(BATCH_MS, (writes) => {
      tell(writes);
      tabs.postMessage(writes);
    }),
  );
  tabs.onmessage = ({ data: writes }: MessageEvent<Write[]>) => {
    tell(writes);
    for (const { containerId } of writes) refresh(containerId);
  };
}
