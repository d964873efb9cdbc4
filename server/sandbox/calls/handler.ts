import type { DescMessage, DescMethod, MessageShape } from '@bufbuild/protobuf';
import type { BodyInit } from '../../../src/neofs/client/client.ts';
import type { MethodOf } from '../../../src/neofs/client/connection.ts';
import type { Signature } from '../../../src/neofs/gen/refs/types_pb.ts';
import type { RequestMetaHeader } from '../../../src/neofs/gen/session/types_pb.ts';
import type { SandboxNode } from '../state/node.ts';

/** A request whose signatures have been checked. */
export interface Call<Body = unknown> {
  node: SandboxNode;
  body: Body;
  /** For a forwarded request, the original sender's header. */
  meta: RequestMetaHeader;
  /** The body's signature. Its key is the sender's. */
  signature: Signature;
  /** The bodies after the first, in a Put. */
  rest: AsyncIterable<Body>;
  /** True when the node calls itself to store an object that it formed. Access was checked for the outer request. */
  own: boolean;
  /** Answers a request from the node itself. */
  callSelf: Answering;
  /** Gives the replies status 1. False on a node that has no such status. */
  markIncomplete(why: string): boolean;
}

export type Answering = (path: string, requests: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

export interface Handler {
  method: DescMethod;
  /** Yields the body of each reply. A `Refusal` that it throws becomes a reply too. */
  answer: (call: Call) => AsyncIterable<unknown>;
}

export type BodyOf<Input extends DescMessage> =
  MessageShape<Input> extends { body?: infer Body } ? NonNullable<Body> : MessageShape<Input>;

export function streaming<Input extends DescMessage, Output extends DescMessage>(
  method: MethodOf<Input, Output>,
  answer: (call: Call<BodyOf<Input>>) => AsyncIterable<BodyInit<Output>>,
): Handler {
  return { method, answer: answer as Handler['answer'] };
}

export function unary<Input extends DescMessage, Output extends DescMessage>(
  method: MethodOf<Input, Output>,
  answer: (call: Call<BodyOf<Input>>) => Promise<BodyInit<Output> | undefined> | BodyInit<Output> | undefined,
): Handler {
  return {
    method,
    async *answer(call) {
      yield await answer(call as Call<BodyOf<Input>>);
    },
  };
}
