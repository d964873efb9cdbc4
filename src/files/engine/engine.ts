import { InputError } from '../../lib/input.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import { createStore } from '../../lib/store.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { sleep, withBackOff } from '../../neofs/client/retry.ts';
import type { TransferQueue } from '../../queue/queue.ts';
import type { Transfer } from '../../queue/transfer.ts';
import { hasBegun, type Job, JOB_VERSION, type JobRecord, pendingSteps } from '../jobs/job.ts';
import { type Journal, memoryJournal } from '../jobs/journal.ts';
import { type Change, needsReview, type Plan, type Questions } from '../planning/plan.ts';
import type { Clock } from '../steps/context.ts';
import { keepFolder } from '../steps/keep-folder.ts';
import { containerOpener, type OpenContainer } from '../steps/opened-container.ts';
import type { ChosenFile } from '../steps/upload.ts';
import { adoptInterrupted } from './adopt.ts';
import { recoverInterrupted } from './recover.ts';
import { scheduleJob } from './schedule.ts';

/** Who makes a change. */
export interface Actor {
  clientFor(containerId: string): NeoFSClient;
  /** Names the network and the account. Without one nothing is journalled, as for a guest whose token is not kept. */
  scope?: string;
  questions: Questions;
}

export interface Outcome {
  /** `stopped`: it was cancelled, or some steps are left for later. */
  state: 'done' | 'stopped' | 'failed';
  /** Unset if it ended while it was being planned. */
  plan?: Plan;
  record?: JobRecord;
  errors: unknown[];
  /** By the step's index: what is in doubt about a step that is done, or what a failed one left behind. */
  notes: Map<number, string>;
}

export interface EngineOptions {
  queue: TransferQueue;
  journal?: Journal;
  clock?: Clock;
  /** Called after each step that may have changed a container's contents. */
  onChanged?: (containerId: string) => void;
}

interface Claim {
  id: string;
  journal: Journal;
  /** Aborted when the person signs out. */
  session: AbortSignal;
  release(): void;
}

interface Prepared {
  claim: Claim;
  plan: Plan;
  record: JobRecord;
}

function outcomeOf(plan: Plan, record: JobRecord, transfers: ReadonlyMap<number, Transfer>): Outcome {
  const failed = [...transfers.values()].filter((each) => each.is('failed'));
  return {
    state: failed.length > 0 ? 'failed' : pendingSteps(record).length === 0 ? 'done' : 'stopped',
    plan,
    record,
    errors: failed.map(({ error }) => error),
    notes: new Map([...transfers].flatMap(([index, { note }]) => (note ? [[index, note]] : []))),
  };
}

