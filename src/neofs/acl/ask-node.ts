import type { Abortable, NeoFSClient } from '../client/client.ts';
import { whyFailureIsDropped } from '../compat/dropped-calls.ts';
import { NeoFSError, UnsupportedError } from '../errors.ts';
import { Operation } from '../gen/acl/types_pb.ts';
import { ObjectService } from '../gen/object/service_pb.ts';
import { ChecksumType } from '../gen/refs/types_pb.ts';
import { Verb } from '../gen/session/types_pb.ts';
import { addressRef, idRef } from '../messages/ids.ts';
import * as Status from '../status/names.ts';

/** A node answers these only after its access checks have passed. */
const PAST_THE_CHECKS = [Status.OBJECT_NOT_FOUND, Status.OBJECT_ALREADY_REMOVED, Status.OUT_OF_RANGE];
const ONE_BYTE = { offset: 0n, length: 1n };

export interface NodeAnswer {
  allowed: boolean;
  /** Unset when the node answered OK. */
  status?: NeoFSError;
}

/** Whether a call passed a node's access checks. A failure that shows neither is thrown. */
export async function answerTo(call: Promise<unknown>): Promise<NodeAnswer> {
  try {
    await call;
    return { allowed: true };
  } catch (status) {
    if (!(status instanceof NeoFSError)) throw status;
    const code = status.buriedCode ?? status.code;
    if (code !== Status.ACCESS_DENIED && !PAST_THE_CHECKS.includes(code)) throw status;
    return { allowed: code !== Status.ACCESS_DENIED, status };
  }
}

async function firstReply(replies: AsyncGenerator<unknown>): Promise<void> {
  await replies.next();
  await replies.return(undefined);
}

function read(
  client: NeoFSClient,
  operation: Operation,
  containerId: string,
  objectId: string,
  signal?: AbortSignal,
): AsyncGenerator<unknown> {
  const { method } = ObjectService;
  if (operation === Operation.SEARCH) {
    const body = { containerId: idRef(containerId), version: 1 };
    const options = { verb: Verb.OBJECT_SEARCH, containerId, signal };
    return client.capabilities.searchV2
      ? client.stream(method.searchV2, { ...body, count: 1 }, options)
      : client.stream(method.search, body, options);
  }
  const address = addressRef({ containerId, objectId });
  const as = (verb: Verb) => ({ verb, containerId, objectId, signal });
  if (operation === Operation.GET) return client.stream(method.get, { address }, as(Verb.OBJECT_GET));
  if (operation === Operation.HEAD) return client.stream(method.head, { address }, as(Verb.OBJECT_HEAD));
  if (operation === Operation.GETRANGE)
    return client.stream(method.getRange, { address, range: ONE_BYTE }, as(Verb.OBJECT_RANGE));
  return client.stream(
    method.getRangeHash,
    { address, ranges: [ONE_BYTE], type: ChecksumType.SHA256 },
    as(Verb.OBJECT_RANGEHASH),
  );
}

/** Sends the smallest request of a reading operation, and stops at its first reply. It is unsupported if a newer node has dropped the call. */
export const askNode = (
  client: NeoFSClient,
  operation: Operation,
  { containerId, objectId = '' }: { containerId: string; objectId?: string },
  { signal }: Abortable = {},
): Promise<NodeAnswer> =>
  answerTo(firstReply(read(client, operation, containerId, objectId, signal))).catch((cause: unknown) => {
    const reason = whyFailureIsDropped(client.capabilities, cause);
    throw reason ? new UnsupportedError(reason, { cause }) : cause;
  });
