import { createStore as openDatabase, del, entries, update } from 'idb-keyval';
import { createStore } from '../lib/store.ts';
import { ACCOUNT_VERSION, type SavedAccount } from './saved-account.ts';
import { withTimeLimit } from './time-limit.ts';

const NAME = 'neofs-explorer-accounts';
const CURRENT = 'current';
/** Some browsers never answer when storage is blocked. */
const STORAGE_TIMEOUT_MS = 10_000;

export interface VaultState {
  accounts: SavedAccount[];
  /** Unset for a guest. */
  currentId?: string;
  /** Accounts that the browser refused to store. They last until this tab closes. */
  unstoredIds: string[];
  /** Set when a newer release has saved an account. It is left untouched. */
  newerVersion?: number;
}

/** A key-value store with an atomic update. */
export interface VaultStorage {
  entries(): Promise<[IDBValidKey, unknown][]>;
  update(key: string, change: (stored: unknown) => unknown): Promise<void>;
  remove(key: string): Promise<void>;
}

const inTime = <T>(work: Promise<T>): Promise<T> =>
  withTimeLimit(work, STORAGE_TIMEOUT_MS, () => new Error('Browser storage did not answer.'));

export function browserStorage(): VaultStorage {
  const database = openDatabase(NAME, 'accounts');
  return {
    entries: async () => inTime(entries(database)),
    update: async (key, change) => inTime(update(key, change, database)),
    remove: async (key) => inTime(del(key, database)),
  };
}

const versionOf = (stored: unknown): number => (stored as { version?: number } | undefined)?.version ?? 0;

/**
 * The accounts of this browser profile, shared by its tabs.
 * Each account is a record of its own, changed in one transaction, so two tabs cannot overwrite each other's keys.
 */
export class Vault {
  readonly state = createStore<VaultState>({ accounts: [], unstoredIds: [] });
  #stored = new Map<IDBValidKey, unknown>();
  /** Changes that the browser refused to store, kept in memory. `undefined` stands for a removal. */
  readonly #unstored = new Map<string, unknown>();
  readonly #otherTabs = new BroadcastChannel(NAME);
  #queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly storage: VaultStorage) {
    this.#otherTabs.onmessage = () => void this.load();
  }

  load(): Promise<void> {
    return this.#inTurn(() => this.#read());
  }

  /** An ID starts with the account's kind, so the caller knows the type. */
  find<Account extends SavedAccount>(id: string): Account | undefined {
    return this.state.get().accounts.find((account) => account.id === id) as Account | undefined;
  }

  /** Changes or adds one account. `change` gets the latest record, and leaves it be by returning undefined. */
  change<Account extends SavedAccount>(
    id: string,
    change: (saved: Account | undefined) => Account | undefined,
    { select = false } = {},
  ): Promise<void> {
    return this.#commit(async () => {
      await this.#write(id, (saved) => change(saved as Account | undefined) ?? saved);
      if (select) await this.#write(CURRENT, () => id);
    });
  }

  select(id: string | undefined): Promise<void> {
    return this.#commit(() => this.#write(CURRENT, () => id));
  }

  /** Takes IDs rather than "all", so that a key which another tab has just made is never dropped unseen. */
  forget(ids: readonly string[]): Promise<void> {
    return this.#commit(async () => {
      const selected = ids.includes(this.state.get().currentId ?? '');
      for (const key of selected ? [...ids, CURRENT] : ids) {
        this.#unstored.delete(key);
        if (versionOf(this.#stored.get(key)) > ACCOUNT_VERSION) continue;
        await this.storage.remove(key).catch(() => this.#unstored.set(key, undefined));
      }
    });
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  #commit(work: () => Promise<void>): Promise<void> {
    return this.#inTurn(async () => {
      await work();
      await this.#read();
      this.#otherTabs.postMessage('changed');
    });
  }

  async #write(key: string, change: (saved: unknown) => unknown): Promise<void> {
    const latest = (stored: unknown): unknown => (this.#unstored.has(key) ? this.#unstored.get(key) : stored);
    try {
      await this.storage.update(key, (stored) => {
        if (versionOf(stored) > ACCOUNT_VERSION) throw new Error('A newer release owns this record.');
        return change(latest(stored));
      });
      this.#unstored.delete(key);
    } catch {
      const saved = latest(this.#stored.get(key));
      this.#unstored.set(key, change(versionOf(saved) > ACCOUNT_VERSION ? undefined : saved));
    }
  }

  async #read(): Promise<void> {
    this.#stored = await this.storage.entries().then(
      (all) => new Map(all),
      () => this.#stored,
    );
    const records = new Map([...this.#stored, ...this.#unstored]);
    const accounts = [...records.values()].filter(
      (record): record is SavedAccount => versionOf(record) === ACCOUNT_VERSION,
    );
    const newest = Math.max(0, ...[...this.#stored.values()].map(versionOf));
    this.state.set({
      accounts,
      currentId: accounts.find(({ id }) => id === records.get(CURRENT))?.id,
      unstoredIds: accounts.map(({ id }) => id).filter((id) => this.#unstored.has(id)),
      newerVersion: newest > ACCOUNT_VERSION ? newest : undefined,
    });
  }
}
