import { status as grpc } from '@grpc/grpc-js';
import { messageOf } from '../../../src/neofs/errors.ts';
import { ObjectService, type PutRequest_Body } from '../../../src/neofs/gen/object/service_pb.ts';
import { type Header, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { addressRef, idBytes, idRef, refText } from '../../../src/neofs/messages/ids.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import { type Call, type Handler, unary } from '../calls/handler.ts';
import { requiredId, requiredOwner } from '../calls/references.ts';
import { GrpcFailure, internal, Refusal } from '../calls/refusal.ts';
import { placementOf } from '../network/placement.ts';
import { includes } from '../state/node-set.ts';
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

/** A node outside the container passes a Put on, and can pass on only what is signed or what it formed itself. */
function checkMembership({ node, meta, own }: Call, containerId: string, isUnsignedPart: boolean): void {
  if (includes(placementOf(node, containerId).members, node.index)) return;
  if (meta.ttl < 2) throw internal('this node is outside the container, and the TTL keeps the object here');
  if (isUnsignedPart && !own)
    throw internal(
      `incomplete object PUT by placement: status: code = ${Status.SIGNATURE_VERIFICATION_FAIL} message = only a signed object can be passed on`,
    );
}

/** Before there was a status for it, too few copies were a failure. */
function reportShortfall(call: Call): void {
  const why = 'incomplete object PUT by placement: fewer copies were made than the policy asks for';
  if (!call.markIncomplete(why)) throw internal(why);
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
    checkMembership(call, containerId, !signature && isCodedPart(header));
    if (!signature && !isCodedPart(header)) {
      const formed = await formObject(call, token, header, chunksOf(rest));
      if (formed.incomplete) reportShortfall(call);
      return { objectId: idRef(formed.objectId) };
    }
    const object = { id: idBytes(requiredId(objectId, 'object ID')), header, signature };
    await checkHeader(object, container, view);
    if (!(await placing(call, storeObject(call, object, chunksOf(rest))))) reportShortfall(call);
    return { objectId };
  }),

  unary(ObjectService.method.delete, async (call) => {
    const target = addressIn(call.node, call.body.address);
    const { token } = await authorize(call, 'DELETE', target);
    const { objectId, incomplete } = await placing(call, formTombstone(call, token, target));
    if (incomplete) reportShortfall(call);
    return { tombstone: addressRef({ ...target, objectId }) };
  }),

  // Only a node of the container may replicate, and nobody holds the keys of the sandbox's.
  unary(ObjectService.method.replicate, ({ node, body }) => {
    if (!body.object?.header || !body.signature) throw malformedOn(node)('missing object or its signature');
    throw new Refusal(Status.ACCESS_DENIED, "client does not match the object's storage policy");
  }),
];