/** Every change to files goes through here: it is planned, put in the journal, and run on the queue step by step. */
export class FileEngine {
  /** Goes up whenever a job has become unfinished, or is no longer. */
  readonly revision = createStore(0);
  readonly #journal: Journal;
  readonly #clock: Clock;
  /** The files of uploads that were stopped in this tab, so that they need not be chosen again. */
  readonly #files = new Map<string, ReadonlyMap<number, ChosenFile>>();
  /** Aborted by `forget`, after which the jobs that are still winding down write nothing. */
  #session = new AbortController();
  /** Work on jobs that nobody is waiting for. A job that the person takes up meanwhile waits for it. */
  #background: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: EngineOptions) {
    this.#journal = options.journal ?? memoryJournal();
    this.#clock = options.clock ?? { now: () => Date.now(), sleep };
  }

  /** The jobs of this account that were stopped or interrupted, and that no tab is working on. */
  async unfinished(scope: string): Promise<JobRecord[]> {
    return (await this.#journal.idle()).filter(
      (record) => record.job.scope === scope && pendingSteps(record).length > 0,
    );
  }

  /** Deals with the roots and empty folders that this account's interrupted jobs left. It asks no person or wallet. */
  recover(scope: string, client: NeoFSClient): Promise<void> {
    const recovering = this.#background.then(() => this.#recover(scope, client));
    this.#background = recovering.catch(() => {});
    return recovering;
  }

  async #recover(scope: string, client: NeoFSClient): Promise<void> {
    const open = containerOpener(() => client.unprompting());
    for (const record of await this.#journal.idle()) {
      const { job, progress } = record;
      const isDone = pendingSteps(record).length === 0;
      const hasWork = isDone || [...progress.values()].some(({ parts }) => parts?.rootId);
      const release = job.scope === scope && hasWork && (await this.#journal.claim(job.id));
      if (!release) continue;
      try {
        if (isDone) await this.#finish(job, this.#journal, open, this.#session.signal);
        else await recoverInterrupted(this.#journal, job.id, open, this.#clock, this.options.onChanged);
      } finally {
        release();
      }
      this.revision.update((count) => count + 1);
    }
  }

  /** Ends a job whose steps are all done, by keeping the folders that it has emptied. */
  async #finish(job: Job, journal: Journal, open: OpenContainer, session: AbortSignal): Promise<void> {
    const attempt = withBackOff(session);
    const host = { attempt, clock: this.#clock, open: (id: string) => attempt((signal) => open(id, signal)) };
    await forEachParallel(job.keepFolders ?? [], async (step) => {
      // No file is lost if this fails, as it does for someone who may delete but not write.
      if (await keepFolder(step, host).catch(() => false)) this.options.onChanged?.(step.containerId);
    });
    await journal.drop(job.id);
  }

  filesOf(jobId: string): ReadonlyMap<number, ChosenFile> | undefined {
    return this.#files.get(jobId);
  }

  forget(): void {
    this.#session.abort();
    this.#session = new AbortController();
    this.#files.clear();
    this.options.queue.forget();
  }

  /** Resolves once nothing of the change is waiting or running. Failures also stay in the queue, to be retried. */
  submit(actor: Actor, change: Change): Promise<Outcome> {
    const label = `${change.action.replace(/^./, (first) => first.toUpperCase())} “${change.subject}”`;
    const action = { id: crypto.randomUUID(), label };
    const open = containerOpener((containerId) => actor.clientFor(containerId).with({ action, bulk: true }));
    return new Promise((resolve) => {
      this.options.queue.add([
        {
          action: change.action,
          lane: 'planning',
          name: change.subject,
          run: async (transfer) =>
            this.#run(actor, open, await this.#prepare(actor, change, open, transfer), resolve),
          changed(transfer) {
            if (transfer.is('failed'))
              resolve({ state: 'failed', errors: [transfer.error], notes: new Map() });
            if (transfer.is('cancelled')) resolve({ state: 'stopped', errors: [], notes: new Map() });
          },
        },
      ]);
    });
  }

  /** Claims a job's ID for this tab, so that no other offers to finish it. */
  async #claim({ scope }: Actor, { takesOver }: Change): Promise<Claim> {
    const session = this.#session.signal;
    const journal = scope === undefined ? memoryJournal() : this.#journal;
    const id = takesOver?.job.id ?? crypto.randomUUID();
    if (takesOver) await this.#background;
    const unclaim = await journal.claim(id);
    if (!unclaim) throw new InputError('Another tab is working on this already.');
    this.revision.update((count) => count + 1);
    return {
      id,
      journal,
      session,
      release: () => {
        unclaim();
        this.revision.update((count) => count + 1);
      },
    };
  }

  /** Plans a change and puts it in the journal. */
  async #prepare(actor: Actor, change: Change, open: OpenContainer, transfer: Transfer): Promise<Prepared> {
    const { scope } = actor;
    const { action, subject, takesOver } = change;
    const claim = await this.#claim(actor, change);
    const { id, journal } = claim;
    try {
      const plan = await this.#plan(actor, change, open, transfer, await this.#latest(journal, takesOver));
      if (scope !== undefined && action === 'upload' && !takesOver)
        await adoptInterrupted(journal, scope, plan);
      const { steps, keepFolders, progress } = plan;
      const createdAt = this.#clock.now();
      const record = {
        job: { version: JOB_VERSION, id, scope: scope ?? '', action, subject, steps, keepFolders, createdAt },
        progress,
      };
      // Waits out a pause, and fails if the change was cancelled meanwhile.
      await transfer.attempt(() => journal.save(record));
      return { claim, plan, record };
    } catch (error) {
      claim.release();
      throw error;
    }
  }

  #run(
    actor: Actor,
    open: OpenContainer,
    { claim, plan, record }: Prepared,
    report: (outcome: Outcome) => void,
  ): void {
    const { id, journal, session } = claim;
    scheduleJob(record, {
      queue: this.options.queue,
      clock: this.#clock,
      open,
      concurrencyFor: (containerId) => actor.clientFor(containerId).connection.limiter.concurrency,
      files: plan.files,
      async note(index, progress) {
        if (!session.aborted) await journal.note(id, index, progress);
      },
      changed: (containerId) => this.options.onChanged?.(containerId),
      resumed() {
        if (!hasBegun(record) && !session.aborted) void journal.save(record);
      },
      idle: (transfers) => {
        const outcome = outcomeOf(plan, record, transfers);
        if (outcome.state === 'failed') {
          // A change that was refused outright leaves nothing to offer after a reload. A retry journals it again.
          if (!hasBegun(record)) void journal.drop(id);
          return report(outcome);
        }
        const keep = outcome.state === 'stopped' && hasBegun(record) && !session.aborted;
        if (keep) this.#files.set(id, plan.files);
        else this.#files.delete(id);
        if (outcome.state === 'done' && plan.keepFolders?.length) {
          const finishing = this.#finish(record.job, journal, open, session).finally(() => claim.release());
          this.#background = Promise.allSettled([this.#background, finishing]);
          return report(outcome);
        }
        void (keep ? journal.save(record) : journal.drop(id)).then(() => {
          claim.release();
          report(outcome);
        });
      },
    });
  }

  /** Another tab may have worked on a job since this one read it. A job that is done is no longer in the journal. */
  async #latest(journal: Journal, seen: JobRecord | undefined): Promise<JobRecord | undefined> {
    if (!seen || pendingSteps(seen).length === 0) return seen;
    const stored = await journal.read(seen.job.id);
    if (stored?.job.createdAt !== seen.job.createdAt)
      throw new InputError('This has been dealt with already.');
    return stored;
  }

  async #plan(
    { questions }: Actor,
    change: Change,
    open: OpenContainer,
    transfer: Transfer,
    earlier: JobRecord | undefined,
  ): Promise<Plan> {
    const { attempt } = transfer;
    const cancel = (): void => transfer.cancel();
    function waitFor<T>(ask: (asking: { signal?: AbortSignal; cancel(): void }) => Promise<T>): Promise<T> {
      transfer.activity = 'Waiting for your answer';
      return attempt((signal) => ask({ signal, cancel })).finally(() => (transfer.activity = 'Checking'));
    }
    transfer.activity = 'Checking';
    const plan = await change.plan({
      attempt,
      earlier,
      open: (containerId) => attempt((signal) => open(containerId, signal)),
      report: (activity) => (transfer.activity = activity),
      askAboutClash: (clash) => waitFor((asking) => questions.clash(clash, asking)),
      askAboutUnseen: (containerId) => waitFor((asking) => questions.unseen({ change, containerId }, asking)),
      askAboutReappearing: (versions) => waitFor((asking) => questions.reappearing(versions, asking)),
    });
    plan.cautions.push(...((await questions.cautionsFor?.(plan)) ?? []));
    if (needsReview(plan)) await waitFor((asking) => questions.review({ change, plan }, asking));
    return plan;
  }
}
