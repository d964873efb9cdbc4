import { FileEngine, type Outcome } from '../../src/files/engine/engine.ts';
import type { Step, StepProgress } from '../../src/files/jobs/job.ts';
import { type Journal, memoryJournal } from '../../src/files/jobs/journal.ts';
import { type Change, emptyPlan, type Plan, type Questions } from '../../src/files/planning/plan.ts';
import { TransferQueue } from '../../src/queue/queue.ts';
import type { Transfer } from '../../src/queue/transfer.ts';
import { reasonOf } from './report.ts';
import type { Run } from './run.ts';
import type { UnfinishedUploads } from './unfinished-uploads.ts';

/** Nobody is there to ask. No answer here loses a byte: a replaced file stays as a version. */
const ANSWERS: Questions = {
  clash: async () => ({ choice: 'replace', forAll: true }),
  reappearing: async () => 'keep',
  unseen: async () => {},
  review: async () => {},
};

export interface StepResult {
  step: Step;
  /** What it stored. */
  objectId?: string;
  /** Why it is not done. */
  failure?: string;
  /** What is in doubt. */
  note?: string;
}

export interface Applied {
  plan: Plan;
  /** Without the steps that a stop left undone. */
  results: StepResult[];
  /** Set if the run cannot go on, because it was interrupted or the nodes stay silent. */
  stop?: { error: unknown };
}

/** Runs one change on the page's engine. With no `uploads` it is only planned, and every step counts as done. */
export async function applyChange(
  { client, signal, progress }: Run,
  change: Change,
  uploads: UnfinishedUploads | undefined,
): Promise<Applied> {
  signal.throwIfAborted();
  const queue = new TransferQueue();
  const reached = new Map<number, StepProgress>();
  const before = { ...progress };
  let plan = emptyPlan();
  let stop: Applied['stop'];
  let onStopped = (): void => {};
  const transfers = (): readonly Transfer[] => queue.view.get().transfers;

  async function planned(...args: Parameters<Change['plan']>): Promise<Plan> {
    plan = await change.plan(...args);
    if (!uploads) return emptyPlan();
    for (const [index, step] of plan.steps.entries()) {
      const earlier = uploads.progressOf(step);
      if (earlier) plan.progress.set(index, earlier);
    }
    return plan;
  }

  const journal: Journal = {
    ...memoryJournal(),
    save: async () => {},
    async note(_, index, now) {
      reached.set(index, now);
      uploads?.note(plan.steps[index] as Step, now);
    },
  };

  /** Cancelling would remove the parts that the next run can use. A file that is already listed must be settled. */
  function halt(error: unknown): void {
    if (stop) return;
    stop = { error };
    queue.forAll((transfer) => {
      const parts = uploads?.byPath.get(transfer.name)?.parts;
      if (parts?.draft && !parts.rootId) transfer.pause();
      else if (!transfer.is('failed')) transfer.cancel();
    });
  }

  const onAbort = (): void => halt(signal.reason);
  const unsubscribe = queue.view.subscribe(() => {
    progress.bytes = transfers().reduce((sum, { movedBytes }) => sum + movedBytes, before.bytes);
    const stored = transfers().filter((each) => each.is('done') && each.work.action === 'upload');
    progress.files = before.files + plan.unchanged.length + stored.length;
    // Once its tries are used up a transfer pauses, and would wait for a person.
    const stuck = transfers().find((transfer) => transfer.is('paused'));
    if (stuck) halt(stuck.error);
    if (stop && transfers().every((transfer) => transfer.is('done', 'failed', 'cancelled', 'paused')))
      onStopped();
  });
  signal.addEventListener('abort', onAbort);
  try {
    const actor = { clientFor: () => client, scope: client.account, questions: ANSWERS };
    const outcome = await new Promise<Outcome | undefined>((resolve) => {
      onStopped = () => resolve(undefined);
      void new FileEngine({ queue, journal }).submit(actor, { ...change, plan: planned }).then(resolve);
    });
    if (outcome?.state === 'failed' && !outcome.plan) throw outcome.errors[0];
    if (!uploads) return { plan, stop, results: stop ? [] : plan.steps.map((step) => ({ step })) };
    queue.act(() => {});
    const byName = new Map(transfers().map((transfer) => [transfer.name, transfer]));
    const results = plan.steps.flatMap((step, index): StepResult[] => {
      const { done, stored } = reached.get(index) ?? {};
      const { error, note, state } = byName.get(step.path ?? '') ?? {};
      if (done) return [{ step, objectId: stored?.objectId, note }];
      return state === 'failed' || !stop ? [{ step, failure: reasonOf(error), note }] : [];
    });
    return { plan, results, stop };
  } finally {
    signal.removeEventListener('abort', onAbort);
    unsubscribe();
    Object.assign(progress, before);
  }
}
