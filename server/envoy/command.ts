import { parseArgs } from 'node:util';
import { chooseNetwork, NETWORK_FLAGS, portOf } from '../net/network-flags.ts';
import { StartupError } from '../startup-error.ts';
import { envoyConfig } from './config.ts';

const HELP = `Usage: neofs-explorer envoy-config (--network NAME | --node URL) --origin URL [flags]

Prints an Envoy configuration that serves node N at /node/N, any healthy node at /,
the chain at /chain, and its own health at /healthz.

  --network NAME      mainnet or testnet: its four nodes and its chain
  --node URL          grpc://host:port or grpcs://host:port; may be repeated
  --chain URL         The FS chain's JSON-RPC
  --origin URL        Where the page is served, such as https://explorer.example.com; may be repeated
  --address IP        To listen on (default 0.0.0.0)
  --port N            To listen on (default 8443)
  --certificate FILE  A PEM chain; with --key it turns on TLS and HTTP/2
  --key FILE          Its private key
  --trusted-ca FILE   What the nodes and the chain are checked against (default: the system's bundle)
  --no-ping           For nodes before 0.45, which hang up when they are pinged`;

function originOf(text: string): string {
  if (/^https?:\/\//i.test(text.trim()) && URL.canParse(text)) return new URL(text).origin;
  throw new StartupError(`--origin takes an http:// or https:// URL, not “${text}”.`);
}

/** What `neofs-explorer envoy-config` prints. */
export function envoyConfigText(args: string[]): string {
  if (args.includes('--help') || args.includes('-h')) return HELP;
  const { values } = parseArgs({
    args,
    options: {
      ...NETWORK_FLAGS,
      'no-ping': { type: 'boolean' },
      origin: { type: 'string', multiple: true },
      address: { type: 'string', default: '0.0.0.0' },
      port: { type: 'string', default: '8443' },
      certificate: { type: 'string' },
      key: { type: 'string' },
      'trusted-ca': { type: 'string', default: '/etc/ssl/certs/ca-certificates.crt' },
    },
  });
  const { origin, certificate, key } = values;
  const { nodes, chain } = chooseNetwork(values);
  if (nodes.length === 0 || !origin)
    throw new StartupError('Name a --network or at least one --node, and one --origin.');
  if (!certificate !== !key) throw new StartupError('TLS needs both --certificate and --key.');
  const config = envoyConfig({
    nodes,
    chain,
    noPing: values['no-ping'],
    origins: origin.map(originOf),
    address: values.address,
    port: portOf('--port', values.port),
    hosts: ['*'],
    tls: certificate && key ? { certificate, key } : undefined,
    trustedCa: values['trusted-ca'],
  });
  return JSON.stringify(config, null, 2);
}
