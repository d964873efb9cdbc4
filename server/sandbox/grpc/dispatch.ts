import { setTimeout as delay } from 'node:timers/promises';
import { create, type DescMethod } from '@bufbuild/protobuf';
import { status as grpc } from '@grpc/grpc-js';
import { methodName } from '../../../src/inspect/wire/methods.ts';
import type { Fault } from '../../../src/lib/sandbox-controls.ts';
import { bodySchemaOf } from '../../../src/neofs/crypto/envelope.ts';
import { messageOf } from '../../../src/neofs/errors.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import type { Answering, Call, Handler } from '../calls/handler.ts';
import { GrpcFailure, internal, Refusal } from '../calls/refusal.ts';
import type { SandboxNode } from '../state/node.ts';
import { askedStatus } from './asked-status.ts';
import { encodeReply, type RequestEnvelope, verifyRequest } from './envelopes.ts';
import { decodeKnown } from './known-fields.ts';
import { HANDLERS, pathOf, whyUnserved } from './served.ts';

const broken = (): GrpcFailure =>
  new GrpcFailure(grpc.UNAVAILABLE, 'the sandbox broke this call off, as asked');

function chunkOf(body: unknown): Uint8Array | undefined {
  type Part = { case: string; value: Uint8Array };
  const { objectPart, rangePart } = (body ?? {}) as { objectPart?: Part; rangePart?: Part };
  const part = objectPart ?? rangePart;
  return part?.case === 'chunk' ? part.value : undefined;
}

/** Injects a fault at the first bytes of payload, after the client has accepted the header. */
async function* withFault(bodies: AsyncIterable<unknown>, fault: Fault | undefined): AsyncGenerator<unknown> {
  let pending = fault?.effect;
  for await (const body of bodies) {
    const chunk = chunkOf(body);
    if (chunk && pending === 'corrupt') {
      chunk[0] = (chunk[0] ?? 0) ^ 1;
      pending = undefined;
    }
    yield body;
    if (chunk && pending === 'cut') break;
  }
  if (pending === 'cut') throw broken();
}

function refusalOf(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  // LMDB reports a write that a full disk cut short as an input/output error.
  if (/^Input\/output error/.test(messageOf(error)))
    return internal('the disk that holds the sandbox’s data is full, or failing');
  const full = /ENOSPC|EDQUOT|No space left|MDB_MAP_FULL/i.test(messageOf(error));
  return internal(full ? 'the disk that holds the sandbox’s data is full' : messageOf(error));
}

async function* decoded(
  { profile }: SandboxNode,
  { input }: DescMethod,
  requests: AsyncIterable<Uint8Array>,
): AsyncGenerator<RequestEnvelope> {
  for await (const bytes of requests) {
    try {
      yield decodeKnown(input, bytes, profile.capabilities);
    } catch (error) {
      throw new GrpcFailure(grpc.INTERNAL, `grpc: error unmarshalling request: ${messageOf(error)}`);
    }
  }
}

async function* answer(
  node: SandboxNode,
  handler: Handler,
  requests: AsyncIterable<Uint8Array>,
  own: boolean,
): AsyncGenerator<Uint8Array> {
  const { method } = handler;
  const { profile, conditions } = node;
  const fault = own ? undefined : conditions.takeFault(methodName(method));
  if (!own && conditions.latencyMs > 0) await delay(conditions.latencyMs, undefined, { ref: false });
  const incoming = decoded(node, method, requests);
  const first = (await incoming.next()).value as RequestEnvelope | undefined;
  if (!first) throw new GrpcFailure(grpc.INTERNAL, 'the call holds no request');
  if (fault?.effect === 'cut' && method.methodKind !== 'server_streaming') throw broken();
  const announced = first.metaHeader?.version?.minor ?? 0;
  const bodyOf = (request: RequestEnvelope): unknown =>
    'body' in method.input.field ? (request.body ?? create(bodySchemaOf(method.input))) : request;

  async function* rest(): AsyncGenerator<unknown> {
    for await (const request of incoming) {
      await verifyRequest(profile, method, request);
      yield bodyOf(request);
    }
  }

  try {
    let asked = own ? undefined : askedStatus(node, first, fault);
    // INCOMPLETE is a success, and comes with the body.
    if (asked && asked.code !== Status.INCOMPLETE) throw asked;
    const signed = method.name === 'Replicate' ? undefined : await verifyRequest(profile, method, first);
    if (conditions.maintenance && method.parent.name === 'ObjectService')
      throw new Refusal(Status.NODE_UNDER_MAINTENANCE, 'node is under maintenance');
    function markIncomplete(why: string): boolean {
      if (profile.minor >= 19) asked = new Refusal(Status.INCOMPLETE, why);
      return profile.minor >= 19;
    }
    const callSelf = answering(node, true);
    const call = { ...signed, node, body: bodyOf(first), rest: rest(), own, callSelf, markIncomplete };
    for await (const body of withFault(handler.answer(call as Call), fault))
      yield await encodeReply(node, method, announced, { body, refusal: asked });
  } catch (error) {
    if (error instanceof GrpcFailure) throw error;
    yield await encodeReply(node, method, announced, { refusal: refusalOf(error) });
  }
}

/** The node as bytes in and bytes out, for its gRPC server and for callers in this process. */
export function answering(node: SandboxNode, own = false): Answering {
  return async function* (path, requests) {
    if (node.state !== 'up')
      throw new GrpcFailure(grpc.UNAVAILABLE, `sandbox node ${node.index} is not running`);
    const handler = HANDLERS.find(({ method }) => pathOf(method, node.profile) === path);
    const unserved = handler ? whyUnserved(handler, node.profile) : `unknown method ${path}`;
    if (!handler || unserved) throw new GrpcFailure(grpc.UNIMPLEMENTED, unserved ?? '');
    yield* answer(node, handler, requests, own);
  };
}
