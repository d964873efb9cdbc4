import { toHex } from '../../lib/bytes.ts';
import type { Capabilities } from '../../neofs/client/capabilities.ts';
import { NeoFSClient } from '../../neofs/client/client.ts';
import { type NodeProbe, probeNode } from '../../neofs/client/connect.ts';
import { type CallObserver, Connection } from '../../neofs/client/connection.ts';
import { throwawaySigner } from '../../neofs/crypto/key-pair.ts';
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
  /** One signed round trip, on a connection that is already open. */
  latencyMs: number;
}

/** Asks a node what it is and which network it serves. It does so under a throwaway key, with no token. */
export async function examine(
  transport: Transport,
  overrides?: Overrides,
  observer?: CallObserver,
): Promise<EndpointReport> {
  const options = { observer, stallMs: PROBE_STALL_MS };
  const probe = await probeNode(transport, options);
  const capabilities = withOverrides(probe, overrides);
  const client = new NeoFSClient(new Connection({ ...options, transports: [transport], capabilities }), {
    identity: { signer: await throwawaySigner() },
  });
  const start = performance.now();
  const info = await getNetworkInfo(client);
  const latencyMs = performance.now() - start;
  const networkKey = await networkKeyOf({
    magic: info.magic,
    node: toHex(probe.node?.publicKey.subarray(0, 33) ?? new Uint8Array()),
    addresses: probe.node?.addresses.filter((address) => address.length < 300) ?? [],
    peers: async () => (await getNetmap(client)).nodes.map(({ publicKey }) => toHex(publicKey)),
  });
  return { probe, capabilities, info, networkKey, latencyMs };
}
