import { tryOrUndefined } from './input.ts';

export interface Store<T> {
  get: () => T;
  set: (value: T) => void;
  update: (change: (value: T) => T) => void;
  subscribe: (listener: () => void) => () => void;
}

export function createStore<T>(initial: T): Store<T> {
  let current = initial;
  const listeners = new Set<() => void>();
  const set = (value: T): void => {
    if (Object.is(value, current)) return;
    current = value;
    for (const listener of [...listeners]) listener();
  };
  return {
    get: () => current,
    set,
    update: (change) => set(change(current)),
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

/** Set when settings cannot be saved. The page shows it as a banner. */
export const storageProblem = createStore<string | undefined>(undefined);

const browserStorage = (): Storage | undefined =>
  tryOrUndefined(() => (typeof window === 'undefined' ? globalThis.localStorage : window.localStorage));

/**
 * A store kept in `localStorage` as `{version, data}`, and in step across tabs. `read` checks what was stored.
 * Where storage is denied or full, or holds a newer version, it works from memory and leaves the stored value alone.
 */
export function persistedStore<T>(
  name: string,
  version: number,
  initial: T,
  read: (stored: unknown, version: number) => T,
): Store<T> {
  const key = `neofs-explorer/${name}`;
  let newer = false;

  function load(): T {
    try {
      const text = browserStorage()?.getItem(key) ?? 'null';
      const stored = JSON.parse(text) as { version: number; data: unknown } | null;
      newer = stored !== null && stored.version > version;
      if (newer) storageProblem.set('A newer release saved settings in this browser. Reload to use them.');
      return stored && !newer ? read(stored.data, stored.version) : initial;
    } catch {
      return initial;
    }
  }

  const store = createStore(load());
  globalThis.addEventListener?.('storage', (event) => {
    if (event.key === key || event.key === null) store.set(load());
  });

  function set(data: T): void {
    try {
      if (!newer) (browserStorage() as Storage).setItem(key, JSON.stringify({ version, data }));
    } catch {
      storageProblem.set(
        'This browser’s storage is full or turned off, so changes to settings last only until the tab closes.',
      );
    }
    store.set(data);
  }
  return { ...store, set, update: (change) => set(change(store.get())) };
}
