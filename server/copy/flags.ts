import { parseArgs } from 'node:util';
import { folderFrom } from '../../src/files/paths.ts';
import { cleanPasted, tryOrUndefined } from '../../src/lib/input.ts';
import type { PublicNetwork } from '../../src/lib/public-networks.ts';
import { parseId, parseOwner } from '../../src/neofs/messages/ids.ts';
import { KEY_VARIABLE, PASSPHRASE_VARIABLE } from '../check/key.ts';
import { chooseNetwork } from '../net/network-flags.ts';
import { type NodeFlag, nodeOf } from '../net/node-address.ts';
import { StartupError } from '../startup-error.ts';
import { problemWithPath } from './names.ts';
import type { CopyRequest } from './run.ts';

export type Direction = 'push' | 'pull';

const SHARED_HELP = `  --node URL          grpc://host:port, grpcs://host:port, or the http(s):// URL of a grpc-web endpoint;
                      may be repeated
  --network NAME      mainnet or testnet: its nodes and gateway
  --key FILE          WIF, hex or a NEP-6 wallet, whose passphrase is asked for or taken from
                      ${PASSPHRASE_VARIABLE} (default: the same in ${KEY_VARIABLE})
  --address ADDRESS   The wallet's account (default: its default one)
  --folder PATH       The folder in the container (default: its top)
  --dry-run           Say what would be done, and change nothing
  --json              Print the result as JSON, and nothing else`;

const EXIT_HELP =
  'Exits with 0 when all is done, 1 when something failed, 2 when it could not start, and 130 when interrupted.';

export const HELP: Record<Direction, string> = {
  push: `Usage: neofs-explorer push DIR CONTAINER --node URL --key FILE [flags]

Stores what is new or changed in DIR, and prints the site's address. A replaced file stays as a version.
${EXIT_HELP}

${SHARED_HELP}
  --prune             Move your files that DIR no longer has to the trash
  --all               Also store .git, .env and the like
  --gateway URL       The REST gateway for the site's address (default: the network's)`,
  pull: `Usage: neofs-explorer pull CONTAINER DIR --node URL [flags]

Fetches what differs into DIR, verified. It removes nothing, and keeps files that were changed there.
${EXIT_HELP}

${SHARED_HELP}
  --overwrite         Also replace files that were changed in DIR
  --all               Also fetch .git and the like
  --owner ADDRESS     Fetch only this account's files`,
};

export interface CopyFlags extends CopyRequest {
  nodes: readonly NodeFlag[];
  network?: PublicNetwork;
  gateway?: string;
  keyFile?: string;
  address?: string;
  prune?: boolean;
  overwrite?: boolean;
  owner?: string;
}

const FOREIGN_FLAGS = { push: ['overwrite', 'owner'], pull: ['prune', 'gateway'] } as const;

function gatewayOf(pasted: string): string {
  const text = cleanPasted(pasted);
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new StartupError('--gateway takes an http:// or https:// URL.');
}

export function parseCopyFlags(direction: Direction, args: string[]): CopyFlags {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      node: { type: 'string', multiple: true },
      network: text,
      key: text,
      address: text,
      folder: text,
      gateway: text,
      owner: text,
      'dry-run': flag,
      json: flag,
      all: flag,
      prune: flag,
      overwrite: flag,
    },
  });
  const foreign = FOREIGN_FLAGS[direction].find((name) => values[name] !== undefined);
  if (foreign) throw new StartupError(`${direction} has no --${foreign}.`);
  const [directory, container] = direction === 'push' ? positionals : positionals.toReversed();
  const order = direction === 'push' ? 'DIR and then CONTAINER' : 'CONTAINER and then DIR';
  if (positionals.length !== 2 || !directory || !container)
    throw new StartupError(`${direction} takes ${order}.`);
  // What was typed is not repeated, since it may be a key.
  const containerId = tryOrUndefined(() => parseId(container));
  if (!containerId) throw new StartupError(`CONTAINER is not a container’s ID. ${direction} takes ${order}.`);
  const owner = values.owner === undefined ? undefined : tryOrUndefined(() => parseOwner(values.owner ?? ''));
  if (values.owner !== undefined && !owner) throw new StartupError('--owner takes an account’s address.');
  const folder = folderFrom((values.folder ?? '').replace(/^\.(\/|$)/, ''));
  if (folder && problemWithPath(folder, 'linux'))
    throw new StartupError('--folder takes a path such as /site/v2.');
  const { network, nodes: known, restGateway } = chooseNetwork({ network: values.network });
  const nodes = values.node?.map((each) => nodeOf('--node', each)) ?? known;
  if (nodes.length === 0)
    throw new StartupError('Name the network, as in --network testnet or --node grpc://127.0.0.1:8080.');
  return {
    directory,
    containerId,
    folder,
    nodes,
    network,
    owner,
    gateway: values.gateway === undefined ? restGateway : gatewayOf(values.gateway),
    keyFile: values.key,
    address: values.address && cleanPasted(values.address),
    dryRun: values['dry-run'],
    all: values.all,
    prune: values.prune,
    overwrite: values.overwrite,
  };
}
