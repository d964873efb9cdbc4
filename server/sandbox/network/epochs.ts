import { systemKey } from '../../../src/neofs/messages/attributes.ts';
import { EPOCH_SECONDS } from '../data/network-table.ts';
import { ID_BYTES } from '../data/object-table.ts';
import type { SandboxNode } from '../node.ts';
import { ContainerView } from '../objects/container-view.ts';
import { integerBytes, keyStem } from '../search/fields.ts';

const EPOCH_MS = EPOCH_SECONDS * 1000;
const TICK_MS = 1000;

/** Drops what has expired, and the marks of tombstones and locks that have. Returns the payload files to remove. */
function collect(node: SandboxNode, containerId: string): string[] {
  const view = new ContainerView(node, containerId);
  const { table, container, epoch } = view;
  const key = systemKey(node.profile.capabilities, 'EXPIRATION_EPOCH');
  const end = Buffer.concat([keyStem(key), integerBytes(epoch)]);
  const expired: Uint8Array[] = [];
  for (const entry of table.entries(container, 'integer', key)) {
    if (entry.compare(end) >= 0) break;
    if (!view.live(entry.subarray(-ID_BYTES))) expired.push(entry.subarray(-ID_BYTES));
  }
  for (const id of table.markedIds(container))
    if (!view.isMarked(id, 'locked') && !view.isMarked(id, 'removed')) table.setMarks(container, id, {});
  return expired.flatMap((id) => view.familyOf(id)).flatMap((id) => table.delete(container, id));
}

function advance(node: SandboxNode, count: number, start: number): string[] {
  node.network.advance(count, start);
  for (const [address, { expiry }] of node.sessionKeys)
    if (expiry + 1n < node.network.epoch) node.sessionKeys.delete(address);
  return node.containers.ids().flatMap((id) => collect(node, id));
}

export const advanceEpochs = (node: SandboxNode, count: number): Promise<void> =>
  node.commit(() => advance(node, count, Date.now()));

/** Epochs follow the clock, also while the sandbox is stopped, so that a date of expiry stays true. */
export async function runEpochs(node: SandboxNode): Promise<() => void> {
  const latestStart = (): number => node.network.record.epochStarts[0] ?? 0;
  const due = (): number => Math.floor((Date.now() - latestStart()) / EPOCH_MS);
  async function catchUp(): Promise<void> {
    if (due() > 0)
      await node.commit(() => due() > 0 && advance(node, due(), latestStart() + due() * EPOCH_MS));
  }
  // With a full disk the epoch stays, and the next tick tries again.
  const tick = (): Promise<void> => catchUp().catch(() => {});
  await tick();
  const timer = setInterval(() => void tick(), TICK_MS).unref();
  return () => clearInterval(timer);
}
