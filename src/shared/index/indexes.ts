import { type ConnectIndex, IndexHandle } from '../../files/index/index-handle.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { onSignOut } from '../account/account.ts';
import { outages } from '../container/outages.ts';
import { onWrites } from '../container/writes.ts';

const connectIndex: ConnectIndex = async (...args) =>
  (await import('./connect-index.ts')).connectIndex(...args);

/** What one client may list is never shown through another. */
const seesTheSame = (a: NeoFSClient, b: NeoFSClient): boolean =>
  a.connection === b.connection && a.identity === b.identity && a.options.bearer === b.options.bearer;

/** The index that all views of a container share. */
export const indexOf = (client: NeoFSClient, containerId: string): IndexHandle =>
  [...IndexHandle.open].find(
    (each) => each.containerId === containerId && seesTheSame(each.client, client),
  ) ?? new IndexHandle(client, containerId, connectIndex);

onWrites((writes) => {
  for (const index of IndexHandle.open) {
    const own = writes.filter(({ containerId }) => containerId === index.containerId);
    if (own.length > 0) index.tell('apply', own);
  }
});

outages.subscribe(() => {
  for (const index of IndexHandle.open) {
    const isOver = index.status.get().incomplete && !outages.get().has(index.containerId);
    if (isOver && index.client.capabilities.searchV2) index.refresh();
  }
});

onSignOut(() => IndexHandle.open.forEach((index) => index.drop()));
