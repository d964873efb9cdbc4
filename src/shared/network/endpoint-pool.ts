import { publicNetworkOf } from '../../lib/public-networks.ts';
import { createStore } from '../../lib/store.ts';
import { type CallObserver, Connection } from '../../neofs/client/connection.ts';
import { hasStatus, isTransient, TransportError } from '../../neofs/errors.ts';
import { NodeInfo_State } from '../../neofs/gen/netmap/types_pb.ts';
import type { NodeProbe } from '../../neofs/network/connect.ts';
import type { NetworkInfo } from '../../neofs/network/info.ts';
import * as Status from '../../neofs/status/names.ts';
import type { Transport } from '../../neofs/transport/transport.ts';
import { getConfig } from '../shell/config.ts';
import { type EndpointReport, examine } from './examine.ts';
import { WrongNetworkError } from './network-name.ts';
import { pageTransport } from './page-transport.ts';
import type { Profile } from './profiles.ts';

/** While connecting, each endpoint gets this long to answer before the next is tried too. */
const HEAD_START_MS = 1500;
const HTTP_GONE = 410;

export interface EndpointHealth {
  url: string;
  /** A `foreign` endpoint serves another network, an `incompatible` one an older API. Neither is ever used. */
  state: 'checking' | 'up' | 'maintenance' | 'down' | 'foreign' | 'incompatible';
  found?: EndpointReport;
  error?: unknown;
}

export interface Established {
  connection: Connection;
  networkKey: string;
  /** Differs each time the page connects. */
  serial: number;
  probe: NodeProbe;
  /** As the node reported it on connecting. */
  info: NetworkInfo;
}

export interface PoolState {
  endpoints: EndpointHealth[];
  established?: Established;
  /** The endpoint that calls last failed over from, and when. */
  failover?: { from: string; at: number };
}

interface PoolOptions {
  observer?: CallObserver;
  transportFor?: (url: string) => Transport;
  /** Called when an endpoint in use now serves another network or version. The pool must then be replaced. */
  onReplaced?: () => void;
  /** Told that an endpoint no longer exists, as when the command was started again for other nodes. */
  onGone?: () => void;
}

const isGone = (error: unknown): boolean => error instanceof TransportError && error.httpStatus === HTTP_GONE;

/** Why a node cannot share the connection that another node established, if it cannot. */
function mismatchOf(
  found: EndpointReport,
  { networkKey, connection }: Established,
): 'foreign' | 'incompatible' | undefined {
  if (found.networkKey !== networkKey) return 'foreign';
  const { packagePrefix, version } = connection.options.capabilities;
  const isCompatible =
    found.capabilities.packagePrefix === packagePrefix && found.capabilities.version.minor >= version.minor;
  return isCompatible ? undefined : 'incompatible';
}

let serial = 0;

/** A profile's endpoints. The first to answer decides the network; others join if they report the same one. */
export class EndpointPool {
  readonly state;
  /** The connection's own list of transports. It holds only endpoints that passed their check. */
  readonly #admitted: Transport[] = [];
  readonly #checks = new Map<string, Promise<void>>();

  constructor(
    readonly profile: Profile,
    readonly options: PoolOptions = {},
  ) {
    this.state = createStore<PoolState>({
      endpoints: [...new Set(profile.endpoints)].map((url) => ({ url, state: 'checking' })),
    });
  }

  /** Checks the chosen endpoints, each after a head start for the one before. */
  async check(which: (health: EndpointHealth) => boolean = () => true): Promise<void> {
    const running: Promise<void>[] = [];
    for (const { url } of this.state.get().endpoints.filter(which)) {
      const check = this.#checks.get(url) ?? this.#check(url).finally(() => this.#checks.delete(url));
      this.#checks.set(url, check);
      running.push(check);
      if (!this.state.get().established)
        await Promise.race([check, new Promise((resolve) => setTimeout(resolve, HEAD_START_MS))]);
    }
    await Promise.all(running);
  }

