import * as v from 'valibot';
import { persistedStore } from '../../lib/store.ts';

const MAX_NETWORKS = 50;
const MAX_NODES = 32;

const NetworksSchema = v.array(
  v.object({
    key: v.string(),
    magic: v.string(),
    nodes: v.array(v.string()),
    addresses: v.array(v.string()),
  }),
);

/** Networks met before, each with the public keys and gRPC addresses of the nodes that answered for it. */
export const knownNetworks = persistedStore<v.InferOutput<typeof NetworksSchema>>(
  'networks',
  1,
  [],
  (stored) => v.parse(NetworksSchema, stored),
);

export interface NetworkFingerprint {
  magic: bigint;
  /** The public key of the node that answered, in hex. */
  node: string;
  addresses: string[];
  /** The keys in that node's network map. */
  peers: () => Promise<string[]>;
}

/**
 * The key under which pins, links and uploads are stored for a node's network. Private networks often share a magic
 * number, so two nodes count as one network only if they also have a node key in common.
 */
export async function networkKeyOf({ magic, node, addresses, peers }: NetworkFingerprint): Promise<string> {
  const sharing = (keys: string[]) =>
    knownNetworks
      .get()
      .find((known) => known.magic === String(magic) && known.nodes.some((key) => keys.includes(key)));
  const met = sharing([node]);
  if (met) return met.key;

  const known = knownNetworks.get().some((each) => each.magic === String(magic))
    ? sharing(await peers())
    : undefined;
  const network = {
    key: known?.key ?? `${magic}-${node.slice(2, 14)}`,
    magic: String(magic),
    nodes: [node, ...(known?.nodes ?? [])].slice(0, MAX_NODES),
    addresses: [...addresses, ...(known?.addresses ?? [])].slice(0, MAX_NODES),
  };
  const others = knownNetworks.get().filter(({ key }) => key !== network.key);
  knownNetworks.set([network, ...others].slice(0, MAX_NETWORKS));
  return network.key;
}
