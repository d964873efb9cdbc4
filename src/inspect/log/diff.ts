import type { JsonValue } from '@bufbuild/protobuf';
import type { LoggedCall } from './call-log.ts';
import { loggedJson } from './logged.ts';

/** The leaves of a JSON value by dotted path, such as `body.result.0.id`. */
export function leavesOf(
  json: JsonValue,
  path = '',
  leaves = new Map<string, string>(),
): Map<string, string> {
  if (json === null || typeof json !== 'object') return leaves.set(path, String(json));
  if (Array.isArray(json)) leaves.set(`${path}.length`, String(json.length));
  for (const [key, value] of Object.entries(json)) leavesOf(value, path ? `${path}.${key}` : key, leaves);
  return leaves;
}

const GRPC_UNAVAILABLE = 14;

/** No node was reached. A proxy says that with gRPC's UNAVAILABLE. */
export const gotNoAnswer = ({ status, grpcStatus = GRPC_UNAVAILABLE }: LoggedCall): boolean =>
  status === undefined && grpcStatus === GRPC_UNAVAILABLE;

export interface Difference {
  path: string;
  /** Undefined where that side has no such field. */
  left?: string;
  right?: string;
  /** The field is part of a response signature, which always differs between nodes. */
  signature: boolean;
}

async function answerOf(call: LoggedCall): Promise<Map<string, string>> {
  const replies = await loggedJson(call, 'replies', { defaults: true });
  const outcome = {
    'HTTP status': call.httpStatus,
    'gRPC status': call.grpcStatus,
    'NeoFS status': call.status,
    Message: call.message,
    Replies: call.replies.count,
  };
  const leaves = new Map(
    Object.entries(outcome).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
  );
  replies.forEach((reply, index) => leavesOf(reply, index > 0 ? `reply ${index + 1}: ` : '', leaves));
  return leaves;
}

/** Where two answers to one request differ, and in how many fields they agree. */
export async function compareAnswers(
  a: LoggedCall,
  b: LoggedCall,
): Promise<{ differences: Difference[]; same: number }> {
  const [left, right] = await Promise.all([answerOf(a), answerOf(b)]);
  const paths = [...new Set([...left.keys(), ...right.keys()])];
  const differences = paths
    .filter((path) => left.get(path) !== right.get(path))
    .map((path) => ({
      path: path.replace(': .', ': '),
      left: left.get(path),
      right: right.get(path),
      signature: /\bverifyHeader\./.test(path),
    }));
  return { differences, same: paths.length - differences.length };
}
