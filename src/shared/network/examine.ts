import { toHex } from '../../lib/bytes.ts';
import { type Capabilities, LATEST_CAPABILITIES } from '../../neofs/capabilities.ts';
import { NeoFSClient } from '../../neofs/client/client.ts';
import { type CallObserver, Connection } from '../../neofs/client/connection.ts';
import { throwawaySigner } from '../../neofs/crypto/key-pair.ts';
import { type NodeProbe, probeNode } from '../../neofs/network/connect.ts';
import { getNetmap, getNetworkInfo, type NetworkInfo } from '../../neofs/network/info.ts';
import type { Transport } from '../../neofs/transport/transport.ts';
import { networkKeyOf } from './known-networks.ts';
import { withOverrides } from './overrides.ts';
import type { Overrides } from './profiles.ts';

const PROBE_STALL_MS = 10_000;

export interface EndpointReport {
  probe: NodeProbe;
  /** After the profile's overrides. */
  capabilities: Capabilities;
  info: NetworkInfo;
  networkKey: string;
  /** One signed round trip. */
  latencyMs: number;
}

/** Asks a node what it is and which network it serves. It does so under a throwaway key, with no token. */
export async function examine(
  transport: Transport,
  overrides?: Overrides,
  observer?: CallObserver,
): Promise<EndpointReport> {
  const options = { observer, stallMs: PROBE_STALL_MS };
  const identity = { signer: await throwawaySigner() };
  const clientWith = (capabilities: Capabilities): NeoFSClient =>
    new NeoFSClient(new Connection({ ...options, transports: [transport], capabilities }), { identity });
  // Nearly every node answers the newest API's form of this call, so it need not wait for the probe.
  const hopeful = clientWith(LATEST_CAPABILITIES);
  const [probe, early] = await Promise.all([
    probeNode(transport, options),
    getNetworkInfo(hopeful).catch(() => undefined),
  ]);
  const capabilities = withOverrides(probe, overrides);
  const client = clientWith(capabilities);
  const info = early && capabilities.flavour === 'neofs' ? early : await getNetworkInfo(client);
  const latencyMs = client.connection.limiter.roundTripMs ?? hopeful.connection.limiter.roundTripMs ?? 0;
  const networkKey = await networkKeyOf({
    magic: info.magic,
    node: toHex(probe.node?.publicKey.subarray(0, 33) ?? new Uint8Array()),
    addresses: probe.node?.addresses.filter((address) => address.length < 300) ?? [],
    peers: async () => (await getNetmap(client)).nodes.map(({ publicKey }) => toHex(publicKey)),
  });
  return { probe, capabilities, info, networkKey, latencyMs };
}
