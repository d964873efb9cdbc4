import { create, type DescMessage, type MessageInitShape, type MessageShape } from '@bufbuild/protobuf';
import { type Bytes, concat, EMPTY, equalBytes } from '../../lib/bytes.ts';
import type { ApiVersion, Capabilities } from '../capabilities.ts';
import type { Coders } from '../coders/coders.ts';
import { BODY_FIELD, bodySchemaOf, META_FIELD, type SignedBody, VERIFY_FIELD } from '../crypto/envelope.ts';
import type { Signer } from '../crypto/signatures.ts';
import { NeoFSError } from '../errors.ts';
import type { BearerToken } from '../gen/acl/types_pb.ts';
import type { Signature, SignatureScheme } from '../gen/refs/types_pb.ts';
import {
  type RequestMetaHeader,
  RequestMetaHeaderSchema,
  RequestVerificationHeaderSchema,
  Verb,
} from '../gen/session/types_pb.ts';
import { type AnySessionToken, sessionFields } from '../messages/any-session.ts';
import { fieldPrefix, stable } from '../messages/encoding.ts';
import type { OutgoingMessage } from '../transport/transport.ts';
import {
  type CallAction,
  type Connection,
  type ExchangeOptions,
  type MethodOf,
  onlyReply,
  type Reply,
} from './connection.ts';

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
  /** Signs tokens as `account`, where `signer` is only a session's key. */
  issuer?: Pick<Signer, 'address' | 'sign'>;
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

/** With a TTL of 1 a node answers from its own disks only. A TTL above 2 changes nothing. */
const NETWORK_TTL = 2;

/** What a client puts into each request. `client.with` changes them. */
export interface ClientOptions {
  identity: Identity;
  /** The scheme of request signatures; 1 by default. */
  scheme?: SignatureScheme;
  /** Sent with object calls. */
  bearer?: BearerToken;
  xHeaders?: { key: string; value: string }[];
  ttl?: number;
  coders?: Coders;
  /** The API version to put in requests, in place of the connection's. */
  version?: ApiVersion;
  action?: CallAction;
  /** For work on many objects: its calls about single objects take turns, so that searches and other clients get through. */
  bulk?: boolean;
  /** Only the tokens that are at hand are used. */
  unprompted?: boolean;
}

/** Options of a call that can be stopped. */
export interface Abortable {
  signal?: AbortSignal;
}

export interface CallOptions extends Pick<
  ExchangeOptions,
  'signal' | 'onUploadProgress' | 'reuseBuffer' | 'lend' | 'undecodedBody' | 'turn' | 'checkReply'
> {
  /** The session verb that the call needs. Without one, no token is sent. */
  verb?: Verb;
  containerId?: string;
  objectId?: string;
}

export type BodyInit<Input extends DescMessage> =
  MessageInitShape<Input> extends infer Init
    ? Init extends { body?: infer Body }
      ? NonNullable<Body>
      : never
    : never;

const field = (number: number, bytes: Bytes): Bytes => concat([fieldPrefix(number, bytes.length), bytes]);

/** Signs requests as one identity and sends them over a connection. The operations are functions that take it. */
export class NeoFSClient {
  /** Most requests have the same meta header as the one before, so its signatures are reused. */
  #lastMeta?: { bytes: Bytes; signatures: Promise<Signature[]> };
  /** Kept since a link's token can hold a thousand rules, which take longer to encode than a call takes. */
  #bearerMeta?: Bytes;

  constructor(
    readonly connection: Connection,
    readonly options: ClientOptions,
  ) {}

  get capabilities(): Capabilities {
    return this.connection.options.capabilities;
  }

  get identity(): Identity {
    return this.options.identity;
  }

  /** The address that the node sees as the sender. */
  get account(): string {
    return accountOf(this.identity);
  }

  /** A client on the same connection, with some options changed. */
  with(changes: Partial<ClientOptions>): NeoFSClient {
    return new NeoFSClient(this.connection, { ...this.options, ...changes });
  }

  /** The same client, with its calls marked as one action for whoever watches them. */
  doing(label: string): NeoFSClient {
    return this.with({ action: { id: crypto.randomUUID(), label } });
  }

