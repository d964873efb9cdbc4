import { FileEngine } from '../../../files/engine/engine.ts';
import { type PickedFile, sizesOf } from '../../../files/picked-file.ts';
import type { Questions } from '../../../files/planning/plan.ts';
import { uploadChange } from '../../../files/planning/upload.ts';
import { createStore } from '../../../lib/store.ts';
import { freePaths, newVisitCode, visitFolder } from '../../../links/visits.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import type { TransferQueue } from '../../../queue/queue.ts';
import type { Transfer } from '../../../queue/transfer.ts';

/** A file of the visit, under the name that it is stored by. */
export interface Arrived {
  path: string;
  size: number;
}

export interface SentFile extends Arrived {
  /** Its own, or until then the one that prepares its whole pick. Unset for a file that is too large. */
  transfer?: Transfer;
}

export function stateOf({ transfer }: SentFile): 'sending' | 'arrived' | 'failed' | 'cancelled' {
  if (!transfer || transfer.is('failed', 'paused')) return 'failed';
  if (transfer.is('cancelling', 'cancelled')) return 'cancelled';
  return transfer.is('done') && transfer.work.lane !== 'planning' ? 'arrived' : 'sending';
}

const unasked = (): Promise<never> => Promise.reject(new Error('An upload that sees nothing asks nothing.'));
const NO_QUESTIONS: Questions = { clash: unasked, reappearing: unasked, review: unasked, unseen: unasked };

export interface Destination {
  client: NeoFSClient;
  containerId: string;
  /** The visit gets a folder of its own in this one. Unset, files go straight to the container's top. */
  folder?: string;
  maxBytes?: bigint;
}

/** One visit to an upload link: every file that the guest has picked, and how far each has come. */
export class Visit {
  /** In the order of picking. A new array follows each change of a transfer. */
  readonly files = createStore<readonly SentFile[]>([]);
  readonly #engine;
  readonly #code = newVisitCode();
  #began?: Date;
  /** The files that wait for a transfer of their own, by tree path. */
  readonly #preparing = new Map<string, SentFile>();

  /** `earlier` arrived before the page was loaded again, in a visit of their own. */
  constructor(
    readonly queue: TransferQueue,
    readonly earlier: readonly Arrived[] = [],
  ) {
    this.#engine = new FileEngine({ queue });
    queue.view.subscribe(() => this.#follow());
  }

  async send(to: Destination, picked: readonly PickedFile[], sender: string): Promise<void> {
    const sizes = await sizesOf(picked);
    this.#began ??= new Date();
    const folder = to.folder === undefined ? '' : to.folder + visitFolder(sender, this.#began, this.#code);
    const before = this.files.get().filter(({ transfer }) => transfer);
    const taken = [...before, ...(folder ? [] : this.earlier)].map(({ path }) => path);
    const paths = freePaths(picked, taken);
    const added = picked.map(({ file }, index): { file: File; sent: SentFile } => ({
      file,
      sent: { path: paths[index] ?? '', size: sizes[index] ?? 0 },
    }));
    const fitting = added.filter(({ sent }) => sent.size <= (to.maxBytes ?? Infinity));
    if (fitting.length > 0) {
      const files = fitting.map(({ file, sent }) => ({ file, relativePath: sent.path }));
      const change = uploadChange({ containerId: to.containerId, folder, files, blind: true });
      void this.#engine.submit({ clientFor: () => to.client, questions: NO_QUESTIONS }, change);
      const [planning] = this.queue.view.get().transfers;
      for (const { sent } of fitting) {
        sent.transfer = planning;
        this.#preparing.set(folder + sent.path, sent);
      }
    }
    this.files.update((files) => [...files, ...added.map(({ sent }) => sent)]);
  }

  /** Each goes to the path that it had, so a try that did get through makes no second file. */
  retry(files: readonly SentFile[]): void {
    this.queue.act(() => files.forEach(({ transfer }) => transfer?.resume()));
  }

  cancel({ transfer }: SentFile): void {
    this.queue.act(() => transfer?.cancel());
  }

  #follow(): void {
    for (const transfer of this.#preparing.size > 0 ? this.queue.view.get().transfers : []) {
      const sent = transfer.work.lane !== 'planning' && this.#preparing.get(transfer.name);
      if (sent && this.#preparing.delete(transfer.name)) sent.transfer = transfer;
    }
    this.files.update((files) => [...files]);
  }
}
