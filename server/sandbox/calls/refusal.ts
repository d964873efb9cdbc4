import { utf8 } from '../../../src/lib/bytes.ts';
import * as Status from '../../../src/neofs/status/names.ts';

/** A failure status, which travels inside a reply. */
export class Refusal extends Error {
  constructor(
    readonly code: number,
    message: string,
    readonly details: { id: number; value: Uint8Array }[] = [],
  ) {
    super(message);
  }
}

/** A failure of the gRPC call itself. */
export class GrpcFailure extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export const internal = (message: string): Refusal => new Refusal(Status.INTERNAL, message);
export const badRequest = (message: string): Refusal => new Refusal(Status.BAD_REQUEST, message);
export const accessDenied = (reason: string): Refusal =>
  new Refusal(Status.ACCESS_DENIED, 'access to object operation denied', [{ id: 0, value: utf8(reason) }]);
export const objectNotFound = (): Refusal => new Refusal(Status.OBJECT_NOT_FOUND, 'object not found');
export const objectRemoved = (): Refusal =>
  new Refusal(Status.OBJECT_ALREADY_REMOVED, 'object already removed');
export const containerNotFound = (): Refusal =>
  new Refusal(Status.CONTAINER_NOT_FOUND, 'container not found');
export const tokenExpired = (): Refusal => new Refusal(Status.TOKEN_EXPIRED, 'expired session token');

/** A refusal by a node's local storage reaches the client as INTERNAL, with the real code only in the message. */
export const insideInternal = ({ code, message }: Refusal): Refusal =>
  internal(
    `incomplete object PUT by placement: could not put object to local storage: status: code = ${code} message = ${message}`,
  );
