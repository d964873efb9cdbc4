import type { LoggedCall } from '../../inspect/log/call-log.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import type { Transfer, Work } from '../../queue/transfer.ts';
import { entryNames } from '../zip/entry-names.ts';
import type { ZipFile } from '../zip/zip-file.ts';
import type { DownloadPlan } from './open-download.ts';
import { downloadThroughWorker } from './through-worker.ts';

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
  /** Called again when the listing has to be retried. */
  entries: (signal?: AbortSignal) => AsyncIterable<ZipFile> | Iterable<ZipFile>;
  /** With this, a file that has been deleted is reported and left out, and does not stop the zip. */
  onDeleted?: (objectId: string) => void;
}

async function download(
  host: DownloadHost,
  transfer: Transfer,
  client: NeoFSClient,
  plan: DownloadPlan,
  onDeleted: (objectId: string) => void = () => {},
): Promise<void> {
  const worker = await host.serviceWorker();
  if (worker) return downloadThroughWorker(transfer, client, plan, worker, host.recordCall, onDeleted);
  return (await import('./in-memory.ts')).downloadInMemory(transfer, client, plan, host.save, onDeleted);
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
    const files = await transfer.attempt(async (signal) => {
      const listed: ZipFile[] = [];
      for await (const file of entries(signal)) {
        signal?.throwIfAborted();
        listed.push(file);
      }
      return listed;
    });
    if (files.length === 0) throw new InputError('There are no files to put in the zip.');
    const names = entryNames(files);
    const members = files.flatMap(({ objectId, size, modified }, index) => {
      const name = names[index];
      return name ? [{ name, objectId, size: Number(size), modified }] : [];
    });
    transfer.activity = undefined;
    transfer.size = files.reduce((total, { size }) => total + Number(size), 0);
    await download(
      host,
      transfer,
      client,
      { containerId, name: zipName, members, skipDeleted: Boolean(onDeleted) },
      onDeleted,
    );
  }
  return { action: 'download', lane: 'downloads', name: zipName, run };
}
