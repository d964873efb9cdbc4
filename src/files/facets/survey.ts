import { createStore } from '../../lib/store.ts';
import { HISTORY_KEYS, type ListedObject, SIZE_KEY } from '../entries.ts';
import { lookUp } from '../listing/look-up.ts';
import { pathOf } from '../paths.ts';
import { type Candidates, listCandidates, type Standing, standingsOf, type Surveyed } from './candidates.ts';
import { type WithHeaders, withHeaders } from './headers.ts';

/** `whole` files are all counted. Of more, `sample` are, which puts a share within about 4 points. */
const LIMITS = { whole: 1000, sample: 500, most: 8000 };
/** The first batch's calls fit twice into a browser's six connections. Each later one is twice as large. */
const BATCH = { first: 3, largest: 48 };
/** When this many headers were refused and none was given, no more are asked for. */
const REFUSALS = 40;

export interface SurveyState {
  /** Current files, with all their attributes. */
  files: readonly ListedObject[];
  /** How many files each of them stands for. */
  scale: number;
  /** It will not have read every file when it ends. */
  isSample: boolean;
  canCountMore: boolean;
  /** From 0 to 1. */
  progress: number;
  /** Of every object, where the whole container was listed. */
  standings?: ReadonlyMap<string, Standing>;
  /** Files whose header could not be read. Only their type, size and date count. */
  unreadable: number;
  incomplete: boolean;
  error?: unknown;
}

const NOT_SURVEYED: SurveyState = {
  files: [],
  scale: 1,
  isSample: false,
  canCountMore: false,
  progress: 0,
  unreadable: 0,
  incomplete: false,
};

/**
 * Finds out which attributes a container's files have. A node cannot list keys, so this reads headers: all of a
 * small container's, and a sample of a large one's. It works only while somebody subscribes.
 */
export class Survey {
  readonly #state = createStore(NOT_SURVEYED);
  #counted = NOT_SURVEYED;
  #candidates?: Candidates;
  #examined = 0;
  #limit: number;
  #subscribers = 0;
  #running?: AbortController;

  /** The counts of a survey that this one replaces stay in sight until it has caught up. */
  constructor(
    private readonly surveyed: Surveyed,
    replaced?: Survey,
    private readonly limits = LIMITS,
  ) {
    this.#limit = replaced ? replaced.#limit : limits.sample;
    if (replaced) this.#state.set({ ...replaced.get(), progress: 0, error: undefined });
  }

  readonly get = this.#state.get;

  readonly subscribe = (listener: () => void): (() => void) => {
    const unsubscribe = this.#state.subscribe(listener);
    if (this.#subscribers++ === 0) this.carryOn();
    return () => {
      unsubscribe();
      if (--this.#subscribers === 0) this.#running?.abort();
    };
  };

  /** Goes on where it stopped or failed. */
  readonly carryOn = (): void => {
    this.#running?.abort();
    this.#running = new AbortController();
    const { signal } = this.#running;
    if (this.get().error) this.#state.update((state) => ({ ...state, error: undefined }));
    this.#run(signal).catch((error: unknown) => {
      if (!signal.aborted)
        this.#state.update((state) => ({ ...state, standings: this.#counted.standings, error }));
    });
  };

  readonly countMore = (): void => {
    this.#limit = Math.min(this.#limit * 4, this.limits.most);
    if (!this.#candidates?.isListing) {
      this.#candidates = undefined;
      this.#counted = NOT_SURVEYED;
      this.#examined = 0;
    }
    this.#state.update((state) => ({ ...state, progress: 0 }));
    this.carryOn();
  };

  async #list(signal: AbortSignal): Promise<Candidates> {
    const listed = await listCandidates(this.surveyed, this.#limit, signal);
    signal.throwIfAborted();
    if (!listed.isListing) return listed;
    const standings = standingsOf(listed.objects, this.surveyed.rules);
    const objects = listed.objects.filter(({ objectId }) => standings.get(objectId) === 'current');
    this.#counted = { ...this.#counted, standings };
    this.#state.update((state) => ({ ...state, standings }));
    return { ...listed, objects, total: objects.length };
  }

  async #run(signal: AbortSignal): Promise<void> {
    this.#candidates ??= await this.#list(signal);
    const { objects, total, isListing, incomplete } = this.#candidates;
    const goal = Math.min(objects.length, total <= this.limits.whole ? total : this.#limit);
    const isSample = goal < total;
    do {
      const size = Math.min(this.#examined + BATCH.first, BATCH.largest, goal - this.#examined);
      const batch = await this.#examine(
        objects.slice(this.#examined, this.#examined + size),
        isListing,
        signal,
      );
      signal.throwIfAborted();
      this.#examined += size;
      this.#counted = {
        files: size > 0 ? [...this.#counted.files, ...batch.objects] : this.#counted.files,
        scale: isSample ? total / this.#examined : 1,
        isSample,
        canCountMore: isSample && this.#limit < this.limits.most,
        progress: goal > 0 ? this.#examined / goal : 1,
        standings: this.#counted.standings,
        unreadable: this.#counted.unreadable + batch.unreadable,
        incomplete,
      };
      const { files, progress } = this.#counted;
      const isBehind = progress < 1 && files.length < this.get().files.length;
      this.#state.update((shown) => (isBehind ? { ...shown, progress } : this.#counted));
    } while (this.#examined < goal);
  }

  /** The current files among some objects, with their headers. */
  async #examine(batch: ListedObject[], areFiles: boolean, signal: AbortSignal): Promise<WithHeaders> {
    const { client, containerId } = this.surveyed;
    const { files, unreadable } = this.#counted;
    const isRefused = unreadable >= Math.max(REFUSALS, files.length);
    const reading = isRefused
      ? Promise.resolve({ objects: batch, unreadable: batch.length })
      : withHeaders(client, containerId, batch, signal);
    if (areFiles) return reading;
    // With search v1 only its header tells an object's path.
    const named = client.capabilities.searchV2 ? batch : (await reading).objects;
    const [read, standings] = await Promise.all([reading, this.#lookUp(named, signal)]);
    const objects = read.objects.filter(({ objectId }) => standings.get(objectId) === 'current');
    return { objects, unreadable: Math.min(read.unreadable, objects.length) };
  }

  async #lookUp(objects: readonly ListedObject[], signal: AbortSignal): Promise<Map<string, Standing>> {
    const { client, containerId, rules } = this.surveyed;
    const paths = objects.flatMap(({ values }) => pathOf(values) ?? []);
    const found = await lookUp(client, containerId, paths, [...HISTORY_KEYS, SIZE_KEY], { signal });
    const nameless = objects.filter(({ values }) => values.size > 0 && pathOf(values) === undefined);
    return standingsOf([...nameless, ...[...found.objects.values()].flat()], rules);
  }
}
