import type { JobRecord, StepProgress } from './job.ts';

/** Keeps the jobs that have begun and not ended, for every tab. */
export interface Journal {
  /** The jobs that no tab has claimed, oldest first. */
  idle(): Promise<JobRecord[]>;
  read(id: string): Promise<JobRecord | undefined>;
  /** Replaces any job of the same ID, with its progress, in one write. */
  save(record: JobRecord): Promise<void>;
  note(id: string, index: number, progress: StepProgress): Promise<void>;
  drop(id: string): Promise<void>;
  /** Marks a job as in use until the returned function is called. Undefined if it is in use already. */
  claim(id: string): Promise<(() => void) | undefined>;
}

/** A journal that lasts as long as the program. Engines that share `records` and `claimed` behave like tabs. */
export function memoryJournal(records = new Map<string, JobRecord>(), claimed = new Set<string>()): Journal {
  return {
    idle: async () => structuredClone([...records.values()].filter(({ job }) => !claimed.has(job.id))),
    read: async (id) => structuredClone(records.get(id)),
    async save(record) {
      records.set(record.job.id, structuredClone(record));
    },
    async note(id, index, progress) {
      records.get(id)?.progress.set(index, structuredClone(progress));
    },
    async drop(id) {
      records.delete(id);
    },
    async claim(id) {
      if (claimed.has(id)) return undefined;
      claimed.add(id);
      return () => void claimed.delete(id);
    },
  };
}
