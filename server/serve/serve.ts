import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from 'node:http';
import { runEnvoy } from '../envoy/run.ts';
import { parseNodePath, pinnedPath } from '../net/endpoint-path.ts';
import { localHosts, refuse } from '../net/guard.ts';
import { closeServer, pathOf, sendJson } from '../net/http.ts';
import { listen, LOOPBACK } from '../net/listen.ts';
import type { NetworkChoice } from '../net/network-flags.ts';
import { type NodeAddress, urlOf } from '../net/node-address.ts';
import { OtherOrigins } from '../net/other-origins.ts';
import { Recorder } from '../record/recorder.ts';
import { FEED_PATH, startRecording } from '../record/recording.ts';
import { createRelay } from '../relay/relay.ts';
import type { SandboxOptions } from '../sandbox/sandbox.ts';
import { createBridge } from './bridge.ts';
import { builtPage } from './built-page.ts';
import { chainProxy } from './chain-proxy.ts';
import { serveExtraPorts } from './extra-ports.ts';
import { serveSiteOrigins, SITE_PORT_PATH } from './site-origin.ts';

const PUBLIC_RELAY = 'wss://relay.walletconnect.org';

const SERVER_OPTIONS = {
  // An upload on a slow line may take longer than Node's five minutes for a request.
  requestTimeout: 0,
  keepAliveTimeout: 60_000,
  maxHeaderSize: 128 * 1024,
  // The size of the bridge's batches.
  highWaterMark: 1024 * 1024,
};

/** With no nodes, the sandbox is started. */
export interface ServeOptions extends NetworkChoice {
  /** 0 takes any free port. */
  port: number;
  /** Wallets then pair over the public relay, and not the local one. */
  walletConnectProject?: string;
  proxy: 'bridge' | 'envoy';
  sandbox: SandboxOptions;
  /** Runs the relay and offers the demo wallet with real nodes too. */
  demoWallet?: boolean;
  /** Pages of these origins may use the nodes, the chain and the relay. */
  allowOrigins?: readonly string[];
  /** Called once for each other origin that is refused. */
  onRefusedOrigin?: (origin: string) => void;
  /** A gRPC port that forwards to the first node, and whose calls are recorded. 0 takes any free one. */
  recordPort?: number;
  /** Told when that port cannot reach the node. */
  onRecordProblem?: (problem: string) => void;
  /** Answers in place of the built page. */
  page?: RequestListener;
}

export interface Serving {
  /** The page's origin. */
  url: string;
  /** One grpc-web endpoint for each node. */
  endpoints: string[];
  nodes: readonly NodeAddress[];
  recordPort?: number;
  close(): Promise<void>;
}

type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;
type OnClose = (close: () => unknown) => void;

interface Backend {
  nodes: readonly NodeAddress[];
  /** Where the proxies reach them, if not at `nodes`: the sandbox records every call to its own port. */
  upstreams?: readonly NodeAddress[];
  /** Where the page reaches each node. */
  paths: string[];
  chain?: Handler;
  /** Only the sandbox has them. */
  controls?: Handler;
}

/** What a page from an allowed origin may ask for, besides the relay. */
const isShared = (path: string): boolean =>
  path === '/config.json' || path === '/chain' || parseNodePath(path) !== undefined;

async function startBackend(
  { nodes, chain, sandbox }: ServeOptions,
  recorder: Recorder,
  onClose: OnClose,
): Promise<Backend> {
  if (nodes.length > 0) {
    const paths = nodes.map((node, index) => pinnedPath(index, urlOf(node)));
    return { nodes, paths, chain: chain === undefined ? undefined : chainProxy(chain) };
  }
  const { startSandbox } = await import('../sandbox/sandbox.ts');
  const { nodes: running, ...handlers } = await startSandbox(sandbox, onClose, (index) =>
    recorder.watch('sandbox port', index),
  );
  const at = (port: number): NodeAddress => ({ host: LOOPBACK, port, tls: false });
  return {
    nodes: running.map(({ port }) => at(port)),
    upstreams: running.map(({ innerPort }) => at(innerPort)),
    paths: running.map(({ identity }, index) => pinnedPath(index, identity)),
    ...handlers,
  };
}

