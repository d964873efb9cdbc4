import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { type Header, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { systemValue } from '../../../src/neofs/messages/attributes.ts';
import { refText } from '../../../src/neofs/messages/ids.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import type { Call } from '../calls/handler.ts';
import { containerNotFound, insideInternal, internal, objectRemoved, Refusal } from '../calls/refusal.ts';
import { pivotOf, place } from '../network/placement.ts';
import { includes, type NodeSet } from '../state/node-set.ts';
import { ContainerView, nodesForTtl } from './container-view.ts';
import { checkLink, checkTombstoneTarget, targetsOf } from './content-rules.ts';
import { type IncomingObject, isAssociated } from './header-rules.ts';
import { dropWhole, hold, removedOn } from './holding.ts';

const unreachable = (): Refusal =>
  internal('incomplete object PUT by placement: none of the nodes for this object can be reached');

async function* matching(header: Header, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256');
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > header.payloadLength) throw internal('wrong payload size');
    hash.update(chunk);
    yield chunk;
  }
  if (length < header.payloadLength) throw internal('wrong payload size');
  if (!hash.digest().equals(header.payloadHash?.sum ?? new Uint8Array()))
    throw internal('incorrect payload checksum');
}

/** Applies a tombstone or lock to its target. Returns the payload files that are no longer used. */
function applyTo(target: Uint8Array, header: Header, view: ContainerView, nodes: NodeSet): string[] {
  const { table, container } = view;
  const mark = header.objectType === ObjectType.LOCK ? 'locked' : 'removed';
  const lastEpoch = BigInt(systemValue(header.attributes, 'EXPIRATION_EPOCH') ?? 0);
  const known = table.marks(container, target);
  const marks = view.node.cluster.nodes.map(({ index }) => {
    const own = known[index] ?? {};
    const isLater = includes(nodes, index) && lastEpoch >= BigInt(own[mark] ?? 0);
    return isLater ? { ...own, [mark]: String(lastEpoch) } : own;
  });
  table.setMarks(container, target, marks);
  return mark === 'locked' ? [] : dropWhole(view, target, nodes, 'tombstone');
}

/** The nodes whose storage refuses the object, each group with its reason. */
function refusalsOf(
  object: IncomingObject,
  targets: Uint8Array[],
  view: ContainerView,
): [NodeSet, () => Refusal][] {
  const locked = (): Refusal => new Refusal(Status.LOCKED, 'object is locked');
  const irregular = (): Refusal =>
    new Refusal(Status.LOCK_NON_REGULAR_OBJECT, 'locking non-regular object is forbidden');
  return [
    ...targets.flatMap((id): [NodeSet, () => Refusal][] =>
      object.header.objectType === ObjectType.LOCK
        ? [
            [view.markedOn(id, 'removed'), objectRemoved],
            [view.find(id)?.header.objectType ? view.nodes : 0, irregular],
          ]
        : [[view.markedOn(id, 'locked'), locked]],
    ),
    [removedOn(view, object), objectRemoved],
  ];
}

function nodesFor(
  object: IncomingObject,
  targets: Uint8Array[],
  view: ContainerView,
  { node, meta, own }: Call,
): ReturnType<typeof place> {
  const local = nodesForTtl(node, meta.ttl);
  // A client's coded part goes by its own ID, so several can land on one node until the policer spreads them.
  const pivot = own ? pivotOf(object) : object.id;
  const asked = local ?? view.nodes;
  const refusals = refusalsOf(object, targets, view).filter(([nodes]) => nodes & asked);
  const willing = refusals.reduce((left, [nodes]) => left & ~nodes, asked);
  const placed = local
    ? { nodes: willing, complete: true }
    : place(node, view.containerId, object.header, pivot, willing);
  if (placed.nodes) return placed;
  throw refusals[0] ? insideInternal(refusals[0][1]()) : unreachable();
}

/**
 * Receives the payload of an object whose header has been checked, and stores it by the policy, or with a low TTL on this node.
 * Resolves to whether every copy was made.
 */
export async function storeObject(
  call: Call,
  object: IncomingObject,
  chunks: AsyncIterable<Uint8Array>,
): Promise<boolean> {
  const { node } = call;
  const { header } = object;
  const { files } = node.objects;
  const containerId = refText(header.containerId);
  const length = Number(header.payloadLength);
  const payload = await files.write(matching(header, chunks), length);
  try {
    const content =
      header.objectType === ObjectType.REGULAR ? undefined : await buffer(files.read(payload, 0, length));
    let complete = false;
    await node.commit(() => {
      if (!node.containers.has(containerId)) throw containerNotFound();
      const view = new ContainerView(node, containerId);
      if (!view.nodes) throw unreachable();
      if (content && header.objectType === ObjectType.LINK) checkLink(header, content, view);
      const targets = content && isAssociated(header) ? targetsOf(header, content, node.profile) : [];
      if (header.objectType === ObjectType.TOMBSTONE)
        for (const id of targets) checkTombstoneTarget(id, view, node.profile);
      const placed = nodesFor(object, targets, view, call);
      complete = placed.complete;
      const unused = targets.flatMap((id) => applyTo(id, header, view, placed.nodes));
      return [...unused, ...hold(view, object, placed.nodes, payload)];
    });
    return complete;
  } catch (error) {
    await files.remove([payload]);
    throw error;
  }
}
