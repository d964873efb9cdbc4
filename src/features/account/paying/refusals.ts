import { createStore } from '../../../lib/store.ts';
import { isUnpaid, unpaidEpochIn } from '../../../neofs/containers/unpaid.ts';
import { onWrites } from '../../../shared/container/writes.ts';
import { transfersInUse } from '../../../shared/transfers/requests.ts';

/** By container, the epoch since which a node has called it unpaid. Without a chain nothing else tells. */
export const refusals = createStore<Readonly<Record<string, bigint | undefined>>>({});

const note = (containerId: string, since?: bigint): void =>
  refusals.update((all) => (all[containerId] === since ? all : { ...all, [containerId]: since }));

const seen = new WeakSet<Error>();

async function watchTransfers(): Promise<void> {
  if (!transfersInUse.get()) return;
  const { view } = (await import('../../../shared/transfers/transfer-queue.ts')).transferQueue;
  const look = (): void => {
    for (const { error } of view.get().transfers) {
      if (!isUnpaid(error) || seen.has(error) || !error.request?.containerId) continue;
      seen.add(error);
      note(error.request.containerId, unpaidEpochIn(error));
    }
  };
  view.subscribe(look);
  look();
}

void watchTransfers();
transfersInUse.subscribe(() => void watchTransfers());

// A node that takes a write has been paid.
onWrites((writes) => writes.forEach(({ containerId }) => note(containerId)));
