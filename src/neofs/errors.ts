import * as Status from './status/names.ts';

/** A failure that belongs to one call to a node. */
export class CallError extends Error {
  /** The `id` of the call's record, set by the client. */
  callId?: string;
}

const DENIAL_REASON_DETAIL = 0;
const MAX_REASON_BYTES = 1000;

/** A denial's message is always the same, and its reason comes in a detail. */
export function denialReason({ code, details }: { code: number; details?: NeoFSError['details'] }): string {
  const detail = code === Status.ACCESS_DENIED && details?.find(({ id }) => id === DENIAL_REASON_DETAIL);
  return detail ? new TextDecoder().decode(detail.value.subarray(0, MAX_REASON_BYTES)) : '';
}

/** A node answered with a failure status. */
export class NeoFSError extends CallError {
  override name = 'NeoFSError';
  readonly code: number;
  /** The node's own words. */
  readonly nodeMessage: string;
  readonly details: { id: number; value: Uint8Array }[];
  /** The real status, where the node answered INTERNAL and named another only in its message, such as LOCKED. */
  readonly buriedCode?: number;
  /** Some codes mean something else on FrostFS. */
  flavour: 'neofs' | 'frostfs' = 'neofs';
  /** The call that was refused, for explaining a denial. */
  request?: { method: string; sender: string; containerId?: string; objectId?: string; verb?: number };

  constructor(status: { code: number; message: string; details?: NeoFSError['details'] }) {
    super([`Status ${status.code}`, status.message, denialReason(status)].filter(Boolean).join(': '));
    this.code = status.code;
    this.nodeMessage = status.message;
    this.details = (status.details ?? []).map(({ id, value }) => ({ id, value }));
    // Statuses nest from the outside in, so the last one is the cause.
    const innermost = [...status.message.matchAll(/status: code = (\d{1,10})/g)].at(-1)?.[1];
    const nested = Number(innermost ?? Status.INTERNAL);
    if (status.code === Status.INTERNAL && nested !== Status.INTERNAL) this.buriedCode = nested;
  }
}

/** Whether a node answered one of these codes, directly or inside the message of an INTERNAL status. */
export function hasStatus(error: unknown, ...codes: number[]): error is NeoFSError {
  return (
    error instanceof NeoFSError && codes.some((code) => code === error.code || code === error.buriedCode)
  );
}

/** Resolves to undefined where the node answers one of these codes. */
export async function unlessStatus<T>(call: Promise<T>, ...codes: number[]): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (hasStatus(error, ...codes)) return undefined;
    throw error;
  }
}

/** The node has no such object to give. Only the second proves a removal: the first also means that its nodes are away. */
export const MISSING = [Status.OBJECT_NOT_FOUND, Status.OBJECT_ALREADY_REMOVED];

export const isMissing = (error: unknown): boolean => hasStatus(error, ...MISSING);

export const isRemoved = (error: unknown): boolean => hasStatus(error, Status.OBJECT_ALREADY_REMOVED);

export const unlessMissing = <T>(call: Promise<T>): Promise<T | undefined> => unlessStatus(call, ...MISSING);

export type TransportFault =
  /** No HTTP answer at all: nothing listens, the port speaks bare gRPC, or CORS refused. */
  | 'unreachable'
  /** An HTTP answer that is not grpc-web. */
  | 'http'
  /** A gRPC status other than OK. */
  | 'grpc'
  /** The answer ended early. */
  | 'cut'
  | 'stalled'
  /** Frames or messages that cannot be read. */
  | 'malformed';

/** A call failed below the NeoFS protocol. */
export class TransportError extends CallError {
  override name = 'TransportError';
  readonly httpStatus?: number;
  readonly grpcStatus?: number;
  readonly grpcMessage?: string;

  constructor(
    readonly fault: TransportFault,
    message: string,
    options: ErrorOptions & { httpStatus?: number; grpcStatus?: number; grpcMessage?: string } = {},
  ) {
    super(message, options);
    this.httpStatus = options.httpStatus;
    this.grpcStatus = options.grpcStatus;
    this.grpcMessage = options.grpcMessage;
  }
}

/** The endpoint answers, but not all of the nodes that hold a container do. What was asked for may well exist. */
export class UnreachableError extends TransportError {
  override name = 'UnreachableError';

  constructor(what: string) {
    super('unreachable', `${what} cannot be reached just now.`);
  }
}

export type CheckName = 'id' | 'signature' | 'owner' | 'payload' | 'link' | 'response' | 'cursor';

/** What a node sent failed one of our checks, and must not be used. */
export class VerificationError extends CallError {
  override name = 'VerificationError';

  constructor(
    readonly check: CheckName,
    message: string,
  ) {
    super(message);
  }
}

/** The connected node lacks a feature. The message names it. */
export class UnsupportedError extends Error {
  override name = 'UnsupportedError';
}

const GRPC_CANCELLED = 1;
const GRPC_DEADLINE_EXCEEDED = 4;
const GRPC_UNIMPLEMENTED = 12;
const GRPC_INTERNAL = 13;
const GRPC_UNAVAILABLE = 14;
const LOST_CONNECTION = [GRPC_CANCELLED, GRPC_DEADLINE_EXCEEDED, GRPC_INTERNAL, GRPC_UNAVAILABLE];

/** Whether the same call may succeed later, or on another node. */
export function isTransient(error: unknown): boolean {
  if (hasStatus(error, Status.NODE_UNDER_MAINTENANCE, Status.BUSY)) return true;
  // Nodes that predate the BUSY status say so only in words.
  if (hasStatus(error, Status.INTERNAL) && !error.buriedCode)
    return error.nodeMessage.includes('could not put object to any shard');
  if (!(error instanceof TransportError) || error.fault === 'malformed') return false;
  if (error.fault === 'grpc') return LOST_CONNECTION.includes(error.grpcStatus ?? 0);
  if (error.fault === 'http') return [408, 429, 502, 503, 504].includes(error.httpStatus ?? 0);
  return true;
}

export const isUnimplemented = (error: unknown): boolean =>
  error instanceof TransportError && error.grpcStatus === GRPC_UNIMPLEMENTED;

/** Whether a call failed because it was aborted or cancelled. */
export const isAbort = (error: unknown): boolean => error instanceof Error && error.name === 'AbortError';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
