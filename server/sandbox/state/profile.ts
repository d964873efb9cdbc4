import {
  type Capabilities,
  frostfsCapabilities,
  LATEST_CAPABILITIES,
  neofsCapabilities,
} from '../../../src/neofs/capabilities.ts';

/** A kind of node that the sandbox can act as. */
export interface Profile {
  name: ProfileName;
  release: string;
  capabilities: Capabilities;
  /** The minor API version, for differences that `capabilities` do not cover: wording, and which checks are made. */
  minor: number;
}

const KINDS = {
  '0.55': { release: '0.55.0', capabilities: LATEST_CAPABILITIES },
  '0.50': { release: '0.50.2', capabilities: neofsCapabilities({ major: 2, minor: 20 }) },
  '0.44': { release: '0.44.2', capabilities: neofsCapabilities({ major: 2, minor: 16 }) },
  frostfs: { release: 'FrostFS', capabilities: frostfsCapabilities('frost.fs') },
};

export type ProfileName = keyof typeof KINDS;
export const PROFILE_NAMES = Object.keys(KINDS) as ProfileName[];
export const DEFAULT_PROFILE: ProfileName = '0.55';

export const profileNamed = (name: ProfileName): Profile => ({
  name,
  ...KINDS[name],
  minor: KINDS[name].capabilities.version.minor,
});
