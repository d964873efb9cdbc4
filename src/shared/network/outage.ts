import { useOnline } from '../shell/online.ts';
import { useStore } from '../shell/use-store.ts';
import { networkStore } from './current-network.ts';

/** Why nothing can be loaded at the moment. One banner says it, and the failures that follow from it keep quiet. */
export function useOutage(): 'offline' | 'lost' | 'maintenance' | undefined {
  const online = useOnline();
  const { established, status, endpoints } = useStore(networkStore);
  if (!established) return undefined;
  if (!online) return 'offline';
  if (status === 'down') return 'lost';
  return endpoints.some(({ state }) => state === 'up' || state === 'checking') ? undefined : 'maintenance';
}
