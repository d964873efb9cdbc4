import { isIP } from 'node:net';
import type { NodeAddress } from '../net/node-address.ts';

export interface EnvoySettings {
  nodes: readonly NodeAddress[];
  /** One more path for each node, beside `/node/N`. */
  paths?: readonly string[];
  address: string;
  port: number;
  /** The `Host` values that are served, or `*`. */
  hosts: readonly string[];
  /** The origins of the pages that may call. */
  origins: readonly string[];
  /** Writes the origin of each refused page to the standard output, one on a line. */
  logRefused?: boolean;
  /** PEM files. Browsers speak HTTP/2 only over TLS. */
  tls?: { certificate: string; key: string };
  /** The PEM bundle that `grpcs://` nodes are checked against. */
  trustedCa: string;
}

const typed = (name: string, fields: object = {}): object => ({
  '@type': `type.googleapis.com/envoy.extensions.${name}`,
  ...fields,
});

const tlsSocket = (context: string, fields: object): object => ({
  name: 'envoy.transport_sockets.tls',
  typed_config: typed(`transport_sockets.tls.v3.${context}`, fields),
});

const nodeName = (index: number): string => `node-${index}`;

function nodeTls({ host }: NodeAddress, trustedCa: string): object {
  return tlsSocket('UpstreamTlsContext', {
    ...(isIP(host) ? {} : { sni: host }),
    common_tls_context: {
      alpn_protocols: ['h2'],
      validation_context: {
        trusted_ca: { filename: trustedCa },
        match_typed_subject_alt_names: [
          { san_type: isIP(host) ? 'IP_ADDRESS' : 'DNS', matcher: { exact: host } },
        ],
      },
    },
  });
}

/**
 * A paused stream holds on to its share of the connection's HTTP/2 window. With Envoy's defaults, three paused
 * downloads use it up and stall everyone's calls. Here the connection's window covers all of its streams.
 */
const FLOW_CONTROL = {
  max_concurrent_streams: 256,
  initial_stream_window_size: 4 * 2 ** 20,
  initial_connection_window_size: 2 ** 31 - 1,
};

function cluster(name: string, nodes: readonly NodeAddress[], trustedCa: string): object {
  const secured = nodes.flatMap((node, index) => {
    const name = nodeName(index);
    return node.tls ? { name, match: { node: name }, transport_socket: nodeTls(node, trustedCa) } : [];
  });
  const endpoints = nodes.map(({ host, port }, index) => ({
    endpoint: { address: { socket_address: { address: host, port_value: port } } },
    metadata: { filter_metadata: { 'envoy.transport_socket_match': { node: nodeName(index) } } },
  }));
  return {
    name,
    type: 'STRICT_DNS',
    dns_lookup_family: 'V4_PREFERRED',
    connect_timeout: '5s',
    typed_extension_protocol_options: {
      'envoy.extensions.upstreams.http.v3.HttpProtocolOptions': typed(
        'upstreams.http.v3.HttpProtocolOptions',
        { explicit_http_config: { http2_protocol_options: FLOW_CONTROL } },
      ),
    },
    transport_socket_matches: secured,
    load_assignment: { cluster_name: name, endpoints: [{ lb_endpoints: endpoints }] },
  };
}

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

function routes({ nodes, paths = [], origins }: EnvoySettings): object[] {
  // The default of 15 s for a whole answer would cut long downloads.
  const to = (name: string): object => ({ cluster: name, timeout: '0s' });
  const toNode = (path: string, index: number): object => ({
    match: { prefix: `${path}/` },
    route: { ...to(nodeName(index)), prefix_rewrite: '/' },
  });
  const foreign = origins.map((origin) => ({
    name: 'origin',
    string_match: { exact: origin },
    invert_match: true,
  }));
  return [
    // CORS alone would still let another site's request through to a node.
    { match: { prefix: '/', headers: foreign }, direct_response: { status: 403 } },
    ...paths.map(toNode),
    ...nodes.map((_, index) => toNode(`/node/${index}`, index)),
    { match: { prefix: '/' }, route: to('any-node') },
  ];
}

const REFUSED_ORIGINS_LOG = {
  name: 'envoy.access_loggers.stdout',
  filter: {
    status_code_filter: { comparison: { op: 'EQ', value: { default_value: 403, runtime_key: 'refused' } } },
  },
  typed_config: typed('access_loggers.stream.v3.StdoutAccessLog', {
    log_format: { text_format_source: { inline_string: '%REQ(ORIGIN)%\n' } },
  }),
};

function httpProxy(settings: EnvoySettings): object {
  const cors = typed('filters.http.cors.v3.CorsPolicy', {
    allow_origin_string_match: settings.origins.map((exact) => ({ exact })),
    allow_methods: 'POST',
    allow_headers: 'content-type, x-grpc-web, x-user-agent, grpc-timeout',
    expose_headers: 'grpc-status, grpc-message',
    max_age: '86400',
  });
  return typed('filters.network.http_connection_manager.v3.HttpConnectionManager', {
    stat_prefix: 'neofs',
    ...(settings.logRefused && { access_log: [REFUSED_ORIGINS_LOG] }),
    // A paused download counts as idle.
    stream_idle_timeout: '3600s',
    http2_protocol_options: FLOW_CONTROL,
    route_config: {
      virtual_hosts: [
        {
          name: 'neofs',
          domains: settings.hosts,
          typed_per_filter_config: { 'envoy.filters.http.cors': cors },
          // Without it, Chromium copies an answer into a buffer of its own, and reads far ahead of the page.
          response_headers_to_add: [{ header: { key: 'cache-control', value: 'no-store' } }],
          routes: routes(settings),
        },
      ],
    },
    http_filters: [
      { name: 'envoy.filters.http.grpc_web', typed_config: typed('filters.http.grpc_web.v3.GrpcWeb') },
      { name: 'envoy.filters.http.cors', typed_config: typed('filters.http.cors.v3.Cors') },
      { name: 'envoy.filters.http.router', typed_config: typed('filters.http.router.v3.Router') },
    ],
  });
}

/** Envoy's configuration: node `i` at `/node/i`, and any healthy node at `/`. */
export function envoyConfig(settings: EnvoySettings): object {
  const { nodes, address, port, tls, trustedCa } = settings;
  const secured = tls && {
    transport_socket: tlsSocket('DownstreamTlsContext', {
      common_tls_context: {
        alpn_protocols: ['h2', 'http/1.1'],
        tls_certificates: [
          { certificate_chain: { filename: tls.certificate }, private_key: { filename: tls.key } },
        ],
      },
    }),
  };
  const filters = [
    { name: 'envoy.filters.network.http_connection_manager', typed_config: httpProxy(settings) },
  ];
  return {
    static_resources: {
      listeners: [
        {
          name: 'grpc-web',
          address: { socket_address: { address, port_value: port } },
          filter_chains: [{ filters, ...secured }],
        },
      ],
      clusters: [
        ...nodes.map((node, index) => cluster(nodeName(index), [node], trustedCa)),
        { ...cluster('any-node', nodes, trustedCa), ...HEALTH },
      ],
    },
  };
}
