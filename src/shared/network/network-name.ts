import { PUBLIC_NETWORKS, type PublicNetwork, publicNetworkOf } from '../../lib/public-networks.ts';
import { CallError } from '../../neofs/errors.ts';
import { type Profile, UNNAMED } from './profiles.ts';

/** A public network goes by its own name, whatever its profile is called. `magic` is unset until a node has answered. */
export function networkNameOf(profile?: Profile, magic?: bigint): string {
  const network = magic === undefined ? profile?.network : publicNetworkOf(magic);
  if (network) return PUBLIC_NETWORKS[network].label;
  if (profile && profile.name !== UNNAMED) return profile.name;
  return magic === undefined ? 'Network' : 'Private net';
}

export class WrongNetworkError extends CallError {
  constructor(wanted: PublicNetwork, magic: bigint) {
    const { label, magic: expected } = PUBLIC_NETWORKS[wanted];
    const found = publicNetworkOf(magic);
    super(
      `This node serves ${found ? PUBLIC_NETWORKS[found].label : 'another network'} (magic ${magic}), and not ${label} (magic ${expected}).`,
    );
  }
}
