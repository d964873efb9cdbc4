import { hasBegun, type JobRecord } from '../jobs/job.ts';
import type { Change } from '../planning/plan.ts';
import { canUndo, undoChange } from '../planning/undo.ts';
import type { Outcome } from './engine.ts';

type Submit = (change: Change) => Promise<Outcome>;

/** The job of a change that has run to its end, and that can be taken back in one step. */
export const undoableJob = ({ state, record }: Outcome): JobRecord | undefined =>
  state === 'done' && record && hasBegun(record) && canUndo(record) && record.job.action !== 'upload'
    ? record
    : undefined;

/** Knows what Undo would take back: the change that was started last, of those that changed anything. */
export class LastChange {
  #last: Promise<{ record: JobRecord; submit: Submit } | undefined> = Promise.resolve(undefined);
  #isUndoing = false;

  /** Runs a change, and remembers it. */
  run(change: Change, submit: Submit): Promise<Outcome> {
    const earlier = this.#last;
    const running = submit(change);
    // An upload can take hours, which Undo must not wait for.
    if (change.action === 'upload') this.forget();
    else
      this.#last = running.then((outcome) => {
        const record = undoableJob(outcome);
        if (record) return { record, submit };
        return outcome.record && hasBegun(outcome.record) ? undefined : earlier;
      });
    return running;
  }

  /** Waits for a change that is still running. False if there is nothing to take back. */
  async undo(): Promise<boolean> {
    if (this.#isUndoing) return true;
    this.#isUndoing = true;
    const last = await this.#last;
    if (last) await this.run(undoChange(last.record), last.submit);
    this.#isUndoing = false;
    return last !== undefined;
  }

  forget(): void {
    this.#last = Promise.resolve(undefined);
  }
}
