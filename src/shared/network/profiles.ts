import * as v from 'valibot';
import { SANDBOX_DEPOSIT_CONTRACT } from '../../chain/deposit-contracts.ts';
import type { PublicNetwork } from '../../lib/public-networks.ts';
import { persistedStore } from '../../lib/store.ts';
import { SignatureScheme } from '../../neofs/gen/refs/types_pb.ts';
import { getConfig } from '../shell/config.ts';

export const DEFAULT_PROFILE_ID = 'default';
/** What the deployment's own profile is called, unless it is the sandbox. */
export const UNNAMED = 'Default';

const OverridesSchema = v.object({
  /** Replaces the kind of node that the probe found. */
  flavour: v.optional(v.picklist(['neofs', 'frostfs', 'frostfs-early'])),
  /** The minor API version to treat a NeoFS node as. */
  minor: v.optional(v.number()),
  features: v.optional(v.record(v.string(), v.boolean())),
});

const ProfileSchema = v.object({
  id: v.string(),
  name: v.string(),
  endpoints: v.array(v.string()),
  chain: v.optional(v.string()),
  depositContract: v.optional(v.string()),
  overrides: v.optional(OverridesSchema),
});

const SettingsSchema = v.object({
  activeId: v.string(),
  scheme: v.picklist([0, 1, 2]),
  profiles: v.array(ProfileSchema),
});

export type Overrides = v.InferOutput<typeof OverridesSchema>;
/** The grpc-web endpoints of one network, in order of preference. */
export interface Profile extends v.InferOutput<typeof ProfileSchema> {
  /** The only network that its nodes may serve. It comes from `config.json`, and is never stored. */
  network?: PublicNetwork;
}
export type ConnectionSettings = v.InferOutput<typeof SettingsSchema>;

/** Changed only by a person's own action in the connection view; nothing in a URL is ever read into it. */
export const settingsStore = persistedStore<ConnectionSettings>(
  'connection',
  1,
  { activeId: DEFAULT_PROFILE_ID, scheme: SignatureScheme.ECDSA_RFC6979_SHA256, profiles: [] },
  (stored) => v.parse(SettingsSchema, stored),
);

/** All profiles. The first is the default one, built from `config.json`, which overrides what was saved. */
export function profilesOf({ profiles }: ConnectionSettings): [Profile, ...Profile[]] {
  const { endpoints, network, chain, sandbox, depositContract } = getConfig();
  const saved = profiles.find(({ id }) => id === DEFAULT_PROFILE_ID);
  const own = {
    id: DEFAULT_PROFILE_ID,
    name: sandbox ? 'Sandbox' : UNNAMED,
    endpoints,
    network,
    chain: chain ?? saved?.chain,
    depositContract: sandbox ? SANDBOX_DEPOSIT_CONTRACT : (depositContract ?? saved?.depositContract),
    overrides: saved?.overrides,
  };
  return [own, ...profiles.filter((profile) => profile !== saved)];
}

export function activeProfile(settings = settingsStore.get()): Profile {
  const profiles = profilesOf(settings);
  return profiles.find(({ id }) => id === settings.activeId) ?? profiles[0];
}
