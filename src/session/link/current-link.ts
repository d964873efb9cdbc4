import { createStore } from '../../neofs/store.ts';
import { loadConfig, reloadConfig } from '../config.ts';
import { trafficObserver } from '../traffic.ts';
import { type EndpointHealth, Link, type LinkState } from './link.ts';
import { activeProfile, type Profile, settingsStore } from './profiles.ts';

const RETRY_MS = 5000;

export interface ConnectionState extends LinkState {
  /** `down` means that no endpoint serves at the moment, whether or not one did before. */
  status: 'connecting' | 'connected' | 'down';
  profile?: Profile;
}

export const connectionStore = createStore<ConnectionState>({ status: 'connecting', endpoints: [] });

const isUnwell = ({ state }: EndpointHealth): boolean => state === 'down' || state === 'maintenance';
const wiringOf = ({ id, endpoints, overrides }: Profile): string =>
  JSON.stringify([id, endpoints, overrides]);

let link: Link | undefined;

function publish(): void {
  if (!link) return;
  const state = link.state.get();
  const some = (...states: string[]): boolean => state.endpoints.some((each) => states.includes(each.state));
  const status = some('up', 'maintenance') ? 'connected' : some('checking') ? 'connecting' : 'down';
  connectionStore.set({ ...state, status, profile: activeProfile() });
}

/** Forgets what the nodes said of themselves, and connects anew to the active profile. */
export async function reconnect(): Promise<void> {
  await loadConfig();
  const fresh: Link = new Link(activeProfile(), {
    observer: trafficObserver,
    onReplaced: () => link === fresh && void reconnect(),
    onGone: () => void reloadConfig().then(followProfile),
  });
  link = fresh;
  fresh.state.subscribe(() => link === fresh && publish());
  publish();
  await fresh.check();
}

function followProfile(): void {
  if (link && wiringOf(link.profile) === wiringOf(activeProfile())) publish();
  else void reconnect();
}

export const checkEndpoints = async (): Promise<void> =>
  link?.profile.endpoints.length ? link.check() : reconnect();

let started = false;

/** Connects when something first asks for a node, and from then on follows the settings and retries what is down. */
export function ensureLink(): void {
  if (started) return;
  started = true;
  void reconnect();
  settingsStore.subscribe(followProfile);
  const retry = (): void => void (document.hidden || link?.check(isUnwell));
  setInterval(retry, RETRY_MS);
  addEventListener('online', retry);
}
