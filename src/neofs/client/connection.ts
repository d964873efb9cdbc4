import type { DescMessage, DescMethod, MessageShape } from '@bufbuild/protobuf';
import type { Capabilities } from '../capabilities.ts';
import { statusOf, verifyResponse, withoutBody } from '../crypto/envelope.ts';
import { CallError, hasStatus, isTransient, messageOf, NeoFSError, TransportError } from '../errors.ts';
import { decodeFor } from '../messages/encoding.ts';
import * as Status from '../status/names.ts';
import type { ExtraPorts } from '../transport/extra-ports.ts';
import type { OutgoingMessage, Transport, TransportCall } from '../transport/transport.ts';
import { refuseCrashingRequests } from './crash-guard.ts';
import { ConcurrencyLimiter } from './limiter.ts';

const DEFAULT_STALL_MS = 30_000;
/** An endpoint that has failed is given no share of a large file for this long. */
const ENDPOINT_BACK_OFF_MS = 60_000;

/** One thing that a person did, such as renaming a folder. A log groups the calls that share an `id`. */
export interface CallAction {
  id: string;
  label: string;
}

export interface CallStart {
  id: string;
  action?: CallAction;
  method: DescMethod;
  path: string;
  endpoint: string;
  flavour: Capabilities['flavour'];
  requests: readonly OutgoingMessage[];
}

export interface CallOutcome {
  /** The last NeoFS status, if any reply came. */
  status?: number;
  /** The call ended with a gRPC status of OK. */
  complete?: boolean;
  error?: unknown;
}

/** Watches calls. The bytes are valid only during the callback: copy what you keep. */
export type CallObserver = (start: CallStart) => {
  reply(bytes: Uint8Array): void;
  end(outcome: CallOutcome): void;
};

/** Where a connection's calls can end up. */
export interface Destination {
  /** Every endpoint that was chosen for it, including those that are down and may take calls later. */
  endpoints: string[];
  /** The network that its nodes say they serve. */
  networkKey?: string;
}

export interface ConnectionOptions {
  /** Nodes of one network. A call moves on to the next when one is down, busy or in maintenance. */
  transports: readonly Transport[];
  capabilities: Capabilities;
  /** Decides which saved tokens may be sent. By default it is the transports' endpoints. */
  destination?: Destination;
  /** Those that the transports use, for a worker that makes transports of its own. */
  extraPorts?: ExtraPorts;
  observer?: CallObserver;
  /** Told which endpoint was given up, and why. */
  onFailover?: (endpoint: string, error: unknown) => void;
  stallMs?: number;
  /** Taken for the round trip, in place of a measured one. */
  roundTripMs?: number;
}

export interface ExchangeOptions extends Pick<TransportCall, 'signal' | 'onUploadProgress' | 'reuseBuffer'> {
  /** What was asked. It becomes the `request` of a `NeoFSError`, for explaining a denial. */
  about?: NeoFSError['request'];
  /** Leaves the body out of each reply's `message`, for a caller that reads it from `bytes`. It is verified as usual. */
  undecodedBody?: boolean;
  /** Spreads a series of calls over the endpoints: call number `turn` starts with the endpoint whose turn it is. */
  turn?: number;
  /** Throws for a reply that is no answer. After a transient error the next endpoint is asked. */
  checkReply?: (bytes: Uint8Array, status: number) => void;
  /** @deprecated Use `reuseBuffer`. */
  lend?: boolean;
  /** Waits for one of the limiter's slots, and holds it until the first reply. */
  bulk?: boolean;
  action?: CallAction;
}

export interface Reply<Response> {
  message: Response;
  /** As received. */
  bytes: Uint8Array;
  /** 0, or 1 for an incomplete success. */
  status: number;
  callId: string;
}

export type MethodOf<Input extends DescMessage, Output extends DescMessage> = DescMethod & {
  input: Input;
  output: Output;
};

function refuseMalformed(schema: DescMessage, cause: unknown): never {
  throw new TransportError('malformed', `The reply is not a ${schema.name}: ${messageOf(cause)}`, { cause });
}

/** Sends calls to the nodes of one network. Clients made with `client.with()` share it. */
export class Connection {
  readonly limiter: ConcurrencyLimiter;
  #current = 0;
  readonly #failedAt = new Map<string, number>();
  readonly #cache = new Map<string, { value: Promise<unknown>; expires: number }>();

  constructor(readonly options: ConnectionOptions) {
    this.limiter = new ConcurrencyLimiter(options.roundTripMs);
  }

  /** @deprecated Use `limiter`. */
  get line(): ConcurrencyLimiter {
    return this.limiter;
  }

  /** The endpoint that the next call tries first. */
  get endpoint(): string {
    return this.#transport(this.#current).endpoint;
  }

  /** Caches `load` under `key` for `lifetimeMs`. A failure is not cached. */
  cached<T>(key: string, lifetimeMs: number, load: () => Promise<T>): Promise<T> {
    const known = this.peek<T>(key);
    if (known) return known;
    const value = load();
    this.#cache.set(key, { value, expires: Date.now() + lifetimeMs });
    value.catch(() => this.forget(key));
    return value;
  }

