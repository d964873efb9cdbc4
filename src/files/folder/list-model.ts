import type { Row } from './row.ts';

/** Rows that arrive page by page. */
export interface ListState {
  rows: readonly Row[];
  /** All of it is here, so the list can put it in a person's order without rows moving later. */
  whole?: boolean;
  /** The rows come in the order that was asked for, as the start of all that there are. */
  ordered?: boolean;
  /** How many there are in all, where that is known before they are loaded. */
  total?: number;
  hasMore: boolean;
  loading: boolean;
  /** More rows may turn up by themselves. */
  searching?: boolean;
  /** Some nodes did not answer. */
  incomplete: boolean;
  error: unknown;
}

/** What a view is given: a snapshot that never changes, and the commands of every list. */
export type Listing<State extends ListState = ListState> = State & {
  /** Loads pages until there are this many rows, or until the returned function is called. */
  want: (rows: number) => () => void;
  refresh: () => void;
};

const isShallowEqual = (a: object, b: object): boolean =>
  Object.keys({ ...a, ...b }).every((key) => Reflect.get(a, key) === Reflect.get(b, key));

/** A list that loads as many rows as its views want. It does nothing while nobody subscribes. */
export abstract class ListModel<State extends ListState = ListState> {
  readonly #listeners = new Set<() => void>();
  readonly #wants = new Set<{ rows: number }>();
  #unwatch: (() => void)[] = [];
  #snapshot?: Listing<State>;
  #isDue = false;

  /** Subscribes `changed` to the sources, and gives the functions that end that. */
  protected abstract watch(): (() => void)[];
  /** Starts the calls that the present state asks for. */
  protected startCalls?(): void;
  /** Has no effects. */
  protected abstract state(): State;
  /** Does nothing while a page is on its way. */
  abstract loadMore(): void;
  abstract readonly refresh: () => void;

  readonly get = (): Listing<State> =>
    (this.#snapshot ??= { ...this.state(), want: this.#want, refresh: this.refresh });

  readonly subscribe = (listener: () => void): (() => void) => {
    if (this.#listeners.size === 0) this.#unwatch = this.watch();
    this.#listeners.add(listener);
    this.changed();
    return () => {
      if (this.#listeners.delete(listener) && this.#listeners.size === 0)
        for (const end of this.#unwatch) end();
    };
  };

  /** A source may report from within `update`, so the next one waits for its turn. */
  protected readonly changed = (): void => {
    if (this.#isDue) return;
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      this.update();
    });
  };

  protected update(): void {
    if (this.#listeners.size > 0) this.startCalls?.();
    const last = this.#snapshot;
    this.#snapshot = undefined;
    // The same snapshot spares the views a render.
    if (last && isShallowEqual(last, this.get())) this.#snapshot = last;
    this.#loadWanted();
    for (const listener of [...this.#listeners]) listener();
  }

  readonly #want = (rows: number): (() => void) => {
    const want = { rows };
    this.#wants.add(want);
    this.#loadWanted();
    return () => void this.#wants.delete(want);
  };

  #loadWanted(): void {
    if (this.#listeners.size === 0) return;
    const { rows, hasMore, error } = this.get();
    // A page can be empty although more follow, and a list is not called empty before its end.
    const wanted = Math.max(1, ...[...this.#wants].map((want) => want.rows));
    if (hasMore && !error && rows.length < wanted) this.loadMore();
  }
}
