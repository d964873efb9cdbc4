import { useSyncExternalStore } from 'react';

function onChange(listener: () => void): () => void {
  const controller = new AbortController();
  for (const name of ['online', 'offline']) addEventListener(name, listener, controller);
  return () => controller.abort();
}

export const useOnline = (): boolean => useSyncExternalStore(onChange, () => navigator.onLine);