async function start(options: ServeOptions, onClose: OnClose): Promise<Omit<Serving, 'close'>> {
  const page = options.page ?? builtPage();
  const server = createServer(SERVER_OPTIONS);
  let route: Handler = (_, response) => refuse(response, 503, 'NeoFS Explorer is starting.');
  const dispatch: RequestListener = (request, response) =>
    void (async () => route(request, response))().catch(() => response.destroy());
  const others = new OtherOrigins(options.allowOrigins, options.onRefusedOrigin);
  server.on('request', (request, response) => {
    if (others.admit(request, response, isShared(pathOf(request)))) dispatch(request, response);
  });
  const port = await listen(server, options.port);
  onClose(() => closeServer(server));
  const url = `http://${LOOPBACK}:${port}`;

  const recorder = new Recorder();
  const { nodes, upstreams = nodes, paths, chain, controls } = await startBackend(options, recorder, onClose);
  const ownOrigins = localHosts(port).map((host) => `http://${host}`);
  const origins = [...ownOrigins, ...(options.allowOrigins ?? [])];
  const envoy =
    options.proxy === 'envoy'
      ? await runEnvoy(upstreams, paths, origins, (origin) => others.report(origin))
      : undefined;
  const bridges = envoy ? [] : upstreams.map(createBridge);
  const relay = controls || options.demoWallet ? createRelay() : undefined;
  const site = await serveSiteOrigins(page, origins);
  const extraPorts = envoy ? undefined : await serveExtraPorts(ownOrigins, SERVER_OPTIONS, dispatch);
  for (const part of [envoy, extraPorts, relay, site, ...bridges]) onClose(() => part?.close());

  const endpoints = paths.map((path) => (envoy?.url ?? '') + path);
  const recording = await startRecording(recorder, {
    ...options,
    endpoints,
    first: upstreams[0],
    sandboxNode: controls && nodes[0],
  });
  onClose(recording.close);
  const config = {
    version: 1,
    endpoints,
    network: options.network,
    recorded: FEED_PATH,
    extraPorts: extraPorts && { origins: extraPorts.origins, proof: extraPorts.proof },
    chain: chain && '/chain',
    restGateway: options.restGateway,
    sandbox: controls && { controls: '/sandbox' },
    ...(relay && { walletConnect: { relayUrl: '/relay', projectId: 'local' }, demoWallet: 'demo-wallet' }),
    ...(options.walletConnectProject && {
      walletConnect: { relayUrl: PUBLIC_RELAY, projectId: options.walletConnectProject },
    }),
  };

  route = (request, response) => {
    const path = pathOf(request);
    const call = parseNodePath(path);
    if (call?.pinned && !paths.includes(call.pinned))
      return refuse(response, 410, 'NeoFS Explorer was started again for other nodes.');
    if (call) {
      const bridge = bridges[call.index];
      if (!bridge) return refuse(response, 404, 'There is no such node.');
      const origin = others.isAllowed(request) && request.headers.origin;
      const watch = origin ? recorder.watch(origin, call.index) : undefined;
      return bridge.forward(call.method, request, response, watch);
    }
    if (path === '/config.json')
      return sendJson(response, { ...config, ...site.config(request) }, { 'cache-control': 'no-cache' });
    if (path === SITE_PORT_PATH) return site.openPort(request, response);
    if (path === '/chain' && chain) return chain(request, response);
    if (path.startsWith('/sandbox/') && controls) return controls(request, response);
    return page(request, response);
  };
  server.on('upgrade', (request, socket, head) => {
    if (recording.upgrade(request, socket, head)) return;
    if (relay && !others.reasonToRefuse(request, true) && /^\/relay\/?(\?|$)/.test(request.url ?? ''))
      return relay.handleUpgrade(request, socket, head);
    socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\nconnection: close\r\n\r\n');
  });
  return {
    url,
    nodes,
    recordPort: recording.port,
    endpoints: endpoints.map((endpoint) => new URL(endpoint, url).href),
  };
}

/** Serves the page, and the ways from it to the nodes, on loopback. */
export async function serve(options: ServeOptions): Promise<Serving> {
  const closers: (() => unknown)[] = [];
  async function close(): Promise<void> {
    for (const closer of closers.splice(0).reverse()) await closer();
  }
  try {
    return { ...(await start(options, (closer) => closers.push(closer))), close };
  } catch (error) {
    await close();
    throw error;
  }
}
