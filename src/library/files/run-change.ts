import { FileEngine, type Outcome } from '../../files/engine/engine.ts';
import { storedPath } from '../../files/paths.ts';
import type { Change, Questions } from '../../files/planning/plan.ts';
import { KeptError, TakenError } from '../../files/steps/errors.ts';
import { InputError } from '../../lib/input.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { isUnpaid, UNPAID } from '../../neofs/containers/unpaid.ts';
import { type SearchProblem, searchProblemListeners } from '../../neofs/search/container-search.ts';
import { TransferQueue } from '../../queue/queue.ts';
import * as is from '../arguments.ts';
import { warn, withWarnings } from '../warnings.ts';
import { FileExistsError } from './paths.ts';

const NAMED_REFUSALS = 5;
const SILENT_NODES =
  'Some nodes did not answer. Files that only they hold were not seen, and a move left the old object in the trash.';

/** What to do where the path is taken. `replace` adds a version, and `keep both` numbers the new file's name. */
export type IfExists = 'fail' | 'replace' | 'keep both' | 'skip';

export const ifExists: is.Rule = (...args) =>
  is.optional(is.oneOf(['fail', 'replace', 'keep both', 'skip']))(...args);

/** Options of a change to files. */
export interface ChangeOptions extends Abortable {
  /** Called a few times a second with the bytes written so far. */
  onProgress?: (bytes: number) => void;
}

/** Checks the arguments of a change, and keeps what was warned of for its result. */
export function checkedChange<File>(
  call: string,
  args: [NeoFSClient, File, ChangeOptions | undefined],
  file: is.Rule,
): { given: File; settings?: ChangeOptions; cautions: string[] } {
  const options = is.optionsWith({ onProgress: is.optional(is.callback) });
  const [[, given, settings], cautions] = withWarnings(() => is.checkedCall(call, args, { file, options }));
  return { given, settings, cautions };
}

/** A change to files that is done. */
export interface ChangeResult {
  /** What is in doubt, in English: for example, that some nodes did not answer. */
  warnings: string[];
}

/** A program cannot be asked, so each answer keeps what is stored, and a change that would leave files out is not begun. */
function answersFor(call: string, chosen: IfExists | undefined, warnings: string[]): Questions {
  const choice = chosen ?? 'fail';
  return {
    async clash({ existing, cannotReplace }) {
      const taken = `${call}: “${storedPath(existing.path)}” exists already.`;
      if (choice === 'fail') throw new FileExistsError(`${taken} Set ifExists to say what to do.`);
      if (choice === 'replace' && cannotReplace) throw new FileExistsError(`${taken} ${cannotReplace}`);
      return { choice, forAll: true };
    },
    async reappearing([file]) {
      const path = storedPath(file?.path ?? '');
      warnings.push(warn('reappears', `${call}: when “${path}” expires, an older version takes its place.`));
      return 'keep';
    },
    async unseen() {
      // Where the caller has not said what a taken name means, a move goes ahead, and any hidden file stays as a version.
      if (chosen && chosen !== 'replace')
        throw new InputError(
          `${call}: nothing was changed. Some nodes cannot be reached just now, so the path may be taken.`,
        );
    },
    async review({ plan: { refusals } }) {
      if (refusals.length === 0) return;
      const reasons = refusals.slice(0, NAMED_REFUSALS).map(({ name, reason }) => `“${name}”: ${reason}`);
      if (refusals.length > NAMED_REFUSALS) reasons.push(`And ${refusals.length - NAMED_REFUSALS} more.`);
      throw new InputError(`${call}: nothing was changed. ${reasons.join(' ')}`);
    },
  };
}

/** Puts the cause and the remedy into an unpaid container's error, which keeps its class and fields. Others pass unchanged. */
export function explainUnpaid(call: string, error: unknown): unknown {
  if (isUnpaid(error))
    error.message = `${call}: ${UNPAID.title}. ${UNPAID.meaning} ${UNPAID.advice} (${error.nodeMessage})`;
  return error;
}

function explained(call: string, { subject }: Change, cause: unknown): unknown {
  if (cause instanceof TakenError)
    return new FileExistsError(
      `${call}: another program stored a file at the new path of “${subject}” meanwhile, and it was not replaced.`,
      { cause },
    );
  if (cause instanceof KeptError) return new KeptError(`${call}: “${subject}”: ${cause.message}`, { cause });
  return explainUnpaid(call, cause);
}

/** Runs one change on the page's engine, to its end. What a failed or aborted write had stored is removed again. */
export async function runChange(
  call: string,
  client: NeoFSClient,
  change: Change,
  choice: IfExists | undefined,
  { signal, onProgress }: ChangeOptions = {},
): Promise<Outcome & ChangeResult> {
  signal?.throwIfAborted();
  const queue = new TransferQueue();
  const cancel = (): void => queue.forAll((transfer) => transfer.cancel());
  let failure: unknown;
  let reported = 0;
  const unsubscribe = queue.view.subscribe(() => {
    const { transfers } = queue.view.get();
    const bytes = transfers.reduce((sum, { movedBytes }) => sum + movedBytes, 0);
    if (bytes > reported) {
      reported = bytes;
      // A callback that throws must not stop the queue.
      queueMicrotask(() => onProgress?.(bytes));
    }
    // Once its tries are used up a transfer pauses, and would wait for a person.
    const stuck = transfers.find((transfer) => transfer.is('paused'));
    if (!stuck) return;
    failure ??= stuck.error;
    cancel();
  });
  const warnings: string[] = [];
  const silence = new Set<string>();
  // The engine's calls carry options of their own, but its clients share this one's identity.
  const onSearchProblem = ({ client: asker, incomplete }: SearchProblem): unknown =>
    incomplete && asker.identity === client.identity && silence.add(SILENT_NODES);
  searchProblemListeners.add(onSearchProblem);
  signal?.addEventListener('abort', cancel);
  try {
    const actor = { clientFor: () => client, questions: answersFor(call, choice, warnings) };
    const outcome = await new FileEngine({ queue }).submit(actor, change);
    if (outcome.state === 'done') {
      queue.act(() => {});
      return {
        ...outcome,
        warnings: [...warnings, ...(outcome.plan?.cautions ?? []), ...silence, ...outcome.notes.values()],
      };
    }
    cancel();
    await idle(queue);
    throw explained(call, change, failure ?? outcome.errors[0] ?? signal?.reason);
  } finally {
    signal?.removeEventListener('abort', cancel);
    searchProblemListeners.delete(onSearchProblem);
    unsubscribe();
  }
}

function idle(queue: TransferQueue): Promise<void> {
  return new Promise((resolve) => {
    if (!queue.busy) resolve();
    queue.view.subscribe(() => !queue.busy && resolve());
  });
}
