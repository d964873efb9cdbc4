import { clear, createStore as openDatabase, promisifyRequest } from 'idb-keyval';
import type { ThumbnailImage } from './canvas.ts';

/** Each key starts with it, so the records of another version are neither read nor changed. */
const VERSION = 1;
const MAX_BYTES = 64 * 1024 * 1024;
/** Adding up the sizes reads a record for each thumbnail, so it waits until this share of the limit has been added. */
const TRIM_AFTER = 1 / 50;

export type CacheKey = [network: string, account: string, containerId: string, objectId: string];

/** Kept apart from its picture, so that neither a look at it nor a trim moves any pixels. */
interface Usage {
  key: CacheKey;
  bytes: number;
  usedAt: number;
}

const imageKey = (key: CacheKey): IDBValidKey => [VERSION, 'image', ...key];
const usageKey = (key: CacheKey): IDBValidKey => [VERSION, 'usage', ...key];

const database = openDatabase('neofs-explorer-thumbnails', 'thumbnails');

/** Storage that is full, blocked or missing only means that there is no cache. */
async function quietly<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch {
    return undefined;
  }
}

function noteUse(store: IDBObjectStore, key: CacheKey, { url }: ThumbnailImage): void {
  store.put({ key, bytes: url.length, usedAt: Date.now() } satisfies Usage, usageKey(key));
}

/** Thumbnails that are kept between visits. Past the limit, those that were shown longest ago go first. */
export class ThumbnailCache {
  #erasures = 0;
  #addedSinceTrim = Infinity;

  constructor(private readonly maxBytes = MAX_BYTES) {}

  /** The kept thumbnail, or else what `make` gives. That is kept too, unless the cache was erased meanwhile. */
  async get(key: CacheKey, make: () => Promise<ThumbnailImage>): Promise<ThumbnailImage> {
    const erasures = this.#erasures;
    const write = (change: (store: IDBObjectStore) => void): void =>
      void quietly(() =>
        database('readwrite', (store) => {
          if (erasures === this.#erasures) change(store);
          return promisifyRequest(store.transaction);
        }),
      );
    const kept = await quietly(() =>
      database('readonly', (store) => promisifyRequest<ThumbnailImage | undefined>(store.get(imageKey(key)))),
    );
    const image = kept ?? (await make());
    write((store) => {
      if (!kept) {
        store.put(image, imageKey(key));
        this.#addedSinceTrim += image.url.length;
      }
      noteUse(store, key, image);
      if (!kept && this.#addedSinceTrim > this.maxBytes * TRIM_AFTER) this.#trim(store);
    });
    return image;
  }

  #trim(store: IDBObjectStore): void {
    this.#addedSinceTrim = 0;
    const request = store.getAll(IDBKeyRange.bound([VERSION, 'usage'], [VERSION, 'usage', []]));
    request.onsuccess = () => {
      let room = this.maxBytes * (1 - TRIM_AFTER);
      for (const { key, bytes } of (request.result as Usage[]).sort((a, b) => b.usedAt - a.usedAt)) {
        room -= bytes;
        if (room < 0) for (const each of [imageKey(key), usageKey(key)]) store.delete(each);
      }
    };
  }

  async erase(): Promise<void> {
    this.#erasures++;
    await quietly(() => clear(database));
  }
}

export const thumbnailCache = new ThumbnailCache();
