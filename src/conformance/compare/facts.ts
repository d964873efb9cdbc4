import type { JsonObject } from '@bufbuild/protobuf';
import { readBytes, writeBytes } from '../../inspect/formats/readable-json.ts';
import type { LoggedCall } from '../../inspect/log/call-log.ts';
import { leavesOf } from '../../inspect/log/diff.ts';
import { loggedJson } from '../../inspect/log/logged.ts';
import { reasonOfDenial } from '../../inspect/log/reason.ts';
import { concat } from '../../lib/bytes.ts';
import { NeoFSError } from '../../neofs/errors.ts';

export const STATUS = 'status';
export const GRPC_STATUS = 'gRPC status';
/** The words in a message that a program may go by. The rest of a message is not compared. */
export const CAUSE = 'cause';
export const PAYLOAD = 'payload';

/** What tells one network from another, and is no fault of either. */
const OF_THE_NETWORK = /^body\.(networkInfo|tombstone)\b/;

function causeOf(call: LoggedCall): string | undefined {
  const { buriedCode } = new NeoFSError({ code: call.status ?? 0, message: call.message ?? '' });
  return buriedCode ? `code = ${buriedCode}` : /(basic|extended) ACL/.exec(reasonOfDenial(call))?.[0];
}

/** What two nodes must agree on in an answer, the most telling first. Where a node ends a chunk is its own affair. */
export async function factsOf(call: LoggedCall): Promise<Map<string, string | undefined>> {
  const facts = new Map([
    [GRPC_STATUS, call.grpcStatus?.toString()],
    [STATUS, call.status === undefined && call.grpcStatus === 0 ? '0' : call.status?.toString()],
    [CAUSE, causeOf(call)],
  ]);
  if ((call.status ?? 0) > 1) return facts;
  const chunks: Uint8Array[] = [];
  for (const reply of await loggedJson(call, 'replies')) {
    const { chunk, ...body } = ((reply as JsonObject | null)?.body ?? {}) as JsonObject;
    if (typeof chunk === 'string') chunks.push(readBytes(chunk));
    for (const [path, value] of leavesOf({ body })) if (!OF_THE_NETWORK.test(path)) facts.set(path, value);
  }
  return facts.set(PAYLOAD, writeBytes(concat(chunks)) || undefined);
}
