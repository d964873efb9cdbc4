import {
  type ApiVersion,
  type Capabilities,
  frostfsCapabilities,
  LATEST_CAPABILITIES,
  neofsCapabilities,
} from '../capabilities.ts';
import { type Abortable, type ClientOptions, NeoFSClient } from '../client/client.ts';
import { Connection, type ConnectionOptions } from '../client/connection.ts';
import { throwawaySigner } from '../crypto/key-pair.ts';
import { isUnimplemented, TransportError } from '../errors.ts';
import type { NodeInfo } from '../gen/netmap/types_pb.ts';
import { plainTransport } from '../transport/plain.ts';
import type { Transport } from '../transport/transport.ts';
import { getNodeInfo } from './info.ts';

/** The last API version that FrostFS may report. A later 2.x under NeoFS's package names is NeoFS. */
const LAST_SHARED_MINOR = 14;

export interface NodeProbe {
  capabilities: Capabilities;
  /** The API version that the node reports. */
  version: ApiVersion;
  node?: NodeInfo;
}

type ProbeOptions = Abortable & Pick<ConnectionOptions, 'observer' | 'stallMs'>;

/** Asks a node what it is, under a throwaway key. */
export async function probeNode(
  transport: Transport,
  { signal, ...options }: ProbeOptions = {},
): Promise<NodeProbe> {
  const identity = { signer: await throwawaySigner() };
  const ask = (capabilities: Capabilities) =>
    getNodeInfo(
      new NeoFSClient(new Connection({ ...options, transports: [transport], capabilities }), { identity }),
      { signal },
    );

  const info = await ask(LATEST_CAPABILITIES).catch((error: unknown) => {
    if (!isUnimplemented(error)) throw error;
  });
  if (!info) {
    const capabilities = frostfsCapabilities('frost.fs');
    return { ...(await ask(capabilities)), capabilities };
  }
  if (info.version.major !== 2 || info.version.minor <= LAST_SHARED_MINOR) {
    const { probeFork } = await import('./probe-fork.ts');
    const capabilities = await probeFork(transport, signal);
    if (capabilities) return { ...info, capabilities };
  }
  return { ...info, capabilities: neofsCapabilities(info.version) };
}

/** Who to connect as, and how. */
export interface ConnectOptions
  extends Partial<ClientOptions>, ProbeOptions, Pick<ConnectionOptions, 'roundTripMs'> {
  /** Replaces what the probe found. */
  capabilities?: Partial<Capabilities>;
}

/** Connects to the grpc-web endpoints of one network. Without an identity the client is a guest under a throwaway key. */
export async function connect(
  endpoints: string | Transport | readonly (string | Transport)[],
  {
    signal,
    observer,
    stallMs,
    roundTripMs,
    capabilities: overrides,
    identity,
    ...options
  }: ConnectOptions = {},
): Promise<NeoFSClient> {
  const transports = [endpoints]
    .flat()
    .map((each) => (typeof each === 'string' ? plainTransport(each) : each));
  const probe = await Promise.any(
    transports.map((each) => probeNode(each, { signal, observer, stallMs })),
  ).catch(({ errors }: AggregateError) =>
    Promise.reject(errors[0] ?? new TransportError('unreachable', 'No endpoint is set.')),
  );
  const capabilities = { ...probe.capabilities, ...overrides };
  const connection = new Connection({ transports, capabilities, observer, stallMs, roundTripMs });
  return new NeoFSClient(connection, {
    ...options,
    identity: identity ?? { signer: await throwawaySigner() },
  });
}
