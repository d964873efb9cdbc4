import {
  type ApiVersion,
  type Capabilities,
  FEATURE_NAMES,
  frostfsCapabilities,
  neofsCapabilities,
} from '../../neofs/capabilities.ts';
import type { Overrides } from './profiles.ts';

/** What the probe found, changed by a person's choices: first the kind and version, then single features. */
export function withOverrides(
  probed: { capabilities: Capabilities; version: ApiVersion },
  { flavour, minor, features = {} }: Overrides = {},
): Capabilities {
  let base = probed.capabilities;
  if (flavour && flavour !== 'neofs')
    base = frostfsCapabilities(flavour === 'frostfs' ? 'frost.fs' : 'neo.fs.v2');
  else if (flavour || (minor !== undefined && base.flavour === 'neofs'))
    base = neofsCapabilities(minor === undefined ? probed.version : { major: 2, minor });
  return {
    ...base,
    ...Object.fromEntries(FEATURE_NAMES.map((name) => [name, features[name] ?? base[name]])),
  };
}
