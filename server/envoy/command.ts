import { parseArgs } from 'node:util';
import { parseNodeAddress } from '../net/node-address.ts';
import { portOf } from '../serve/flags.ts';
import { StartupError } from '../startup-error.ts';
import { envoyConfig } from './config.ts';

const HELP = `Usage: neofs-explorer envoy-config --node URL --origin URL [flags]

Prints an Envoy configuration that serves node N at /node/N, and any healthy node at /.

  --node URL          grpc://host:port or grpcs://host:port; may be repeated
  --origin URL        Where the page is served, such as https://explorer.example.com; may be repeated
  --address IP        To listen on (default 0.0.0.0)
  --port N            To listen on (default 8443)
  --certificate FILE  A PEM chain; with --key it turns on TLS and HTTP/2
  --key FILE          Its private key
  --trusted-ca FILE   What grpcs:// nodes are checked against (default: the system's bundle)`;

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
      node: { type: 'string', multiple: true },
      origin: { type: 'string', multiple: true },
      address: { type: 'string', default: '0.0.0.0' },
      port: { type: 'string', default: '8443' },
      certificate: { type: 'string' },
      key: { type: 'string' },
      'trusted-ca': { type: 'string', default: '/etc/ssl/certs/ca-certificates.crt' },
    },
  });
  const { node, origin, certificate, key } = values;
  if (!node || !origin) throw new StartupError('Name at least one --node and one --origin.');
  if (!certificate !== !key) throw new StartupError('TLS needs both --certificate and --key.');
  const config = envoyConfig({
    nodes: node.map(parseNodeAddress),
    origins: origin.map(originOf),
    address: values.address,
    port: portOf('--port', values.port),
    hosts: ['*'],
    tls: certificate && key ? { certificate, key } : undefined,
    trustedCa: values['trusted-ca'],
  });
  return JSON.stringify(config, null, 2);
}
