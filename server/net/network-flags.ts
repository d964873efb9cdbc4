import { PUBLIC_GATEWAYS } from '../../src/lib/gateway-urls.ts';
import { cleanPasted } from '../../src/lib/input.ts';
import { PUBLIC_NETWORK_NAMES, type PublicNetwork } from '../../src/lib/public-networks.ts';
import { StartupError } from '../startup-error.ts';
import { type NodeAddress, parseNodeAddress } from './node-address.ts';

const fourNodesOf = (domain: string): string[] =>
  [1, 2, 3, 4].map((number) => `grpcs://st${number}.${domain}:8082`);

/** As NeoFS's own status page and panel list them. */
const PUBLIC_ENDPOINTS: Record<PublicNetwork, { nodes: string[]; chain: string; restGateway: string }> = {
  mainnet: {
    nodes: fourNodesOf('storage.fs.neo.org'),
    chain: 'https://rpc.morph.fs.neo.org',
    restGateway: PUBLIC_GATEWAYS.mainnet,
  },
  testnet: {
    nodes: fourNodesOf('t5.fs.neo.org'),
    chain: 'https://rpc1.morph.t5.fs.neo.org:51331',
    restGateway: PUBLIC_GATEWAYS.testnet,
  },
};

/** The flags that name a real network, as `parseArgs` takes them. */
export const NETWORK_FLAGS = {
  network: { type: 'string' },
  node: { type: 'string', multiple: true },
  chain: { type: 'string' },
} as const;

export interface NetworkChoice {
  /** The page refuses a node of any other. */
  network?: PublicNetwork;
  nodes: readonly NodeAddress[];
  chain?: string;
  restGateway?: string;
}

function networkNamed(text: string): PublicNetwork {
  const name = PUBLIC_NETWORK_NAMES.find((each) => each === cleanPasted(text).toLowerCase());
  if (name) return name;
  throw new StartupError(`--network takes mainnet or testnet, not “${text}”. For any other, use --node.`);
}

/** Nodes name the chain by its WebSocket address; the same port answers over HTTP. */
function chainUrl(pasted: string): string {
  const text = cleanPasted(pasted).replace(/^ws(s?:.*?)(\/ws)?$/i, 'http$1');
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new StartupError(`--chain takes an http:// or https:// URL, not “${pasted}”.`);
}

/** `--node` and `--chain` each replace their part of what `--network` sets. */
export function chooseNetwork(flags: { network?: string; node?: string[]; chain?: string }): NetworkChoice {
  const network = flags.network === undefined ? undefined : networkNamed(flags.network);
  const known = network && PUBLIC_ENDPOINTS[network];
  return {
    network,
    nodes: (flags.node ?? known?.nodes ?? []).map(parseNodeAddress),
    chain: flags.chain === undefined ? known?.chain : chainUrl(flags.chain),
    restGateway: known?.restGateway,
  };
}

export function numberOf(flag: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text.trim()) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new StartupError(`${flag} takes a number from ${least} to ${most}, not “${text}”.`);
}

export const portOf = (flag: string, text: string): number => numberOf(flag, text, 0, 65535);
