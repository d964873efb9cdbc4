import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { InputError } from '../../lib/input.ts';
import type { SandboxState } from '../../lib/sandbox-controls.ts';
import { getConfig } from '../shell/config.ts';
import { useStore } from '../shell/use-store.ts';
import { activeProfile, DEFAULT_PROFILE_ID, settingsStore } from './profiles.ts';

export const SANDBOX_KEY = ['sandbox'];

export async function askSandbox(name: string, init?: RequestInit): Promise<SandboxState> {
  const response = await fetch(`${getConfig().sandbox?.controls}/${name}`, init);
  if (!response.ok) throw new InputError(await response.text());
  return (await response.json()) as SandboxState;
}

export const useSandboxState = (refetchInterval?: number): UseQueryResult<SandboxState> =>
  useQuery({
    queryKey: SANDBOX_KEY,
    queryFn: ({ signal }) => askSandbox('state', { signal }),
    refetchInterval,
    enabled: Boolean(getConfig().sandbox),
  });

/** A page that comes with a sandbox may still be connected to another network. */
export const useIsOnSandbox = (): boolean =>
  activeProfile(useStore(settingsStore)).id === DEFAULT_PROFILE_ID && Boolean(getConfig().sandbox);