  async #check(url: string): Promise<void> {
    const { observer, transportFor = pageTransport, onReplaced } = this.options;
    const transport = transportFor(url);
    let found: EndpointReport;
    try {
      found = await examine(transport, this.profile.overrides, observer);
    } catch (error) {
      return this.#setHealth({ url, state: 'down', error });
    }
    const admitted = this.#admitted.some(({ endpoint }) => endpoint === url);
    const { network } = this.profile;
    if (network && publicNetworkOf(found.info.magic) !== network) {
      this.#setHealth({
        url,
        state: 'foreign',
        found,
        error: new WrongNetworkError(network, found.info.magic),
      });
      return admitted ? onReplaced?.() : undefined;
    }
    const established = this.state.get().established ?? this.#establish(found);
    const mismatch = mismatchOf(found, established);
    if (!mismatch && !admitted) this.#admit(this.#guarded(transport), established.connection);
    const inMaintenance = found.probe.node?.state === NodeInfo_State.MAINTENANCE;
    this.#setHealth(
      { url, state: mismatch ?? (inMaintenance ? 'maintenance' : 'up'), found },
      { established },
    );
    if (mismatch && admitted) onReplaced?.();
  }

  /** A node that is back may not be the one that left, so it is examined again before it gets a call and its tokens. */
  #guarded(transport: Transport): Transport {
    const { endpoint } = transport;
    const health = () => this.state.get().endpoints.find(({ url }) => url === endpoint) as EndpointHealth;
    const examineAgain = () => this.check(({ url }) => url === endpoint);
    return {
      endpoint,
      async *call(call) {
        if (health().state === 'down') await examineAgain();
        call.signal?.throwIfAborted();
        const { state, error } = health();
        if (state === 'down') throw error;
        if (state === 'foreign')
          throw new TransportError('unreachable', `${endpoint} now serves another network.`);
        yield* transport.call(call);
      },
    };
  }

  /** Inserts a transport in the profile's order, but never before the one in use, whose index must not change. */
  #admit(transport: Transport, connection: Connection): void {
    const rank = ({ endpoint }: Transport): number => this.profile.endpoints.indexOf(endpoint);
    const inUse = this.#admitted.findIndex(({ endpoint }) => endpoint === connection.endpoint);
    const later = this.#admitted.findIndex((each, index) => index > inUse && rank(each) > rank(transport));
    this.#admitted.splice(later < 0 ? this.#admitted.length : later, 0, transport);
  }

  #establish({ capabilities, networkKey, probe, info, latencyMs }: EndpointReport): Established {
    const connection = new Connection({
      transports: this.#admitted,
      capabilities,
      destination: { endpoints: this.profile.endpoints, networkKey },
      extraPorts: getConfig().extraPorts,
      observer: this.#watch,
      onFailover: (from) => this.state.set({ ...this.state.get(), failover: { from, at: Date.now() } }),
    });
    connection.limiter.noteAnswer(latencyMs);
    return { connection, networkKey, probe, info, serial: ++serial };
  }

  /** Updates an endpoint's health from each call's outcome, so that working endpoints need no polling. */
  readonly #watch: CallObserver = (start) => {
    const record = this.options.observer?.(start);
    return {
      reply: (bytes) => record?.reply(bytes),
      end: (outcome) => {
        record?.end(outcome);
        const health = this.state.get().endpoints.find(({ url }) => url === start.endpoint);
        if (!health || health.state === 'foreign') return;
        const { error, status } = outcome;
        if (hasStatus(error, Status.NODE_UNDER_MAINTENANCE))
          this.#setHealth({ ...health, state: 'maintenance' });
        else if (status === undefined && (isTransient(error) || isGone(error)))
          this.#setHealth({ ...health, state: 'down', error });
      },
    };
  };

  #setHealth(health: EndpointHealth, changes?: Partial<PoolState>): void {
    const state = this.state.get();
    const endpoints = state.endpoints.map((each) => (each.url === health.url ? health : each));
    this.state.set({ ...state, ...changes, endpoints });
    if (isGone(health.error)) this.options.onGone?.();
  }
}
