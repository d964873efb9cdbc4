import type { Outcome } from '../../files/engine/engine.ts';
import type { PickedFile } from '../../files/picked-file.ts';
import type { Change } from '../../files/planning/plan.ts';
import { createStore } from '../../lib/store.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { Attribute } from '../../neofs/messages/attributes.ts';
import type { ObjectRequest, ZipRequest } from '../../transfers/download/download-work.ts';
import type { MediaSource, MediaStream } from '../../transfers/media-stream.ts';
import { toast } from '../../ui/toast.tsx';
import { BASE_PATH } from '../shell/location.ts';
import type * as Queue from './transfer-queue.ts';

export { filesFromDrop, filesFromInput } from '../../transfers/picked-files.ts';

export interface UploadRequest {
  client: NeoFSClient;
  containerId: string;
  /** Like `a/b/`, or empty. */
  folder: string;
  files: readonly PickedFile[];
  attributes?: readonly Attribute[];
  /** The last epoch that the files live. */
  expiryEpoch?: bigint;
  /** `ignore` is for a page whose visitor may write but not list. `replace` adds a version without asking. */
  clashes?: 'ask' | 'ignore' | 'replace';
}

export type ClientFor = (containerId: string) => NeoFSClient;

/** True once the code for transfers is wanted, and so the tray. */
export const transfersInUse = createStore(false);

async function start<T>(act: (queue: typeof Queue) => T): Promise<Awaited<T> | undefined> {
  const queue = await import('./transfer-queue.ts').catch(() =>
    toast('Nothing was started, because part of the page cannot be loaded. Reload it.', 'danger'),
  );
  if (!queue) return undefined;
  transfersInUse.set(true);
  return await act(queue);
}

// The tray shows the progress of these four, and any failure, so a caller need not wait for them.

export const uploadFiles = (request: UploadRequest): Promise<Outcome | undefined> =>
  start((queue) => queue.queueUploads(request));
/** `choose` gets the engine's list of changes, which loads with it. */
export const changeFiles = (
  clientFor: ClientFor,
  containerId: string,
  choose: (changes: typeof Queue.changes) => Change,
): Promise<Outcome | undefined> =>
  start((queue) => queue.queueChange(clientFor, containerId, choose(queue.changes)));
export const downloadObject = (request: ObjectRequest): void =>
  void start((queue) => queue.queueDownload(request));
export const downloadZip = (request: ZipRequest): void => void start((queue) => queue.queueZip(request));

export const serviceWorker = async (): Promise<ServiceWorker | undefined> =>
  (await import('../../transfers/service-worker/register.ts')).serviceWorkerAt(BASE_PATH);

/** A URL that an audio or video element can seek in. Undefined where no service worker runs. */
export async function streamUrl(source: MediaSource): Promise<MediaStream | undefined> {
  const [worker, { openMediaStream }] = await Promise.all([
    serviceWorker(),
    import('../../transfers/media-stream.ts'),
  ]);
  return worker && openMediaStream(worker, source);
}
