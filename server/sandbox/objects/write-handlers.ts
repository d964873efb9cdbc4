import { status as grpc } from '@grpc/grpc-js';
import { messageOf } from '../../../src/neofs/errors.ts';
import type { Container } from '../../../src/neofs/gen/container/types_pb.ts';
import { ObjectService, type PutRequest_Body } from '../../../src/neofs/gen/object/service_pb.ts';
import { type Header, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { addressRef, idBytes, idRef, refText } from '../../../src/neofs/messages/ids.ts';
import { containerNodes } from '../../../src/neofs/policy/place.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import { type Call, type Handler, unary } from '../calls/handler.ts';
import { requiredId, requiredOwner } from '../calls/references.ts';
import { GrpcFailure, internal, Refusal } from '../calls/refusal.ts';
import { nodesAt } from '../network/map.ts';
import type { SandboxNode } from '../node.ts';
import { addressIn, authorize, malformedOn } from './access.ts';
import { ContainerView, isCodedPart } from './container-view.ts';
import { attributeFault, checkHeader } from './header-rules.ts';
import { formObject, formTombstone } from './node-formed.ts';
import { storeObject } from './save.ts';

const noBody = (): GrpcFailure => new GrpcFailure(grpc.UNKNOWN, 'malformed request: empty body');

async function* chunksOf(bodies: AsyncIterable<PutRequest_Body>): AsyncGenerator<Uint8Array> {
  for await (const { objectPart } of bodies) {
    if (!objectPart.case) throw noBody();
    if (objectPart.case === 'init') throw internal('init message is sent twice');
    yield objectPart.value;
  }
}

/** Rules judge a piece of a split object by its root's header, which the later pieces find in the first. */
function headerForRules(header: Header, view: ContainerView): Header | undefined {
  const { split } = header;
  if (!split || split.splitId.length > 0) return header;
  return split.parentHeader ?? (split.first && view.find(split.first.value)?.header.split?.parentHeader);
}

const placeable = new WeakMap<SandboxNode, Set<string>>();

/** The sandbox keeps one copy, but refuses a policy that its network map could not meet, as a real one would. */
function checkPlacement(node: SandboxNode, containerId: string, { placementPolicy }: Container): void {
  const known = placeable.get(node) ?? new Set();
  if (known.has(containerId) || !placementPolicy) return;
  try {
    containerNodes(placementPolicy, nodesAt(node), containerId);
  } catch (error) {
    throw internal(
      `select storage nodes for the container: not enough nodes to SELECT from: ${messageOf(error)}`,
    );
  }
  placeable.set(node, known.add(containerId));
}

/** With a TTL below 2 there is no placement step to turn a refusal by the node's storage into INTERNAL. */
async function placing<T>({ node, meta }: Call, storing: Promise<T>): Promise<T> {
  try {
    return await storing;
  } catch (error) {
    const [, code, message = ''] = /status: code = (\d+) message = (.*)$/.exec(messageOf(error)) ?? [];
    throw code && meta.ttl < 2 && node.profile.minor >= 25 ? new Refusal(Number(code), message) : error;
  }
}

export const writeHandlers: Handler[] = [
  unary(ObjectService.method.put, async (call) => {
    const { node, body, rest } = call;
    if (!body.objectPart.case) throw noBody();
    if (body.objectPart.case !== 'init') throw internal('stream not initialized');
    const { header, signature, objectId } = body.objectPart.value;
    const malformed = malformedOn(node);
    if (!header) throw malformed('missing object header');
    const containerId = requiredId(header.containerId, 'container ID', malformed);
    const view = new ContainerView(node, containerId);
    const operation = header.objectType === ObjectType.TOMBSTONE ? 'DELETE' : 'PUT';
    const { container, token } = await authorize(call, operation, {
      containerId,
      objectId: refText(objectId),
      header: () => headerForRules(header, view),
      headerFault: attributeFault(headerForRules(header, view)?.attributes ?? []),
      objectOwner: () => requiredOwner(header.ownerId, 'object owner', malformed),
    });
    const unpaidSince = node.unpaid.get(containerId);
    if (unpaidSince !== undefined) throw internal(`container is unpaid since epoch ${unpaidSince}`);
    checkPlacement(node, containerId, container);
    if (!signature && !isCodedPart(header))
      return { objectId: idRef(await formObject(call, token, header, chunksOf(rest))) };
    const object = { id: idBytes(requiredId(objectId, 'object ID')), header, signature };
    await checkHeader(object, container, node, view);
    await placing(call, storeObject(node, object, chunksOf(rest)));
    return { objectId };
  }),

  unary(ObjectService.method.delete, async (call) => {
    const target = addressIn(call.node, call.body.address);
    const { token } = await authorize(call, 'DELETE', target);
    return {
      tombstone: addressRef({ ...target, objectId: await placing(call, formTombstone(call, token, target)) }),
    };
  }),

  // Only a node of the container may replicate, and nobody holds the keys of the sandbox's.
  unary(ObjectService.method.replicate, ({ node, body }) => {
    if (!body.object?.header || !body.signature) throw malformedOn(node)('missing object or its signature');
    throw new Refusal(Status.ACCESS_DENIED, "client does not match the object's storage policy");
  }),
];
