import { clear, createStore as openDatabase, entries, promisifyRequest, setMany } from 'idb-keyval';
import { storageProblem } from '../../lib/store.ts';
import { type Job, JOB_VERSION, type JobRecord, RESUMABLE_MS, type StepProgress } from './job.ts';
import type { Journal } from './journal.ts';
import { journalIds, uploadsOfVersion1 } from './journal-ids.ts';
import { takeUploadsOfVersion1 } from './uploads-v1.ts';

const LOCK_PREFIX = 'neofs-explorer/job/';
/** A job is kept under `[id, -1]`, and the progress of each step under `[id, index]`. */
const JOB_INDEX = -1;
type Key = [id: string, index: number];

const database = openDatabase('neofs-explorer-jobs', 'jobs');
const allOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id, JOB_INDEX], [id, Infinity]);

/** Work goes on without the journal. Every step is safe by itself; only the offer to finish it later is lost. */
function reportFailure(): undefined {
  storageProblem.set('This browser’s storage is full or turned off, so interrupted work cannot be resumed.');
  return undefined;
}

/** Writes go one after another, and the notes that gather meanwhile share a transaction. */
let lastWrite: Promise<unknown> = Promise.resolve();
let gathering: { notes: [Key, StepProgress][]; written: Promise<void> } | undefined;

function write(change: () => Promise<void>): Promise<void> {
  const written = lastWrite.then(change).catch(reportFailure);
  lastWrite = written;
  return written;
}

function replace(id: string, record?: JobRecord): Promise<void> {
  gathering = undefined;
  return write(async () => {
    await database('readwrite', (store) => {
      store.delete(allOf(id));
      if (record) store.put(record.job, [id, JOB_INDEX]);
      for (const [index, progress] of record?.progress ?? []) store.put(progress, [id, index]);
      return promisifyRequest(store.transaction);
    });
    journalIds.update((ids) => [...ids.filter((each) => each !== id), ...(record ? [id] : [])]);
  });
}

async function readAll(): Promise<JobRecord[]> {
  await lastWrite;
  const records = new Map<string, JobRecord>();
  const stored = await Promise.resolve()
    .then(() => entries<Key, Job | StepProgress>(database))
    .catch(reportFailure);
  for (const [[id, index], value] of stored ?? []) {
    if (index !== JOB_INDEX) records.get(id)?.progress.set(index, value as StepProgress);
    else if ((value as Job).version <= JOB_VERSION)
      records.set(id, { job: value as Job, progress: new Map() });
    else storageProblem.set('A newer release left unfinished work in this browser. Reload to see it.');
  }
  return [...records.values()].sort((a, b) => a.job.createdAt - b.job.createdAt);
}

/** For a browser without Web Locks. */
const claimedHere = new Set<string>();

async function heldLocks(): Promise<Set<string | undefined>> {
  const locks = await globalThis.navigator.locks?.query().catch(() => undefined);
  return new Set(locks?.held?.map(({ name }) => name));
}

/** The journal in IndexedDB. A claim is a Web Lock, which the browser lets go of when its tab closes. */
export const browserJournal: Journal = {
  async idle() {
    await takeUploadsOfVersion1(browserJournal, await heldLocks());
    const records = await readAll();
    const held = await heldLocks();
    const idle = records.filter(({ job: { id } }) => !held.has(LOCK_PREFIX + id) && !claimedHere.has(id));
    // A guest's key is gone after a reload, so nobody would ever be offered that guest's jobs.
    const isStale = ({ job }: JobRecord): boolean => job.createdAt < Date.now() - RESUMABLE_MS;
    for (const { job } of idle.filter(isStale)) void replace(job.id);
    return idle.filter((record) => !isStale(record));
  },
  read: async (id) => (await readAll()).find(({ job }) => job.id === id),
  save: (record) => replace(record.job.id, record),
  drop: (id) => replace(id),
  note(id, index, progress) {
    if (!gathering) {
      const notes: [Key, StepProgress][] = [];
      const written = write(() => {
        if (gathering?.notes === notes) gathering = undefined;
        return setMany(notes, database);
      });
      gathering = { notes, written };
    }
    gathering.notes.push([[id, index], progress]);
    return gathering.written;
  },
  claim: (id) =>
    new Promise((resolve) => {
      if (claimedHere.has(id)) return resolve(undefined);
      function grant(unlock?: () => void): void {
        claimedHere.add(id);
        resolve(() => {
          claimedHere.delete(id);
          unlock?.();
        });
      }
      const { locks } = globalThis.navigator;
      if (!locks) return grant();
      locks
        .request(LOCK_PREFIX + id, { ifAvailable: true }, (lock) =>
          lock ? new Promise<void>(grant) : resolve(undefined),
        )
        .catch(() => grant());
    }),
};

/** Leaves no file's name in this browser. */
export function clearBrowserJournal(): Promise<void> {
  uploadsOfVersion1.set([]);
  return write(() => clear(database).finally(() => journalIds.set([])));
}
