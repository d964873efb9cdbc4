import { createStore } from '../../lib/store.ts';
import { loadConfig, reloadConfig } from '../shell/config.ts';
import { trafficObserver } from '../shell/traffic.ts';
import { type EndpointHealth, EndpointPool, type PoolState } from './endpoint-pool.ts';
import { activeProfile, type Profile, settingsStore } from './profiles.ts';

const RETRY_MS = 5000;

export interface NetworkState extends PoolState {
  /** `down` means that no endpoint serves at the moment, whether or not one did before. */
  status: 'connecting' | 'connected' | 'down';
  profile?: Profile;
}

export const networkStore = createStore<NetworkState>({ status: 'connecting', endpoints: [] });

const needsRecheck = ({ state }: EndpointHealth): boolean => state === 'down' || state === 'maintenance';
const connectionKeyOf = ({ id, endpoints, network, overrides }: Profile): string =>
  JSON.stringify([id, endpoints, network, overrides]);

let pool: EndpointPool | undefined;

function publish(): void {
  if (!pool) return;
  const state = pool.state.get();
  const some = (...states: string[]): boolean => state.endpoints.some((each) => states.includes(each.state));
  const status = some('up', 'maintenance') ? 'connected' : some('checking') ? 'connecting' : 'down';
  networkStore.set({ ...state, status, profile: activeProfile() });
}

/** Forgets what the nodes said of themselves, and connects anew to the active profile. */
export async function reconnect(): Promise<void> {
  await loadConfig();
  const fresh: EndpointPool = new EndpointPool(activeProfile(), {
    observer: trafficObserver,
    onReplaced: () => pool === fresh && void reconnect(),
    onGone: () => void reloadConfig().then(followProfile),
  });
  pool = fresh;
  fresh.state.subscribe(() => pool === fresh && publish());
  publish();
  await fresh.check();
}

function followProfile(): void {
  if (pool && connectionKeyOf(pool.profile) === connectionKeyOf(activeProfile())) publish();
  else void reconnect();
}

export const checkEndpoints = async (): Promise<void> =>
  pool?.profile.endpoints.length ? pool.check() : reconnect();

let started = false;

/** The first call connects, then follows changes of profile and retries endpoints that are down. */
export function startConnecting(): void {
  if (started) return;
  started = true;
  void reconnect();
  settingsStore.subscribe(followProfile);
  function retry(): void {
    if (!document.hidden) void pool?.check(needsRecheck);
  }
  setInterval(retry, RETRY_MS);
  addEventListener('online', retry);
}
