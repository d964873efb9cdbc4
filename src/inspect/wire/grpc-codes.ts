/** gRPC's own status codes, in order from 0, with what each usually means in front of a NeoFS node. */
const CODES: [name: string, meaning?: string][] = [
  ['OK', 'The call went through. The node’s verdict is inside the reply.'],
  ['CANCELLED', 'The client gave the call up.'],
  ['UNKNOWN', 'The node failed outside the protocol, as for a Put message with no body.'],
  ['INVALID_ARGUMENT'],
  ['DEADLINE_EXCEEDED', 'The client’s time limit ran out before the node answered.'],
  ['NOT_FOUND'],
  ['ALREADY_EXISTS'],
  ['PERMISSION_DENIED', 'A proxy refused the call. A node’s own denial is status 2048.'],
  ['RESOURCE_EXHAUSTED', 'A message is larger than one side accepts.'],
  ['FAILED_PRECONDITION'],
  ['ABORTED'],
  ['OUT_OF_RANGE'],
  ['UNIMPLEMENTED', 'The node lacks this method: it was dropped, or is newer than the node.'],
  ['INTERNAL', 'A message could not be decoded, or the stream broke.'],
  ['UNAVAILABLE', 'The node cannot be reached, or the connection was lost.'],
  ['DATA_LOSS'],
  ['UNAUTHENTICATED'],
];

export const grpcName = (code: number): string | undefined => CODES[code]?.[0];
export const grpcMeaning = (code: number): string =>
  CODES[code]?.[1] ?? 'A node does not send it, so look at a proxy.';

/** The code that a text names, such as `UNAVAILABLE`, or Go's `rpc error: code = DeadlineExceeded desc = …`. */
export function grpcCodeIn(text: string): number | undefined {
  const word = (/\bcode = ([a-z]+)/i.exec(text)?.[1] ?? text).replace(/[\s_-]/g, '').toUpperCase();
  const code = CODES.findIndex(
    ([name]) => name.replaceAll('_', '') === word.replace('CANCELED', 'CANCELLED'),
  );
  return code < 0 ? undefined : code;
}
