import { systemKey } from '../../../src/neofs/messages/attributes.ts';
import { billsOf, charge, chargeAhead, eraseUnpaid } from '../network/billing.ts';
import { ContainerView } from '../objects/container-view.ts';
import { dropWhole } from '../objects/holding.ts';
import { EPOCH_SECONDS } from '../state/network-table.ts';
import type { SandboxNode } from '../state/node.ts';
import { EVERY_NODE } from '../state/node-set.ts';
import { ID_BYTES } from '../state/object-table.ts';
import { fieldValue, integerBytes, keyStem } from '../state/search-fields.ts';
import { police } from './policer.ts';

const EPOCH_MS = EPOCH_SECONDS * 1000;
const TICK_MS = 1000;

/** Drops what has expired, and returns the payload files to remove. */
function dropExpired(view: ContainerView): string[] {
  const { node, table, container, epoch } = view;
  const key = systemKey(node.profile.capabilities, 'EXPIRATION_EPOCH');
  const end = Buffer.concat([keyStem(key), integerBytes(epoch)]);
  const expired: Uint8Array[] = [];
  for (const entry of table.entries(container, 'integer', key)) {
    if (entry.compare(end) >= 0) break;
    expired.push(entry.subarray(-ID_BYTES));
  }
  return expired.flatMap((id) =>
    table.record(container, id)?.holders ? dropWhole(view, id, ~view.markedOn(id, 'locked'), 'other') : [],
  );
}

/** Forgets the tombstones and locks that have expired. Returns whether there were any. */
function dropMarks({ table, container, epoch }: ContainerView): boolean {
  const kept = (lastEpoch?: string): string | undefined =>
    lastEpoch !== undefined && BigInt(lastEpoch) >= epoch ? lastEpoch : undefined;
  let any = false;
  for (const id of table.markedIds(container)) {
    const marks = table.marks(container, id);
    if (marks.every(({ locked, removed }) => kept(locked) === locked && kept(removed) === removed)) continue;
    const left = marks.map(({ locked, removed }) => ({ locked: kept(locked), removed: kept(removed) }));
    table.setMarks(container, id, left);
    any = true;
  }
  return any;
}

/** How many further epochs can begin before anything in the container expires. */
function idleEpochs({ node, table, container, epoch }: ContainerView): number {
  const key = systemKey(node.profile.capabilities, 'EXPIRATION_EPOCH');
  const [next] = table.entries(container, 'integer', key, Buffer.concat([keyStem(key), integerBytes(epoch)]));
  const record = next && table.record(container, next.subarray(-ID_BYTES));
  return record ? Number(fieldValue(record.fields, key)) - Number(epoch) : Infinity;
}

/** Epochs in which nothing happens but the same charges are passed in one step. */
function advance(node: SandboxNode, count: number, start: number): string[] {
  const { network } = node;
  const ids = node.containers.ids();
  const first = network.record.epoch + 1;
  const last = network.record.epoch + count;
  const files: string[][] = [];
  while (network.record.epoch < last) {
    const bills = billsOf(node);
    const epoch = network.record.epoch + 1;
    network.update({ epoch });
    const views = ids.map((id) => new ContainerView(node, id, EVERY_NODE));
    files.push(eraseUnpaid(node), ...views.map(dropExpired));
    // No node comes or goes meanwhile, so only an expired tombstone gives the policer new work.
    for (const view of views) if (dropMarks(view) || epoch === first) police(node, view.containerId);
    charge(node, bills);
    const idle = Math.min(last - epoch, ...views.map(idleEpochs));
    if (idle > 0) network.update({ epoch: epoch + chargeAhead(node, idle) });
  }
  network.noteStarts(count, start);
  for (const { sessionKeys } of node.cluster.nodes)
    for (const [address, { expiry }] of sessionKeys)
      if (expiry + 1n < network.epoch) sessionKeys.delete(address);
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
