import { isTransient, isUnimplemented, messageOf, TransportError } from '../../neofs/errors.ts';
import { knownNetworks } from './known-networks.ts';
import { WrongNetworkError } from './network-name.ts';

/** Where nodes usually serve gRPC, plain and with TLS. */
const GRPC_PORTS = ['8080', '8082'];
const PROXY_ADVICE = 'Run neofs-explorer with --node grpc://host:port, or put Envoy in front of the node.';
const ALLOW_LOCAL_ACCESS =
  'Allow it in the site’s settings, behind the icon left of the address, and reload.';

export interface Diagnosis {
  cause: string;
  advice: string;
}

/** A browser hides why a request failed, but a `no-cors` request succeeds if any HTTP server answers. */
async function speaksHttp(url: string): Promise<boolean> {
  const request = { method: 'POST', mode: 'no-cors', credentials: 'omit' } as const;
  return fetch(`${url}/neo.fs.v2.netmap.NetmapService/LocalNodeInfo`, {
    ...request,
    signal: AbortSignal.timeout(5000),
  }).then(
    () => true,
    () => false,
  );
}

/** `grpc://host:8080` and `/dns4/host/tcp/8080` both give `host:8080`. */
const hostAndPort = (address: string): string =>
  address
    .replace(/^\/\w+\/([^/]+)\/tcp\/(\d+).*/, '$1:$2')
    .replace(/^\w+:\/\//, '')
    .replace('localhost', '127.0.0.1');

const LOOPBACK = /^(localhost$|.+\.localhost$|127\.|\[::1])/;
const PRIVATE_HOST = /^(10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.|169\.254\.|\[f[cde]|.+\.local$)/;

/** Chromium guards this device and its network by two permissions, and before release 145 by one. */
async function isLocalAccessDenied(hostname: string): Promise<boolean> {
  // A page on this device needs neither, and on a plain http:// page both always read as denied.
  if (LOOPBACK.test(location.hostname) || !isSecureContext) return false;
  for (const name of [
    LOOPBACK.test(hostname) ? 'loopback-network' : 'local-network',
    'local-network-access',
  ]) {
    const status = await navigator.permissions
      ?.query({ name: name as PermissionName })
      .catch(() => undefined);
    if (status) return status.state === 'denied';
  }
  return false;
}

async function diagnoseSilence(url: string): Promise<Diagnosis> {
  const { host, hostname, port, protocol, origin } = new URL(url);
  if (origin === location.origin) {
    return {
      cause: 'The server that this page came from no longer answers.',
      advice: 'Check your connection, or start neofs-explorer again.',
    };
  }
  const denied = await isLocalAccessDenied(hostname);
  if (denied && (LOOPBACK.test(hostname) || PRIVATE_HOST.test(hostname))) {
    return {
      cause: `The browser keeps this page from reaching ${host}, because local network access was denied.`,
      advice: ALLOW_LOCAL_ACCESS,
    };
  }
  if (location.protocol === 'https:' && protocol === 'http:' && !LOOPBACK.test(hostname)) {
    return {
      cause: 'The browser blocks a plain http:// endpoint on an https:// page.',
      advice: 'Give the proxy a certificate, and use its https:// address.',
    };
  }
  if (await speaksHttp(url)) {
    return {
      cause: `${host} answers, but CORS does not let this page read the answer.`,
      advice: `Allow the origin ${location.origin} in the proxy, with the headers content-type, x-grpc-web and x-user-agent. If it is an ordinary web server, the address is wrong.`,
    };
  }
  // Any name may stand for a local address, and a page cannot see which.
  if (denied) {
    return {
      cause: `Nothing answers at ${host}: its proxy is down, or it is on your local network, to which this page was denied access.`,
      advice: ALLOW_LOCAL_ACCESS,
    };
  }
  const announced = knownNetworks.get().flatMap(({ addresses }) => addresses.map(hostAndPort));
  if (announced.includes(hostAndPort(host)) || GRPC_PORTS.includes(port)) {
    return {
      cause: `${host} looks like a node’s bare gRPC port. A browser needs a grpc-web proxy in front of it.`,
      advice: `${PROXY_ADVICE} If a proxy should be on this port, it is not running.`,
    };
  }
  return {
    cause: `Nothing answers at ${host}: the node’s proxy is down, or this is a bare gRPC port with no grpc-web proxy.`,
    advice: `Check the address${protocol === 'https:' ? ', the certificate' : ''} and that it is running. A browser cannot use a node’s own port. ${PROXY_ADVICE}`,
  };
}

/** The likely cause of an endpoint's failure, and what to do about it. */
export async function diagnose(url: string, error: unknown): Promise<Diagnosis> {
  if (error instanceof WrongNetworkError) {
    return {
      cause: error.message,
      advice: 'It is never used. Check --node and --network, or “endpoints” and “network” in config.json.',
    };
  }
  if (!(error instanceof TransportError)) {
    return {
      cause: `The node refused to describe itself. ${messageOf(error)}`,
      advice: 'It may still be starting. If this profile overrides capabilities, reset them.',
    };
  }
  if (error.fault === 'unreachable') {
    if (navigator.onLine) return diagnoseSilence(url);
    return { cause: 'This device is offline.', advice: 'The page carries on when the network is back.' };
  }
  if (error.fault === 'stalled') {
    return {
      cause: 'The endpoint does not answer in time.',
      advice: 'The node may be overloaded, or a firewall may be dropping the traffic.',
    };
  }
  // With "in certificate chain" after it, it is a private authority that signed itself.
  if (/self.signed certificate(?! in)/i.test(error.grpcMessage ?? '')) {
    return {
      cause: 'The node signed its own certificate, so the proxy does not trust it.',
      advice:
        'Get that certificate from the node’s operator, and name its file in NODE_EXTRA_CA_CERTS for the command, or --trusted-ca for envoy-config.',
    };
  }
  if (/certificate/i.test(error.grpcMessage ?? '')) {
    return {
      cause: `The proxy refuses the node’s certificate: ${error.grpcMessage?.slice(0, 300)}`,
      advice:
        'Check its name and dates. A private authority goes into NODE_EXTRA_CA_CERTS for the command, or --trusted-ca for envoy-config.',
    };
  }
  if (isTransient(error)) {
    return {
      cause: 'The proxy answers, but the node behind it is down.',
      advice: 'Start the node, or check its address and TLS setting in the proxy (--node).',
    };
  }
  if (isUnimplemented(error)) {
    return {
      cause: 'A gRPC server answers, but not as a storage node of this kind.',
      advice:
        'Check the port: a node’s control port answers so. If this profile overrides the flavour, reset it.',
    };
  }
  if (error.httpStatus === 401 || error.httpStatus === 403) {
    return {
      cause: `The server refuses this page with HTTP ${error.httpStatus}, in a web page rather than in grpc-web.`,
      advice: `It may want a login, or may not allow the origin ${location.origin}.`,
    };
  }
  return {
    cause: `The address answers with an HTML or other web page (HTTP ${error.httpStatus ?? 200}), not with grpc-web.`,
    advice:
      'It is probably a web site, a REST gateway or a login portal. Check the path and port of the proxy.',
  };
}
