import { isIP } from 'node:net';
import { authorityOf, type NodeAddress } from '../net/node-address.ts';
import { tlsSocket, typed } from './typed.ts';

export interface Upstreams {
  nodes: readonly NodeAddress[];
  /** The FS chain's JSON-RPC URL. */
  chain?: string;
  /** The PEM bundle that their certificates are checked against. */
  trustedCa: string;
  /** Nodes before 0.45 hang up on a connection that is pinged during a long call. */
  noPing?: boolean;
}

export const ANY_NODE = 'any-node';
export const CHAIN = 'chain';
export const nodeName = (index: number): string => `node-${index}`;

/**
 * A paused stream holds on to its share of the connection's HTTP/2 window. With Envoy's defaults, three paused
 * downloads use it up and stall everyone's calls. Here the connection's window covers all of its streams.
 */
export const FLOW_CONTROL = {
  max_concurrent_streams: 256,
  initial_stream_window_size: 4 * 2 ** 20,
  initial_connection_window_size: 2 ** 31 - 1,
};

/** A node allows a ping every five seconds. A connection that stays silent after one is replaced. */
const PINGS = { connection_keepalive: { interval: '6s', interval_jitter: { value: 0 }, timeout: '6s' } };

/** Nodes have no gRPC health service, so a node counts as healthy while it accepts connections. */
const HEALTH = {
  health_checks: [
    {
      tcp_health_check: {},
      timeout: '2s',
      interval: '2s',
      no_traffic_interval: '2s',
      unhealthy_threshold: 1,
      healthy_threshold: 1,
    },
  ],
  common_lb_config: { healthy_panic_threshold: { value: 0 } },
};

function upstreamTls(host: string, protocol: string, trustedCa: string): object {
  return tlsSocket('UpstreamTlsContext', {
    ...(isIP(host) ? {} : { sni: host }),
    common_tls_context: {
      // As a client, Envoy stops at TLS 1.2 unless it is told otherwise.
      tls_params: { tls_maximum_protocol_version: 'TLSv1_3' },
      alpn_protocols: [protocol],
      validation_context: {
        trusted_ca: { filename: trustedCa },
        match_typed_subject_alt_names: [
          { san_type: isIP(host) ? 'IP_ADDRESS' : 'DNS', matcher: { exact: host } },
        ],
      },
    },
  });
}

function cluster(name: string, hosts: readonly NodeAddress[], protocol: string, trustedCa: string): object {
  const secured = hosts.flatMap(({ host, tls }, index) => {
    const name = nodeName(index);
    return tls
      ? { name, match: { node: name }, transport_socket: upstreamTls(host, protocol, trustedCa) }
      : [];
  });
  const endpoints = hosts.map((each, index) => ({
    endpoint: {
      address: { socket_address: { address: each.host, port_value: each.port } },
      // Routes send this as the authority, by which a front with several hosts behind it chooses one.
      hostname: authorityOf(each).replace(each.tls ? /:443$/ : /:80$/, ''),
    },
    metadata: { filter_metadata: { 'envoy.transport_socket_match': { node: nodeName(index) } } },
  }));
  return {
    name,
    type: 'STRICT_DNS',
    dns_lookup_family: 'V4_PREFERRED',
    connect_timeout: '5s',
    transport_socket_matches: secured,
    load_assignment: { cluster_name: name, endpoints: [{ lb_endpoints: endpoints }] },
  };
}

const httpOptions = (options: object): object => ({
  typed_extension_protocol_options: {
    'envoy.extensions.upstreams.http.v3.HttpProtocolOptions': typed(
      'upstreams.http.v3.HttpProtocolOptions',
      options,
    ),
  },
});

function chainCluster({ hostname, port, protocol }: URL, trustedCa: string): object {
  const tls = protocol === 'https:';
  const address = { host: hostname.replace(/^\[|\]$/g, ''), port: Number(port) || (tls ? 443 : 80), tls };
  return {
    ...cluster(CHAIN, [address], 'http/1.1', trustedCa),
    ...httpOptions({
      explicit_http_config: { http_protocol_options: {} },
      // HTTP/1.1 has no ping, so a connection is not kept for long enough to die unnoticed.
      common_http_protocol_options: { idle_timeout: '10s' },
    }),
  };
}

export function clusters({ nodes, chain, trustedCa, noPing }: Upstreams): object[] {
  const grpc = (name: string, members: readonly NodeAddress[]): object => ({
    ...cluster(name, members, 'h2', trustedCa),
    ...httpOptions({
      explicit_http_config: { http2_protocol_options: { ...FLOW_CONTROL, ...(!noPing && PINGS) } },
    }),
  });
  return [
    ...nodes.map((node, index) => grpc(nodeName(index), [node])),
    { ...grpc(ANY_NODE, nodes), ...HEALTH },
    ...(chain ? [chainCluster(new URL(chain), trustedCa)] : []),
  ];
}
