import type { LoggedCall } from '../inspect/log/call-log.ts';
import { InputError } from '../lib/input.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import type { ObjectAddress } from '../neofs/messages/ids.ts';
import { mayLackObjects } from '../neofs/search/container-search.ts';
import type { Transfer, Work } from '../queue/transfer.ts';
import type { DownloadPlan, OnLeftOut } from './read/open-download.ts';
import { downloadThroughWorker } from './through-worker.ts';
import { entryNames } from './zip/entry-names.ts';
import type { ZipFile } from './zip/zip-file.ts';

/** What downloads need from the page. */
export interface DownloadHost {
  /** Undefined where the browser runs none. */
  serviceWorker(): Promise<ServiceWorker | undefined>;
  save: (name: string, content: Blob) => void;
  recordCall: (call: LoggedCall) => void;
}

export interface ObjectRequest extends ObjectAddress {
  client: NeoFSClient;
  /** The object's own by default. */
  name?: string;
}

export interface ZipRequest {
  client: NeoFSClient;
  containerId: string;
  name: string;
  /** Called again when the listing has to be retried. It calls `onIncomplete` if some nodes did not answer. */
  entries: (
    signal: AbortSignal | undefined,
    onIncomplete: () => void,
  ) => AsyncIterable<ZipFile> | Iterable<ZipFile>;
  /** With this, a file that has been deleted is reported and left out, and does not stop the zip. */
  onDeleted?: (objectId: string) => void;
}

async function download(
  host: DownloadHost,
  transfer: Transfer,
  client: NeoFSClient,
  plan: DownloadPlan,
  onLeftOut: OnLeftOut = () => {},
): Promise<void> {
  const worker = await host.serviceWorker();
  if (worker) return downloadThroughWorker(transfer, client, plan, worker, host.recordCall, onLeftOut);
  return (await import('./in-memory.ts')).downloadInMemory(transfer, client, plan, host.save, onLeftOut);
}

export const objectDownload = (
  host: DownloadHost,
  { client, containerId, objectId, name }: ObjectRequest,
): Work => ({
  action: 'download',
  lane: 'downloads',
  name: name || objectId,
  run: (transfer) => download(host, transfer, client, { containerId, objectId, name }),
});

export function zipDownload(
  host: DownloadHost,
  { client, containerId, name, entries, onDeleted }: ZipRequest,
): Work {
  const zipName = /\.zip$/i.test(name) ? name : `${name}.zip`;
  async function run(transfer: Transfer): Promise<void> {
    transfer.activity = 'Listing the files';
    let incomplete = false;
    const files = await transfer.attempt(async (signal) => {
      const listed: ZipFile[] = [];
      incomplete = false;
      for await (const file of entries(signal, () => (incomplete = true))) {
        signal?.throwIfAborted();
        listed.push(file);
      }
      return listed;
    });
    const mayLack = await transfer.attempt((signal) =>
      mayLackObjects(client, containerId, incomplete, { signal }),
    );
    if (files.length === 0)
      throw new InputError(
        mayLack ? 'These files cannot be reached just now.' : 'There are no files to put in the zip.',
      );
    const names = entryNames(files);
    const members = files.flatMap(({ objectId, size, modified }, index) => {
      const name = names[index];
      return name ? [{ name, objectId, size: Number(size), modified }] : [];
    });
    transfer.activity = undefined;
    transfer.size = files.reduce((total, { size }) => total + Number(size), 0);
    const savedName = mayLack ? zipName.replace(/\.zip$/i, ' (may be incomplete).zip') : zipName;
    const plan = { containerId, name: savedName, members, skipDeleted: Boolean(onDeleted) };
    let lacking = 0;
    await download(host, transfer, client, plan, (objectId, wasDeleted) =>
      wasDeleted ? onDeleted?.(objectId) : lacking++,
    );
    if (lacking > 0)
      throw new InputError(
        `The zip was saved without ${lacking} of its ${members.length} files, which cannot be reached just now, or were removed.`,
      );
    if (mayLack) transfer.note = 'Some nodes did not answer, so the zip may lack files.';
  }
  return { action: 'download', lane: 'downloads', name: zipName, run };
}
