import type { CoreTypes } from '@walletconnect/types';
import { createStore as openDatabase, del, get, set, update } from 'idb-keyval';
import { fromUtf8, utf8 } from '../../lib/bytes.ts';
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
  keep: () => Promise<void>;
}

/** Without storage a pairing still works until the tab closes, so a failure to store is ignored. */
const quietly = (work: () => Promise<void>): Promise<void> =>
  Promise.resolve()
    .then(work)
    .catch(() => {});

async function savedItems(id: string): Promise<[string, string][] | undefined> {
  try {
    const saved = await get<SavedPairing | undefined>(id, database);
    if (saved?.version !== VERSION) return undefined;
    return JSON.parse(fromUtf8(await unsealSecret(saved.items))) as [string, string][];
  } catch {
    return undefined;
  }
}

/** Each pairing has a record of its own, so that tabs and accounts cannot overwrite each other's. */
export async function openPairingStorage(id: string): Promise<PairingStorage> {
  const saved = await savedItems(id);
  const items = new Map(saved);
  let kept = saved !== undefined;
  let writing = Promise.resolve();

  function write(put: (record: SavedPairing) => Promise<void>): Promise<void> {
    const sealAndPut = async () =>
      put({ version: VERSION, items: await sealSecret(utf8(JSON.stringify([...items]))) });
    writing = writing.then(() => quietly(sealAndPut));
    return writing;
  }
  /** Sets an item, or removes it when there is no `json`. */
  async function change(key: string, json?: string): Promise<void> {
    if (json === undefined) items.delete(key);
    else items.set(key, json);
    // Only an existing record is updated: another tab may have forgotten this pairing.
    if (kept) await write((record) => update<SavedPairing | undefined>(id, (old) => old && record, database));
  }

  return {
    items: {
      getKeys: async () => [...items.keys()],
      getEntries: async () => [...items].map(([key, json]) => [key, JSON.parse(json)]),
      getItem: async <T>(key: string) => (JSON.parse(items.get(key) ?? 'null') as T | null) ?? undefined,
      setItem: (key, value) => change(key, JSON.stringify(value ?? null)),
      removeItem: (key) => change(key),
    },
    keep() {
      kept = true;
      return write((record) => set(id, record, database));
    },
  };
}

export const forgetPairing = (id: string): Promise<void> => quietly(() => del(id, database));
