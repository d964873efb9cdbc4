import type { CoreTypes } from '@walletconnect/types';
import { createStore as openDatabase, del, get, set, update } from 'idb-keyval';
import { fromUtf8, utf8 } from '../../neofs/bytes.ts';
import { type SealedSecret, sealSecret, unsealSecret } from '../saved-account.ts';

const VERSION = 1;
const database = openDatabase('neofs-explorer-walletconnect', 'connections');

interface SavedPairing {
  version: number;
  /** JSON of WalletConnect's own items, its transport keys among them. */
  items: SealedSecret;
}

export interface PairingStorage {
  items: NonNullable<CoreTypes.Options['storage']>;
  /** Starts saving to the browser. A pairing that is given up leaves nothing there. */
  keep(): Promise<void>;
}

/** Without storage a connection still works until the tab closes, so failures here are not errors. */
async function quietly(work: () => Promise<unknown>): Promise<void> {
  await Promise.resolve()
    .then(work)
    .catch(() => {});
}

async function savedItems(id: string): Promise<[string, string][] | undefined> {
  try {
    const saved = await get<SavedPairing | undefined>(id, database);
    if (saved?.version !== VERSION) return undefined;
    return JSON.parse(fromUtf8(await unsealSecret(saved.items))) as [string, string][];
  } catch {
    return undefined;
  }
}

/** Each connection has a record of its own, so that tabs and accounts cannot overwrite each other's. */
export async function openPairingStorage(id: string): Promise<PairingStorage> {
  const saved = await savedItems(id);
  const items = new Map(saved);
  let kept = saved !== undefined;
  let writing = Promise.resolve();

  const write = (put: (record: SavedPairing) => Promise<void>): Promise<void> =>
    (writing = writing.then(() =>
      quietly(async () =>
        put({ version: VERSION, items: await sealSecret(utf8(JSON.stringify([...items]))) }),
      ),
    ));
  // Another tab may have forgotten the connection, and must not see it come back.
  const changed = async (): Promise<void> =>
    kept ? write((record) => update(id, (old) => old && record, database)) : undefined;

  return {
    items: {
      getKeys: async () => [...items.keys()],
      getEntries: async () => [...items].map(([key, json]) => [key, JSON.parse(json)]),
      getItem: async (key) => JSON.parse(items.get(key) ?? 'null') ?? undefined,
      setItem: (key, value) => (items.set(key, JSON.stringify(value ?? null)), changed()),
      removeItem: (key) => (items.delete(key), changed()),
    },
    keep: () => ((kept = true), write((record) => set(id, record, database))),
  };
}

export const forgetPairing = (id: string): Promise<void> => quietly(() => del(id, database));
