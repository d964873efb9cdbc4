import * as v from 'valibot';
import { decodeTextFile, InputError, tryOrUndefined } from '../../lib/input.ts';
import { PUBLIC_NETWORK_NAMES, type PublicNetwork } from '../../lib/public-networks.ts';
import { messageOf } from '../../neofs/errors.ts';
import type { ExtraPorts } from '../../neofs/transport/extra-ports.ts';

const CONFIG_VERSION = 1;
const TIMEOUT_MS = 15_000;

function configSchema(base: URL) {
  const url = v.pipe(
    v.string(),
    v.trim(),
    v.nonEmpty('It is empty'),
    v.check((text) => URL.canParse(text, base), 'Not a URL'),
    v.transform((text) => new URL(text, base).href.replace(/\/+$/, '')),
    v.regex(/^(http|ws)s?:/, 'Not an http(s) URL; a browser reaches a node through a grpc-web proxy'),
  );
  return v.object({
    endpoints: v.optional(v.array(url), []),
    network: v.nullish(v.pipe(v.string(), v.trim(), v.toLowerCase(), v.picklist(PUBLIC_NETWORK_NAMES))),
    chain: v.nullish(url),
    depositContract: v.nullish(v.pipe(v.string(), v.regex(/^0x[0-9a-f]{40}$/i, 'Not 0x and 40 hex digits'))),
    sandbox: v.nullish(v.object({ controls: url })),
    recorded: v.nullish(url),
    extraPorts: v.nullish(v.object({ origins: v.array(url), proof: v.string() })),
    siteOrigin: v.nullish(url),
    siteSubdomains: v.nullish(v.boolean()),
    sitePorts: v.nullish(url),
    walletConnect: v.nullish(
      v.object({
        relayUrl: v.pipe(
          url,
          v.transform((text) => text.replace(/^http/, 'ws')),
        ),
        projectId: v.optional(v.string(), ''),
      }),
    ),
    demoWallet: v.nullish(url),
    restGateway: v.nullish(url),
    httpGateway: v.nullish(url),
  });
}

/** The deployment's `config.json`. Every URL is absolute, with no slash at its end. */
export interface Config {
  endpoints: string[];
  /** A node of any other network is refused. */
  network?: PublicNetwork;
  chain?: string;
  /** The script hash of the NeoFS contract on a private main chain. */
  depositContract?: string;
  sandbox?: { controls: string };
  /** Where the command sends the page other programs' calls. */
  recorded?: string;
  /** Further ports of the command's bridge. */
  extraPorts?: ExtraPorts;
  siteOrigin?: string;
  /** Each site runs on a subdomain of `siteOrigin`. */
  siteSubdomains?: boolean;
  /** Where the command is asked to open a port for one site. */
  sitePorts?: string;
  walletConnect?: { relayUrl: string; projectId: string };
  demoWallet?: string;
  restGateway?: string;
  httpGateway?: string;
  /** Why the file could not be used. */
  problem?: string;
  /** A sentence about each key that is ignored: one that this release does not know, or one that is repeated. */
  unknownKeys?: string[];
}

/** Whether a value has a key, at any depth, that was not kept. */
const hasMore = (given: unknown, kept: object): boolean =>
  typeof given === 'object' &&
  Object.entries(given ?? {}).some(([key, value]) => !(key in kept) || hasMore(value, kept[key as never]));

/** `base` is the file's own URL. */
export async function parseConfig(bytes: Uint8Array, base: URL): Promise<Config> {
  const text = decodeTextFile(bytes);
  const json = tryOrUndefined((): unknown => JSON.parse(text));
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(CONFIG_VERSION)) }), json)) {
    throw new InputError(`It has version ${json.version}, and this release reads version ${CONFIG_VERSION}.`);
  }
  const schema = configSchema(base);
  const { output, issues } = v.safeParse(schema, json);
  const keys: string[] = text.match(/"[^"]*"(?=\s*:)/g) ?? [];
  // The code that explains a mistake loads only for a file that may have one.
  const unknownKeys =
    issues || new Set(keys).size < keys.length || hasMore(json, { version: 0, ...(output as object) })
      ? (await import('./config-mistakes.ts')).reviewConfig(text, json, schema, issues)
      : undefined;
  const entries = Object.entries({ ...(output as object), unknownKeys });
  return Object.fromEntries(entries.filter(([, value]) => value)) as unknown as Config;
}

async function fetchConfig(): Promise<Config> {
  // Resolved against this script's URL, not the page's, so that a crafted link cannot choose the file.
  const url = new URL('config.json', new URL(import.meta.env.DEV ? '/' : '../', String(import.meta.url)));
  try {
    const response = await fetch(url, { cache: 'no-cache', signal: AbortSignal.timeout(TIMEOUT_MS) });
    // A static host with no such file answers with the page itself.
    if (response.status === 404 || response.headers.get('content-type')?.includes('html'))
      return { endpoints: [] };
    if (!response.ok) throw new Error(`The server answered HTTP ${response.status}.`);
    return await parseConfig(new Uint8Array(await response.arrayBuffer()), url);
  } catch (error) {
    return { endpoints: [], problem: `${url.href} cannot be used. ${messageOf(error)}` };
  }
}

let config: Config = { endpoints: [] };
let loading: Promise<Config> | undefined;

/** Never rejects, so that tools that need no node work with a broken file. A failed load is tried again. */
export const loadConfig = (): Promise<Config> =>
  (loading ??= fetchConfig().then((loaded) => {
    if (loaded.problem) loading = undefined;
    config = loaded;
    return loaded;
  }));

/** Reads the file again. If it cannot be read now, what was loaded stays. */
export async function reloadConfig(): Promise<void> {
  const loaded = await fetchConfig();
  if (loaded.problem) return;
  config = loaded;
  loading = Promise.resolve(loaded);
}

/** Empty until `loadConfig` has settled, which the app awaits before it draws. */
export const getConfig = (): Config => config;