  /** Puts a value that is at hand into the cache, so that `cached` need not load it. */
  remember<T>(key: string, lifetimeMs: number, value: T): T {
    this.#cache.set(key, { value: Promise.resolve(value), expires: Date.now() + lifetimeMs });
    return value;
  }

  /** What is cached under `key`, if anything is. */
  peek<T>(key: string): Promise<T> | undefined {
    const entry = this.#cache.get(key);
    return entry && entry.expires > Date.now() ? (entry.value as Promise<T>) : undefined;
  }

  forget(key: string): void {
    this.#cache.delete(key);
  }

  /**
   * Every call passes through here. It refuses a request that can crash a node, sends, records,
   * verifies a signed reply and turns a status into an error.
   */
  async *exchange<Output extends DescMessage>(
    method: MethodOf<DescMessage, Output>,
    requests: readonly OutgoingMessage[],
    options: ExchangeOptions = {},
  ): AsyncGenerator<Reply<MessageShape<Output>>> {
    await refuseCrashingRequests(method, requests);
    const { transports, onFailover } = this.options;
    const first = options.turn === undefined ? this.#current : this.#indexFor(options.turn);
    for (let tried = 1; ; tried++) {
      const index = (first + tried - 1) % transports.length;
      let delivered = false;
      try {
        for await (const reply of this.#attempt(this.#transport(index), method, requests, options)) {
          delivered = true;
          yield reply;
        }
        return;
      } catch (error) {
        if (!isTransient(error)) throw error;
        if (hasStatus(error, Status.BUSY)) this.limiter.noteBusy();
        this.#failedAt.set(this.#transport(index).endpoint, Date.now());
        if (transports.length > 1 && this.#current === index) {
          this.#current = (index + 1) % transports.length;
          onFailover?.(this.#transport(index).endpoint, error);
        }
        // Once a reply has been delivered, a retry would repeat it. The reader must resume by range instead.
        if (delivered || tried >= transports.length) throw error;
      }
    }
  }

  #indexFor(turn: number): number {
    const usable = this.options.transports.flatMap(({ endpoint }, index) =>
      (this.#failedAt.get(endpoint) ?? 0) + ENDPOINT_BACK_OFF_MS < Date.now() ? [index] : [],
    );
    return usable[turn % usable.length] ?? this.#current;
  }

  #transport(index: number): Transport {
    const transport = this.options.transports[index];
    if (!transport) throw new TransportError('unreachable', 'No endpoint is set.');
    return transport;
  }

  async *#attempt<Output extends DescMessage>(
    transport: Transport,
    method: MethodOf<DescMessage, Output>,
    requests: readonly OutgoingMessage[],
    options: ExchangeOptions,
  ): AsyncGenerator<Reply<MessageShape<Output>>> {
    const { about, action, signal, onUploadProgress, undecodedBody, bulk, checkReply } = options;
    const { capabilities, observer, stallMs = DEFAULT_STALL_MS } = this.options;
    const path = `/${method.parent.typeName.replace('neo.fs.v2', capabilities.packagePrefix)}/${method.name}`;
    const releaseSlot = bulk ? await this.limiter.acquireSlot(signal) : undefined;
    const callId = crypto.randomUUID();
    const record = observer?.({
      id: callId,
      action,
      method,
      path,
      endpoint: transport.endpoint,
      flavour: capabilities.flavour,
      requests,
    });
    const outcome: CallOutcome = {};
    let refusal: NeoFSError | undefined;
    const reuseBuffer = options.reuseBuffer ?? options.lend;
    const call = { path, kind: method.methodKind, messages: requests, signal, stallMs, onUploadProgress };
    const sentAt = performance.now();
    try {
      for await (const bytes of transport.call({ ...call, reuseBuffer })) {
        if (outcome.status === undefined) this.limiter.noteAnswer(performance.now() - sentAt);
        releaseSlot?.();
        if (refusal) throw refusal;
        record?.reply(bytes);
        const wanted = undecodedBody ? withoutBody(bytes) : bytes;
        const message = await decodeFor(method.output, wanted, capabilities).catch((cause: unknown) =>
          refuseMalformed(method.output, cause),
        );
        const status = statusOf(message);
        outcome.status = status?.code ?? 0;
        await verifyResponse(method.output, message, bytes);
        if (status && status.code > Status.INCOMPLETE) {
          // Thrown only after the trailers are read, which completes the log entry and frees the socket.
          refusal = Object.assign(new NeoFSError(status), { flavour: capabilities.flavour, request: about });
          continue;
        }
        checkReply?.(bytes, outcome.status);
        yield { message, bytes, status: outcome.status, callId };
      }
      outcome.complete = true;
      if (refusal) throw refusal;
    } catch (caught) {
      const error = refusal ?? caught;
      if (error instanceof CallError) error.callId = callId;
      outcome.error = error;
      throw error;
    } finally {
      releaseSlot?.();
      record?.end(outcome);
    }
  }
}

/** The one reply of a unary call or a client stream. */
export async function onlyReply<T>(replies: AsyncIterable<T>): Promise<T> {
  let only: T | undefined;
  for await (const reply of replies) {
    if (only) throw new TransportError('malformed', 'The node sent more than one reply.');
    only = reply;
  }
  if (!only) throw new TransportError('cut', 'The call ended without a reply.');
  return only;
}
