import { ANY_NODE, CHAIN, clusters, FLOW_CONTROL, nodeName, type Upstreams } from './clusters.ts';
import { extension, tlsSocket, typed } from './typed.ts';

export interface EnvoySettings extends Upstreams {
  /** One more path for each node, beside `/node/N`. */
  paths?: readonly string[];
  address: string;
  port: number;
  /** The `Host` values that are served, or `*`. */
  hosts: readonly string[];
  /** The origins of the pages that may call. */
  origins: readonly string[];
  /** In place of the access log, writes the origin of each refused page, one on a line. */
  logRefused?: boolean;
  /** PEM files. Browsers speak HTTP/2 only over TLS. */
  tls?: { certificate: string; key: string };
}

const stdoutLog = (line: string): object =>
  extension('access_loggers.stdout', 'access_loggers.stream.v3.StdoutAccessLog', {
    log_format: { text_format_source: { inline_string: `${line}\n` } },
  });

/** Tokens travel in bodies. The log has no body, no query and no header that a page sets. */
const ACCESS_LOG = stdoutLog(
  '%START_TIME% %DOWNSTREAM_REMOTE_ADDRESS_WITHOUT_PORT% %REQ(:METHOD)% %PATH(NQ:ORIG_OR_PATH)% http=%RESPONSE_CODE% grpc=%GRPC_STATUS_NUMBER% flags=%RESPONSE_FLAGS% in=%BYTES_RECEIVED% out=%BYTES_SENT% ms=%DURATION% upstream=%UPSTREAM_HOST%',
);

/** Answers 200 while some node accepts connections, and 503 otherwise. */
const HEALTH_PATH = extension('filters.http.health_check', 'filters.http.health_check.v3.HealthCheck', {
  pass_through_mode: false,
  headers: [{ name: ':path', string_match: { exact: '/healthz' } }],
  cluster_min_healthy_percentages: { [ANY_NODE]: { value: 1 } },
});

function chainRoute({ pathname, search }: URL): object {
  return {
    match: { path: '/chain' },
    route: { cluster: CHAIN, timeout: '30s', auto_host_rewrite: true, prefix_rewrite: pathname + search },
    request_headers_to_remove: ['cookie', 'authorization', 'origin'],
    // A chain that allows every origin would add its own beside ours.
    response_headers_to_remove: ['access-control-allow-origin', 'set-cookie'],
  };
}

function routes({ nodes, chain, paths = [], origins }: EnvoySettings): object[] {
  // The default of 15 s for a whole answer would cut long downloads.
  const to = (name: string): object => ({ cluster: name, timeout: '0s', auto_host_rewrite: true });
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
    ...(chain ? [chainRoute(new URL(chain))] : []),
    ...paths.map(toNode),
    ...nodes.map((_, index) => toNode(`/node/${index}`, index)),
    { match: { prefix: '/' }, route: to(ANY_NODE) },
  ];
}

const REFUSED_ORIGINS_LOG = {
  ...stdoutLog('%REQ(ORIGIN)%'),
  filter: {
    status_code_filter: { comparison: { op: 'EQ', value: { default_value: 403, runtime_key: 'refused' } } },
  },
};

function httpProxy(settings: EnvoySettings): object {
  const cors = typed('filters.http.cors.v3.CorsPolicy', {
    allow_origin_string_match: settings.origins.map((exact) => ({ exact })),
    allow_methods: 'POST',
    allow_headers: 'content-type, x-grpc-web, x-user-agent, grpc-timeout',
    expose_headers: 'grpc-status, grpc-message',
    max_age: '86400',
  });
  const name = 'filters.network.http_connection_manager';
  return extension(name, `${name}.v3.HttpConnectionManager`, {
    stat_prefix: 'neofs',
    access_log: [settings.logRefused ? REFUSED_ORIGINS_LOG : ACCESS_LOG],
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
      HEALTH_PATH,
      extension('filters.http.grpc_web', 'filters.http.grpc_web.v3.GrpcWeb'),
      extension('filters.http.cors', 'filters.http.cors.v3.Cors'),
      extension('filters.http.router', 'filters.http.router.v3.Router'),
    ],
  });
}

/** Envoy's configuration: node `i` at `/node/i`, any healthy node at `/`, and the chain at `/chain`. */
export function envoyConfig(settings: EnvoySettings): object {
  const { address, port, tls } = settings;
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
  return {
    static_resources: {
      listeners: [
        {
          name: 'grpc-web',
          address: { socket_address: { address, port_value: port } },
          filter_chains: [{ filters: [httpProxy(settings)], ...secured }],
        },
      ],
      clusters: clusters(settings),
    },
  };
}
