import { InputError } from '../../lib/input.ts';
import {
  DEFAULT_PROFILE_ID,
  type Profile,
  profilesOf,
  settingsStore,
} from '../../shared/network/profiles.ts';

export const activateProfile = (activeId: string): void =>
  settingsStore.update((settings) => ({ ...settings, activeId }));

/** Only the changes are stored, so the deployment's own profile keeps following `config.json`. */
export function changeProfile(id: string, changes: Partial<Profile>): void {
  settingsStore.update((settings) => {
    const saved = settings.profiles.some((profile) => profile.id === id);
    const profiles = saved ? settings.profiles : [...settings.profiles, { id, name: '', endpoints: [] }];
    return {
      ...settings,
      profiles: profiles.map((each) => (each.id === id ? { ...each, ...changes } : each)),
    };
  });
}

export const removeProfile = (id: string): void =>
  settingsStore.update((settings) => ({
    ...settings,
    activeId: settings.activeId === id ? DEFAULT_PROFILE_ID : settings.activeId,
    profiles: settings.profiles.filter((profile) => profile.id !== id),
  }));

export function parseProfileName(typed: string, ownId?: string): string {
  const name = typed.trim();
  if (!name) throw new InputError('Give the profile a name.');
  const others = profilesOf(settingsStore.get()).filter(({ id }) => id !== ownId);
  if (others.some((other) => other.name.toLowerCase() === name.toLowerCase()))
    throw new InputError('Another profile has this name.');
  return name;
}
