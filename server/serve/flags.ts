import path from 'node:path';
import { parseArgs } from 'node:util';
import { cleanPasted } from '../../src/lib/input.ts';
import { MAX_NODES } from '../../src/lib/sandbox-controls.ts';
import { chooseNetwork, NETWORK_FLAGS, numberOf, portOf } from '../net/network-flags.ts';
import { parseAllowedOrigin } from '../net/other-origins.ts';
import { DEFAULT_PROFILE, PROFILE_NAMES, type ProfileName } from '../sandbox/state/profile.ts';
import { StartupError } from '../startup-error.ts';
import { userDataFolder } from '../user-data.ts';
import type { ServeOptions } from './serve.ts';

const DEFAULT_PORT = '7070';

export const SERVE_HELP = `Usage: neofs-explorer [flags]
       neofs-explorer push DIR CONTAINER    (see push --help)
       neofs-explorer pull CONTAINER DIR    (see pull --help)
       neofs-explorer check [FILE] --node URL    (see check --help)
       neofs-explorer envoy-config --origin URL ...    (see envoy-config --help)

Serves NeoFS Explorer on this machine. With no --network or --node it starts a sandbox node.

  --port N            The page's port (default ${DEFAULT_PORT}; 0 takes a free one)
  --network NAME      mainnet or testnet: its nodes, chain and gateway
  --node URL          A real node, grpc://host:port or grpcs://host:port; may be repeated
  --chain URL         The FS chain's JSON-RPC, for names, usage and past network maps
  --proxy envoy       Envoy from PATH in place of the built-in bridge
  --walletconnect-project ID
                      WalletConnect over the public relay, as Neon needs (dashboard.reown.com)
  --demo-wallet       Offer the demo wallet and its local relay with real nodes too
  --allow-origin URL  Let that page use the nodes, the chain and the relay; may be repeated
  --record-port N     A gRPC port that forwards to the first node, and shows its calls in the inspector
  --data DIR          Where the sandbox keeps its data (default: your data folder)
  --sandbox-port N    The sandbox's gRPC port, for neofs-cli (default: a free one)
  --sandbox-nodes N   How many nodes the sandbox has, from 1 (the default) to ${MAX_NODES}
  --sandbox-profile P The kind of node that the sandbox acts as: ${PROFILE_NAMES.join(', ')}
  --sandbox-empty     Start a new sandbox without the sample containers
  --version           Print the version
  --help              Print this text`;

function profileOf(text: string): ProfileName {
  const wanted = text
    .trim()
    .toLowerCase()
    .replace(/^v?(0\.\d+)(\.\d+)?$/, '$1');
  const name = PROFILE_NAMES.find((each) => each === wanted);
  if (name) return name;
  throw new StartupError(`--sandbox-profile takes one of ${PROFILE_NAMES.join(', ')}, not “${text}”.`);
}

function projectIdOf(pasted: string): string {
  const id = cleanPasted(pasted);
  if (/^[\w-]{1,100}$/.test(id)) return id;
  throw new StartupError(
    `--walletconnect-project takes a project ID from dashboard.reown.com, not “${pasted}”.`,
  );
}

export function parseServeFlags(args: string[]): ServeOptions {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string', default: DEFAULT_PORT },
      ...NETWORK_FLAGS,
      'walletconnect-project': { type: 'string' },
      proxy: { type: 'string', default: 'bridge' },
      'demo-wallet': { type: 'boolean' },
      'allow-origin': { type: 'string', multiple: true, default: [] },
      'record-port': { type: 'string' },
      data: { type: 'string' },
      'sandbox-port': { type: 'string' },
      'sandbox-nodes': { type: 'string' },
      'sandbox-profile': { type: 'string' },
      'sandbox-empty': { type: 'boolean' },
    },
  });
  const proxy = values.proxy.trim().toLowerCase();
  if (proxy !== 'bridge' && proxy !== 'envoy')
    throw new StartupError(`--proxy takes envoy or bridge, not “${values.proxy}”.`);
  const choice = chooseNetwork(values);
  const real = choice.nodes.length > 0;
  const project = values['walletconnect-project'];
  const sandboxFlag = Object.keys(values).find((flag) => flag === 'data' || flag.startsWith('sandbox-'));
  if (real && sandboxFlag)
    throw new StartupError(
      `--${sandboxFlag} is for the sandbox, which --${choice.network ? 'network' : 'node'} replaces.`,
    );
  if (!real && values.chain)
    throw new StartupError('--chain needs --node: the sandbox has a chain of its own.');
  const profile = profileOf(values['sandbox-profile'] ?? DEFAULT_PROFILE);
  const nodes = numberOf('--sandbox-nodes', values['sandbox-nodes'] ?? '1', 1, MAX_NODES);
  const folder = `sandbox${profile === DEFAULT_PROFILE ? '' : `-${profile}`}${nodes > 1 ? `-${nodes}-nodes` : ''}`;
  const sandboxPort = portOf('--sandbox-port', values['sandbox-port'] ?? '0');
  if (sandboxPort + nodes - 1 > 65535)
    throw new StartupError(`--sandbox-port ${sandboxPort} leaves no room for the ports of ${nodes} nodes.`);
  return {
    port: portOf('--port', values.port),
    ...choice,
    walletConnectProject: project === undefined ? undefined : projectIdOf(project),
    proxy,
    demoWallet: values['demo-wallet'],
    allowOrigins: values['allow-origin'].map(parseAllowedOrigin),
    recordPort:
      values['record-port'] === undefined ? undefined : portOf('--record-port', values['record-port']),
    sandbox: {
      dataDir: path.resolve(values.data ?? path.join(userDataFolder(), 'neofs-explorer', folder)),
      port: sandboxPort,
      nodes,
      profile,
      samples: !values['sandbox-empty'],
    },
  };
}
