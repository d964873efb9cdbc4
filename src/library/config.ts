import { decodeTextFile, InputError, tryInput, tryOrUndefined } from '../lib/input.ts';
import type { Abortable } from '../neofs/client/client.ts';
import { TransportError } from '../neofs/errors.ts';
import * as is from './arguments.ts';
import { checked } from './arguments.ts';
import { refusedOrigin } from './refused-origin.ts';

const TIMEOUT_MS = 15_000;

/** What a running NeoFS Explorer offers. It can be passed to `signIn` as it is. */
export interface ExplorerConfig {
  /** The address of its page, where share links open. */
  url: string;
  /** The grpc-web endpoints of its network, for `connect`. */
  endpoints: string[];
  /** Its WalletConnect relay, if it has one. */
  walletConnect?: { relayUrl: string; projectId: string };
  /** The address of its demo wallet, if it has one. */
  demoWallet?: string;
}

async function configIn(bytes: Uint8Array, file: URL): Promise<Omit<ExplorerConfig, 'url'>> {
  const text = tryOrUndefined(() => decodeTextFile(bytes)) ?? '';
  const json = tryOrUndefined((): unknown => JSON.parse(text));
  if (!json && !/^\s*[{/]/.test(text))
    throw new InputError(`${file.href} is not JSON. Is this the address of NeoFS Explorer?`);
  if (!json) {
    const { syntaxMistake } = await import('../lib/json-mistakes.ts');
    throw new InputError(`${file.href} cannot be used. ${syntaxMistake(text)}`);
  }
  const absolute = is.parsed((url) => new URL(url.trim(), file).href.replace(/\/+$/, ''));
  const rules = {
    endpoints: is.optional(is.listOf(absolute)),
    walletConnect: is.optional(is.fields({ relayUrl: absolute, projectId: is.optional(is.text) })),
    demoWallet: is.optional(absolute),
  };
  const mistakes = Object.entries(rules).flatMap(([key, rule]) => {
    const { problem } = tryInput(() => is.fields({ [key]: rule })(json, 'config'));
    return problem ? { path: [key], cause: problem } : [];
  });
  if (mistakes.length > 0) {
    const { withLines } = await import('../lib/json-mistakes.ts');
    throw new InputError(`${file.href} cannot be used. ${withLines(text, mistakes).join(' ')}`);
  }
  const {
    endpoints = [],
    walletConnect,
    demoWallet,
  } = is.fields(rules)(json, 'config') as Partial<ExplorerConfig>;
  const relay = walletConnect && {
    relayUrl: walletConnect.relayUrl.replace(/^http/, 'ws'),
    projectId: walletConnect.projectId ?? '',
  };
  return { endpoints, walletConnect: relay, demoWallet };
}

/**
 * Reads the `config.json` of the NeoFS Explorer at `url`. The command's endpoints in it name the nodes behind them,
 * so a saved session is never sent to another network after a restart on the same port.
 *
 * @example
 * const explorer = await readConfig('http://127.0.0.1:7070');
 * const client = await connect(explorer.endpoints);
 */
export async function readConfig(url: string, options?: Abortable): Promise<ExplorerConfig> {
  const [given] = checked('readConfig', [url, options] as [string, unknown], {
    url: is.url,
    options: is.optionsWith({}),
  });
  const page = new URL(given, globalThis.location?.href);
  const base = (page.origin + page.pathname).replace(/\/+$/, '');
  const file = new URL(`${base}/config.json`);
  const timeout = AbortSignal.timeout(TIMEOUT_MS);
  const signal = options?.signal ? AbortSignal.any([options.signal, timeout]) : timeout;
  const response = await fetch(file, { signal }).catch(async (cause: unknown) => {
    options?.signal?.throwIfAborted();
    throw (
      (await refusedOrigin(file.href, cause)) ??
      new TransportError('unreachable', `No answer from ${base}. Is NeoFS Explorer running there?`, { cause })
    );
  });
  const httpStatus = response.status;
  if (!response.ok)
    throw new TransportError('http', `${file.href} answered HTTP ${httpStatus}.`, { httpStatus });
  return { url: base, ...(await configIn(new Uint8Array(await response.arrayBuffer()), file)) };
}
