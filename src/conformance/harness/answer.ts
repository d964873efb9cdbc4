import { denialReason, messageOf, NeoFSError, TransportError } from '../../neofs/errors.ts';
import * as Status from '../../neofs/status/names.ts';

/** A NeoFS status, or the gRPC status of a call that got none. */
type AnyStatus = number | `grpc ${number}`;

/** What came back. Without a status, no answer could be had. */
export interface Answer {
  status?: AnyStatus;
  /** The value of a success, or the message of a failure. */
  text: string;
}

export interface Expected {
  status: AnyStatus;
  /** The exact value that a success must have. */
  value?: string;
  /** Text that a failure's message must contain. INTERNAL covers so many causes that the code alone proves little. */
  saying?: string;
}

export const ok = (value = ''): Expected => ({ status: Status.OK, value });
export const refused = (status: AnyStatus, saying?: string): Expected => ({ status, saying });
export const internal = (saying?: string): Expected => refused(Status.INTERNAL, saying);
export const badRequest = (saying?: string): Expected => refused(Status.BAD_REQUEST, saying);
export const denied = (reason: string): Expected => refused(Status.ACCESS_DENIED, reason);
export const byBasicAcl = (operation: string): Expected =>
  denied(`OBJECT_${operation} is denied by basic ACL check`);
export const byRule = (operation: string): Expected =>
  denied(`OBJECT_${operation} is denied by extended ACL check`);
export const UNIMPLEMENTED = refused('grpc 12');

export function answerOfFailure(error: unknown): Answer {
  if (error instanceof NeoFSError) {
    const reason = denialReason(error);
    return { status: error.code, text: error.nodeMessage + (reason ? ` / ${reason}` : '') };
  }
  if (error instanceof TransportError && error.fault === 'grpc')
    return { status: `grpc ${error.grpcStatus ?? 0}`, text: error.grpcMessage ?? '' };
  return { text: messageOf(error) };
}

export const meets = ({ status, text }: Answer, expected: Expected): boolean =>
  status === expected.status && text === (expected.value ?? text) && text.includes(expected.saying ?? '');

export const printAnswer = ({ status, text }: Answer): string =>
  [status, text].filter((part) => part !== undefined && part !== '').join(': ');

export const printExpected = ({ status, value, saying }: Expected): string =>
  printAnswer({ status, text: saying ? `…${saying}…` : (value ?? '') });