  /** A client for work that nobody asked for. A call that would need a wallet's signature fails, and nobody is asked. */
  unprompting(): NeoFSClient {
    return this.with({ identity: { ...this.identity, refused: undefined }, unprompted: true });
  }

  async metaHeader({ verb, containerId, signal }: CallOptions = {}): Promise<RequestMetaHeader> {
    const { version = this.capabilities.version, ttl = NETWORK_TTL, xHeaders, bearer } = this.options;
    const session = verb && (await this.identity.session?.({ verb, containerId, signal }, this));
    const bearerToken = verb && verb < Verb.CONTAINER_PUT ? bearer : undefined;
    return create(RequestMetaHeaderSchema, {
      version,
      ttl,
      xHeaders,
      bearerToken,
      ...sessionFields(session || undefined),
    });
  }

  async signBody(bytes: Bytes, pieces: OutgoingMessage = [bytes]): Promise<SignedBody> {
    return {
      pieces,
      length: bytes.length,
      signature: await this.identity.signer.sign(bytes, this.options.scheme),
    };
  }

  /** Puts headers around signed bodies and sends them as one call. Tokens are chosen now, not when the bodies were signed. */
  async *send<Output extends DescMessage>(
    method: MethodOf<DescMessage, Output>,
    bodies: readonly SignedBody[],
    options: CallOptions = {},
  ): AsyncGenerator<Reply<MessageShape<Output>>> {
    const { verb, containerId, objectId, signal } = options;
    const about = { method: method.name, sender: this.account, verb, containerId, objectId };
    const { action, bulk } = this.options;
    const exchangeOptions = { ...options, about, action, bulk: bulk && objectId !== undefined };
    let answered = false;
    for (;;) {
      const meta = await this.metaHeader(options);
      try {
        const requests = await this.#withHeaders(bodies, meta);
        for await (const reply of this.connection.exchange(method, requests, exchangeOptions)) {
          answered = true;
          yield reply;
        }
        return;
      } catch (error) {
        if (answered || !verb || !(error instanceof NeoFSError)) throw error;
        const token = meta.sessionTokenV2 ?? meta.sessionToken;
        if (!(await this.identity.refused?.(error, { verb, containerId, signal, token }, this))) throw error;
      }
    }
  }

  async *stream<Input extends DescMessage, Output extends DescMessage>(
    method: MethodOf<Input, Output>,
    body: BodyInit<Input>,
    options?: CallOptions,
  ): AsyncGenerator<Reply<MessageShape<Output>>> {
    const bytes = stable(bodySchemaOf(method.input), body as MessageInitShape<DescMessage>);
    yield* this.send<Output>(method, [await this.signBody(bytes)], options);
  }

  unary<Input extends DescMessage, Output extends DescMessage>(
    method: MethodOf<Input, Output>,
    body: BodyInit<Input>,
    options?: CallOptions,
  ): Promise<Reply<MessageShape<Output>>> {
    return onlyReply(this.stream<Input, Output>(method, body, options));
  }

  async #withHeaders(bodies: readonly SignedBody[], header: RequestMetaHeader): Promise<OutgoingMessage[]> {
    const encode = (): Bytes => stable(RequestMetaHeaderSchema, header, this.capabilities);
    const hasOnlyBearer = header.bearerToken && !header.sessionToken && !header.sessionTokenV2;
    const meta = hasOnlyBearer ? (this.#bearerMeta ??= encode()) : encode();
    const [metaSignature, originSignature] = await this.#signMeta(meta);
    return bodies.map(({ pieces, length, signature }) => {
      const verify = stable(RequestVerificationHeaderSchema, {
        bodySignature: signature,
        metaSignature,
        originSignature,
      });
      return [
        fieldPrefix(BODY_FIELD, length),
        ...pieces,
        concat([field(META_FIELD, meta), field(VERIFY_FIELD, verify)]),
      ];
    });
  }

  #signMeta(bytes: Bytes): Promise<Signature[]> {
    if (!this.#lastMeta || !equalBytes(this.#lastMeta.bytes, bytes)) {
      const signatures = Promise.all(
        [bytes, EMPTY].map((data) => this.identity.signer.sign(data, this.options.scheme)),
      );
      signatures.catch(() => (this.#lastMeta = undefined));
      this.#lastMeta = { bytes, signatures };
    }
    return this.#lastMeta.signatures;
  }
}
