import type { NeoFSClient } from './client.ts';
import type { NeoFSError } from './errors.ts';
import type { SessionToken, SessionTokenV2, Verb } from './gen/session/types_pb.ts';
import type { Signer } from './signatures.ts';

export type AnySessionToken = SessionToken | SessionTokenV2;

/** What a call is about to do, so that a fitting token can be chosen. */
export interface SessionNeed {
  verb: Verb;
  containerId?: string;
  signal?: AbortSignal;
}

/** Who a client acts as. */
export interface Identity {
  /** Signs requests, objects and container operations. */
  signer: Signer;
  /** The account that the node sees as the sender, and that owns new containers. The signer's by default. */
  account?: string;
  /** Asked before each object or container call. It may wait, for example for a renewal. */
  session?(need: SessionNeed, client: NeoFSClient): Promise<AnySessionToken | undefined>;
  /**
   * Proof, for object headers, that the signer writes for `account`. Without it new objects belong to the signer.
   * Every reader of an object can reuse this token, so it must grant nothing.
   */
  headerToken?(client: NeoFSClient, signal?: AbortSignal): Promise<AnySessionToken | undefined>;
  /** Called when a node refuses a call before any reply. Return true to resend it with a new token from `session`. */
  refused?(
    error: NeoFSError,
    call: SessionNeed & { token?: AnySessionToken },
    client: NeoFSClient,
  ): Promise<boolean>;
}

export const accountOf = (identity: Identity): string => identity.account ?? identity.signer.address;

export const isSessionV2 = (token: AnySessionToken): token is SessionTokenV2 =>
  token.$typeName === 'neo.fs.v2.session.SessionTokenV2';

/** The field that carries this token, in a meta header or an object header. */
export function sessionFields(token: AnySessionToken | undefined): {
  sessionToken?: SessionToken;
  sessionTokenV2?: SessionTokenV2;
} {
  if (!token) return {};
  return isSessionV2(token) ? { sessionTokenV2: token } : { sessionToken: token };
}
