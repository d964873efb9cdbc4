import {
  type IndexStatus,
  MAX_INDEXED_OBJECTS,
  type ReadRequest,
  UNREAD,
} from '../../../files/index/status.ts';
import { createStore } from '../../../lib/store.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { onSignOut } from '../../../shared/account/account.ts';
import { outages } from '../../../shared/container/outages.ts';
import { onWrites } from '../../../shared/container/writes.ts';
import type { ConnectedIndex } from './connect-index.ts';

/** A listing of up to this many objects is read without being asked, and read again once it is old. */
export const SMALL_LISTING = 20_000;
const FRESH_MS = 60_000;
/** How long a listing that no view shows is kept. */
const KEPT_MS = 15 * 60_000;

const indexes = new Set<PageIndex>();

/** The page's end of one container's index. The worker is loaded with the first reading. */
export class PageIndex {
  readonly status = createStore<IndexStatus>(UNREAD);
  /** Tells it from others in query keys. */
  readonly id = crypto.randomUUID();
  readonly #keys = new Set<string>();
  #connection?: Promise<ConnectedIndex>;
  #upTo = 0;
  #users = 0;
  #dropTimer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly client: NeoFSClient,
    readonly containerId: string,
  ) {}

  get inUse(): boolean {
    return this.#users > 0;
  }

  /** Reads what a view needs, as far as that is right without being asked. With search v1 the first reading never is. */
  want({ keys = [], upTo = Infinity, firstWord }: ReadRequest): void {
    const { state, objects, readAt = 0 } = this.status.get();
    const { searchV2 } = this.client.capabilities;
    const lacksKeys = keys.some((key) => !this.#keys.has(key));
    for (const key of keys) this.#keys.add(key);
    if (state === 'read') {
      const again = searchV2 && objects <= SMALL_LISTING && Date.now() - readAt > FRESH_MS;
      if (again || lacksKeys) this.read({ again });
    } else if (state === 'unread' ? searchV2 : state === 'reading' || state === 'large') {
      if (upTo > this.#upTo || lacksKeys) this.read({ upTo: Math.max(upTo, this.#upTo), firstWord });
    }
  }

  /** Starts a reading, or carries on one that was stopped. */
  read(request: ReadRequest = {}): void {
    this.#upTo = request.upTo ?? Infinity;
    this.status.update((status) => ({ ...status, state: 'reading', error: undefined }));
    this.#connection ??= import('./connect-index.ts').then(({ connectIndex }) =>
      connectIndex(this.client, this.containerId, this.status.set, this.#break),
    );
    this.#connection.then((index) => index.tell('read', { ...request, keys: [...this.#keys] }), this.#break);
  }

  /** Reads it again, if it has been read. */
  refresh(): void {
    const { state } = this.status.get();
    if (state !== 'unread' && state !== 'large') this.read({ again: state === 'read' });
  }

  readonly tell: ConnectedIndex['tell'] = (method, ...args) =>
    void this.#connection?.then(
      (index) => index.tell(method, ...args),
      () => {},
    );

  readonly call: ConnectedIndex['call'] = (method, ...args) =>
    this.#connection?.then((index) => index.call(method, ...args)) ??
    Promise.reject(new DOMException('The listing was dropped.', 'AbortError'));

  /** Keeps it in memory until the returned function is called, and a while longer. */
  hold(): () => void {
    this.#users++;
    clearTimeout(this.#dropTimer);
    indexes.add(this);
    const unused = [...indexes].filter((each) => !each.inUse);
    if (unused.reduce((sum, each) => sum + each.status.get().objects, 0) > MAX_INDEXED_OBJECTS / 2)
      for (const each of unused) each.drop();
    return () => {
      if (--this.#users === 0) this.#dropTimer = setTimeout(() => this.drop(), KEPT_MS);
    };
  }

  drop(): void {
    indexes.delete(this);
    this.#connection?.then(
      (index) => index.close(),
      () => {},
    );
    this.#connection = undefined;
    this.#upTo = 0;
    this.status.set(UNREAD);
  }

  readonly #break = (error: unknown): void => {
    this.#connection = undefined;
    this.status.set({ ...UNREAD, state: 'failed', error });
  };
}

/** What one client may list is never shown through another. */
const seesTheSame = (a: NeoFSClient, b: NeoFSClient): boolean =>
  a.connection === b.connection && a.identity === b.identity && a.options.bearer === b.options.bearer;

export function indexOf(client: NeoFSClient, containerId: string): PageIndex {
  const known = [...indexes].find(
    (each) => each.containerId === containerId && seesTheSame(each.client, client),
  );
  const index = known ?? new PageIndex(client, containerId);
  indexes.add(index);
  return index;
}

onWrites((writes) => {
  for (const index of indexes) {
    const own = writes.filter(({ containerId }) => containerId === index.containerId);
    if (own.length > 0) index.tell('apply', own);
  }
});

outages.subscribe(() => {
  for (const index of indexes)
    if (
      index.status.get().incomplete &&
      !outages.get().has(index.containerId) &&
      index.client.capabilities.searchV2
    )
      index.refresh();
});

onSignOut(() => indexes.forEach((index) => index.drop()));
