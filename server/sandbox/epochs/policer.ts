import { tryOrUndefined } from '../../../src/lib/input.ts';
import { isAlone, pivotOf, place, placementOf, runningNodes } from '../network/placement.ts';
import { ContainerView } from '../objects/container-view.ts';
import { isAssociated } from '../objects/header-rules.ts';
import { drop, hold, removedOn } from '../objects/holding.ts';
import type { SandboxNode } from '../state/node.ts';

/**
 * Copies what the running nodes hold to where it belongs, and drops the spare copies. It leaves alone an object that
 * some node knows to be deleted, and it passes on no tombstone or lock.
 */
export function police(node: SandboxNode, containerId: string): void {
  if (isAlone(node) || !tryOrUndefined(() => placementOf(node, containerId))) return;
  const view = new ContainerView(node, containerId, runningNodes(node));
  for (const id of [...view.table.ids(view.container)]) {
    const record = view.live(id);
    const object = record?.physical && view.find(id, record);
    if (!object || isAssociated(object.header) || removedOn(view, object)) continue;
    const { nodes, complete } = place(node, containerId, object.header, pivotOf(object), view.nodes);
    if (nodes & ~record.holders) hold(view, object, nodes);
    if (complete && nodes) drop(view, id, view.nodes & ~nodes, 'other');
  }
}
