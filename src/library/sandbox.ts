/*
 * The types of `neofs-explorer/sandbox`. What is named here stays in every later release.
 * Its code needs Node, so it is in `server/start-sandbox.ts` and is built with the command.
 */
import type { ControlBody, Fault, NodeState, SandboxState } from '../lib/sandbox-controls.ts';

export type { Fault, NodeState, SandboxState };

/** What kind of sandbox to start. */
export interface SandboxOptions {
  /** The node that it acts as: `0.55` (the default), `0.50`, `0.44` or `frostfs`. */
  profile?: string;
  /** How many nodes it has, from 1 (the default) to 8. Each has its own memory. */
  nodes?: number;
  /** Adds the sample containers. */
  samples?: boolean;
  /** Pages that may use it from a browser, as with `--allow-origin`. */
  allowOrigins?: readonly string[];
  /** Called once for each other origin that it refuses. */
  onRefusedOrigin?: (origin: string) => void;
}

/** A running sandbox node, with NeoFS Explorer's page, relay and demo wallet in front of it. */
export interface Sandbox {
  /** NeoFS Explorer's address, for `readConfig` or a browser. */
  url: string;
  /** The first node's grpc-web endpoint, for `connect`. */
  endpoint: string;
  /** Every node's, by index. */
  endpoints: string[];
  /** `host:port` of the first node's gRPC port, for neofs-cli and other SDKs. */
  grpc: string;
  /** The temporary folder that holds its data. */
  dataDir: string;
  /** Its epoch, settings and pending faults. Each control resolves to the same. */
  state(): Promise<SandboxState>;
  /** Moves on by one epoch, or by `count`, which expires objects, locks and tokens. */
  advanceEpoch(count?: number): Promise<SandboxState>;
  /** Credits play money to an account, in 10⁻¹² GAS. */
  credit(address: string, units: bigint): Promise<SandboxState>;
  /** Changes settings such as `maxObjectSize`, `maintenance` and `latencyMs`. */
  configure(settings: ControlBody<'settings'>): Promise<SandboxState>;
  /** Makes the next calls of one method fail. */
  injectFault(fault: Fault): Promise<SandboxState>;
  /** Drops the faults that are left. */
  clearFaults(): Promise<SandboxState>;
  /** Stops a node, takes it out of the network map, or brings it back. It keeps what it holds. */
  setNode(index: number, state: NodeState): Promise<SandboxState>;
  /** Makes one node, or all of them, lose an object with no tombstone, as a failed disk would. */
  lose(address: { containerId: string; objectId: string }, index?: number): Promise<SandboxState>;
  /** Takes deleted objects out of the search index now, so that they stop counting towards the scan limit. */
  collect(): Promise<SandboxState>;
  /** Stops it and deletes its folder. Calling it again does nothing. */
  close(): Promise<void>;
}

/**
 * Starts a storage node for one test, on free ports and in a temporary folder. Several can run at once.
 *
 * @example
 * const sandbox = await startSandbox();
 * const client = await connect(sandbox.endpoint);
 * await sandbox.injectFault({ method: 'ObjectService/Get', count: 1, effect: 'cut' });
 * await sandbox.close();
 */
export declare function startSandbox(options?: SandboxOptions): Promise<Sandbox>;
