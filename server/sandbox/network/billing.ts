import { idBytes } from '../../../src/neofs/messages/ids.ts';
import type { SandboxNode } from '../state/node.ts';
import { describeNodes } from './map.ts';

const GIB = 2n ** 30n;
/** Nodes erase a container that has been unpaid for this many epochs. */
const GRACE_EPOCHS = 3;

/** What one node says that it holds of a container. */
export interface Report {
  publicKey: Uint8Array;
  bytes: bigint;
  objects: bigint;
}

export interface Bill {
  containerId: string;
  owner: string;
  /** What each reporting node is owed for one epoch, in 10⁻¹² GAS. */
  shares: bigint[];
}

const totalOf = ({ shares }: Bill): bigint => shares.reduce((sum, share) => sum + share, 0n);

/** A node alone stores one copy, but reports as many as the policy asks for. */
export function reportsOf(node: SandboxNode, containerId: string): Report[] {
  const policy = node.containers.get(containerId)?.container.placementPolicy;
  if (!policy) return [];
  const { nodes } = node.cluster;
  const usage = node.objects.usage(idBytes(containerId));
  const copies = policy.replicas.reduce((sum, { count }) => sum + count, 0) || 1;
  return describeNodes(node).flatMap(({ publicKey }, index) => {
    const held = usage[nodes.length === 1 && index < copies ? 0 : index];
    if (!held?.objects || nodes[index]?.state === 'unmapped') return [];
    return { publicKey, bytes: BigInt(held.bytes), objects: BigInt(held.objects) };
  });
}

/** A node that holds any bytes is owed at least one unit. */
export function billsOf(node: SandboxNode): Bill[] {
  const rate = BigInt(node.conditions.basicIncomeRate);
  return node.containers.ids().map((containerId) => ({
    containerId,
    owner: node.containers.ownerOf(containerId),
    shares: (rate > 0n ? reportsOf(node, containerId) : [])
      .filter(({ bytes }) => bytes > 0n)
      .map(({ bytes }) => (rate * bytes) / GIB || 1n),
  }));
}

/** Charges for the epoch that has just ended. Nodes are paid in turn, until the balance falls short for one. */
export function charge({ network, unpaid, profile }: SandboxNode, bills: readonly Bill[]): void {
  for (const { containerId, owner, shares } of bills) {
    const paid = shares.every((share) => {
      const enough = share <= network.balance(owner);
      if (enough) network.adjustBalance(owner, -share);
      return enough;
    });
    if (paid) unpaid.delete(containerId);
    // Older networks keep no record of a failed charge.
    else if (profile.minor >= 20 && !unpaid.has(containerId))
      unpaid.set(containerId, network.record.epoch - 1);
  }
}

/** Returns the payload files to remove. */
export const eraseUnpaid = ({ network, unpaid, objects }: SandboxNode): string[] =>
  [...unpaid].flatMap(([containerId, since]) =>
    network.record.epoch - since >= GRACE_EPOCHS ? objects.deleteAll(idBytes(containerId)) : [],
  );

/** Charges at once for up to `most` epochs in which every charge would go as the one before. Returns how many. */
export function chargeAhead(node: SandboxNode, most: number): number {
  const { network, unpaid, profile } = node;
  if (unpaid.size > 0) return 0;
  const owed = new Map<string, bigint>();
  for (const bill of billsOf(node)) {
    const [first = 0n] = bill.shares;
    // Where failures leave no record, a bill that takes nothing now takes nothing later.
    if (first > 0n && (profile.minor >= 20 || first <= network.balance(bill.owner)))
      owed.set(bill.owner, (owed.get(bill.owner) ?? 0n) + totalOf(bill));
  }
  const count = Math.min(most, ...[...owed].map(([owner, sum]) => Number(network.balance(owner) / sum)));
  for (const [owner, sum] of owed) network.adjustBalance(owner, -sum * BigInt(count));
  return count;
}
