import { systemKey } from '../../../src/neofs/messages/attributes.ts';
import { EPOCH_SECONDS } from '../data/network-table.ts';
import { ID_BYTES } from '../data/object-table.ts';
import type { SandboxNode } from '../node.ts';
import { ContainerView } from '../objects/container-view.ts';
import { fieldValue, integerBytes, keyStem } from '../search/fields.ts';
import { billsOf, charge, chargeAhead, eraseUnpaid } from './billing.ts';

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

/** How many further epochs can begin before anything in the container expires. */
function calmEpochs(node: SandboxNode, containerId: string): number {
  const { table, container, epoch } = new ContainerView(node, containerId);
  const key = systemKey(node.profile.capabilities, 'EXPIRATION_EPOCH');
  const [next] = table.entries(container, 'integer', key, Buffer.concat([keyStem(key), integerBytes(epoch)]));
  const record = next && table.record(container, next.subarray(-ID_BYTES));
  return record ? Number(fieldValue(record.fields, key)) - Number(epoch) : Infinity;
}

/** Epochs in which nothing happens but the same charges are passed in one step. */
function advance(node: SandboxNode, count: number, start: number): string[] {
  const { network } = node;
  const ids = node.containers.ids();
  const last = network.record.epoch + count;
  const files: string[][] = [];
  while (network.record.epoch < last) {
    const bills = billsOf(node);
    const epoch = network.record.epoch + 1;
    network.update({ epoch });
    files.push(eraseUnpaid(node), ...ids.map((id) => collect(node, id)));
    charge(node, bills);
    const calm = Math.min(last - epoch, ...ids.map((id) => calmEpochs(node, id)));
    if (calm > 0) network.update({ epoch: epoch + chargeAhead(node, calm) });
  }
  network.noteStarts(count, start);
  for (const [address, { expiry }] of node.sessionKeys)
    if (expiry + 1n < network.epoch) node.sessionKeys.delete(address);
  return files.flat();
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
