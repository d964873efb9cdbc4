import { cleanPasted, InputError } from '../../lib/input.ts';
import { encodeBearer } from '../../neofs/compat/frostfs-bearer.ts';
import { encodeToken } from '../../neofs/tokens/session.ts';
import { cliCallOf, type Flags, pairItems } from './cli-arguments.ts';
import { type LoggedRequest, senderOf } from './from-logged.ts';
import { hasControlCodes, printBytes, shellWord } from './shell.ts';

const DEFAULT_TTL = 2;
const WITHOUT_HEADER_FLAGS = ['accounting balance', 'session create'];

export interface CliOptions {
  /** The node's gRPC address. neofs-cli does not speak grpc-web. */
  rpcEndpoint: string;
  /** The path of a wallet file. With neither this nor `config`, a key is generated where neofs-cli can. */
  wallet?: string;
  /** The path of neofs-cli's configuration, which may name a wallet and its password. */
  config?: string;
  /** Writes the call's tokens into the command. */
  tokens?: boolean;
}

/** A node's announced address, such as `/dns4/s01.example/tcp/8080/tls`, as neofs-cli takes it. */
export function rpcEndpointOf(address: string): string {
  const [, family, host, port, tls] =
    /^\/(ip[46]|dns[46]?)\/([^/]+)\/tcp\/(\d+)(\/tls)?$/.exec(address) ?? [];
  if (!host) return address;
  return `${tls ? 'grpcs://' : ''}${family === 'ip6' ? `[${host}]` : host}:${port}`;
}

/** Files go in a new temporary folder, so that nothing in the working one is overwritten. */
function script(words: string, flags: Flags): string {
  const steps: string[] = [];
  function written(name: string, value: Flags[string]): string[] {
    if (!value) return [];
    if (value === true) return [`--${name}`];
    if (Array.isArray(value)) return value.flatMap((item) => written(name, item));
    if (typeof value === 'object' && 'variable' in value)
      return [`--${name} "\${${value.variable}:?set it to the path of the file}"`];
    if (typeof value === 'object') {
      steps.push(`${printBytes(value.bytes)} > "$dir/${value.file}"`);
      return [`--${name} "$dir/${value.file}"`];
    }
    if (hasControlCodes(value))
      throw new InputError(
        `The value of --${name} holds a control character, which is not safe to paste into a terminal.`,
      );
    // A quoted tilde would not be expanded.
    const isHomePath = ['wallet', 'config'].includes(name) && value.startsWith('~/');
    return [`--${name} ${isHomePath ? `~/${shellWord(value.slice(2))}` : shellWord(value)}`];
  }
  const lines = Object.entries(flags).flatMap(([name, value]) => written(name, value));
  const command = [`neofs-cli ${words}`, ...lines].join(' \\\n  ');
  return [...(steps.length > 0 ? ['dir=$(mktemp -d)', ...steps] : []), command].join(' &&\n');
}

/** A command for a POSIX shell, with notes on where it differs from the call. It throws when neofs-cli has none. */
export function cliCommand(
  request: LoggedRequest,
  options: CliOptions,
): { command: string; notes: string[] } {
  const { words, flags, needsWallet, note } = cliCallOf(request);
  const { meta, session } = request;
  const wallet = cleanPasted(options.wallet ?? '');
  const config = cleanPasted(options.config ?? '');
  // `session create` takes its wallet from the flag alone.
  const lacksWallet = needsWallet && !wallet && (!config || words === 'session create');
  const generates = !needsWallet && !wallet && !config;
  const isObjectCall = words.startsWith('object');
  // A token for a write names the page's key, which neofs-cli lacks. It opens its own session for writes.
  const sessionFits = session && /^object (get|head|range|search)/.test(words);
  const bearer = isObjectCall ? meta?.bearerToken : undefined;
  const headers = WITHOUT_HEADER_FLAGS.includes(words) ? undefined : meta;
  const all: Flags = {
    'rpc-endpoint': cleanPasted(options.rpcEndpoint),
    config,
    wallet: lacksWallet ? 'wallet.json' : wallet,
    'generate-key': generates,
    ...flags,
    ttl: headers && headers.ttl !== DEFAULT_TTL && String(headers.ttl),
    xhdr: headers && pairItems(headers.xHeaders),
    bearer: options.tokens && bearer && { file: 'bearer', bytes: encodeBearer(bearer) },
    session: options.tokens && sessionFits && { file: 'session', bytes: encodeToken(session) },
  };

  const sender = senderOf(request);
  const notes = [
    note,
    lacksWallet && `This command needs the wallet of ${sender}; it looks for wallet.json.`,
    generates && isObjectCall && `It signs with a new key. For the rights of ${sender}, name its wallet.`,
    !options.tokens && (bearer || sessionFits) && 'The call’s tokens are left out.',
  ];
  return { command: script(words, all), notes: notes.filter((each) => typeof each === 'string') };
}
