import { createStore } from '../../lib/store.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { IndexCalls } from './index-calls.ts';
import { type IndexStatus, MAX_INDEXED_OBJECTS, type ReadRequest, SMALL_INDEX, UNREAD } from './status.ts';

const FRESH_MS = 60_000;
/** How long an index that no view shows is kept. */
const KEPT_MS = 15 * 60_000;

/** An index that may lie in another thread. */
export interface IndexConnection {
  call<Name extends keyof IndexCalls>(
    method: Name,
    ...args: Parameters<IndexCalls[Name]>
  ): Promise<Awaited<ReturnType<IndexCalls[Name]>>>;
  close(): void;
}

export type ConnectIndex = (
  client: NeoFSClient,
  containerId: string,
  onStatus: (status: IndexStatus) => void,
  onBroken: (error: unknown) => void,
) => Promise<IndexConnection>;

/** Decides when one container's index is read, and how long it is kept. It connects with the first reading. */
export class IndexHandle {
  /** Those that have not been dropped. */
  static readonly open = new Set<IndexHandle>();

  readonly status = createStore<IndexStatus>(UNREAD);
  readonly #keys = new Set<string>();
  #connection?: Promise<IndexConnection>;
  #upTo = 0;
  #watchers = 0;
  #dropTimer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly client: NeoFSClient,
    readonly containerId: string,
    private readonly connect: ConnectIndex,
  ) {
    IndexHandle.open.add(this);
  }

  /** Reads what a view needs, as far as that is right without being asked. With search v1 the first reading never is. */
  want({ keys = [], upTo = Infinity, firstWord }: ReadRequest): void {
    const { state, objects, readAt = 0 } = this.status.get();
    const { searchV2 } = this.client.capabilities;
    const lacksKeys = keys.some((key) => !this.#keys.has(key));
    for (const key of keys) this.#keys.add(key);
    if (state === 'read') {
      const again = searchV2 && objects <= SMALL_INDEX && Date.now() - readAt > FRESH_MS;
      if (again || lacksKeys) this.read({ again });
    } else if (state === 'unread' ? searchV2 : state === 'reading' || state === 'large') {
      if (upTo > this.#upTo || lacksKeys) this.read({ upTo: Math.max(upTo, this.#upTo), firstWord });
    }
  }

  /** Starts a reading, or carries on one that was stopped. */
  read(request: ReadRequest = {}): void {
    this.#upTo = request.upTo ?? Infinity;
    this.status.update((status) => ({ ...status, state: 'reading', error: undefined }));
    this.#connection ??= this.connect(this.client, this.containerId, this.status.set, this.#break);
    this.#connection.catch(this.#break);
    this.tell('read', { ...request, keys: [...this.#keys] });
  }

  /** Reads it again, if it has been read. */
  refresh(): void {
    const { state } = this.status.get();
    if (state !== 'unread' && state !== 'large') this.read({ again: state === 'read' });
  }

  readonly call: IndexConnection['call'] = (method, ...args) =>
    this.#connection?.then((index) => index.call(method, ...args)) ??
    Promise.reject(new DOMException('The listing was dropped.', 'AbortError'));

  /** A call whose outcome `status` tells. */
  tell<Name extends keyof IndexCalls>(method: Name, ...args: Parameters<IndexCalls[Name]>): void {
    this.call(method, ...args).catch(() => {});
  }

  /** Reports each change, and keeps the index in memory, until the returned function is called and a while longer. */
  readonly watch = (listener: () => void): (() => void) => {
    this.#watchers++;
    clearTimeout(this.#dropTimer);
    const unused = [...IndexHandle.open.add(this)].filter((each) => each.#watchers === 0);
    if (unused.reduce((sum, each) => sum + each.status.get().objects, 0) > MAX_INDEXED_OBJECTS / 2)
      for (const each of unused) each.drop();
    const unsubscribe = this.status.subscribe(() => listener());
    return () => {
      unsubscribe();
      if (--this.#watchers === 0) this.#dropTimer = setTimeout(() => this.drop(), KEPT_MS);
    };
  };

  drop(): void {
    IndexHandle.open.delete(this);
    this.#connection?.then((index) => index.close()).catch(() => {});
    this.#connection = undefined;
    this.#upTo = 0;
    this.status.set(UNREAD);
  }

  readonly #break = (error: unknown): void => {
    this.#connection = undefined;
    this.status.set({ ...UNREAD, state: 'failed', error });
  };
}
