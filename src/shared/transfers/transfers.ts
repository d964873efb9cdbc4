import { createStore } from '../../lib/store.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { Attribute } from '../../neofs/messages/attributes.ts';
import type { ObjectRequest, ZipRequest } from '../../transfers/download/download-work.ts';
import type { MediaSource, MediaStream } from '../../transfers/media-stream.ts';
import type { PickedFile } from '../../transfers/picked-files.ts';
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
  /** `ignore` is for a page whose visitor may write but not list. */
  clashes?: 'ask' | 'ignore';
}

/** True once the code for transfers is wanted, and so the tray. */
export const transfersInUse = createStore(false);

function start(act: (queue: typeof Queue) => unknown): void {
  import('./transfer-queue.ts').then(
    (queue) => {
      transfersInUse.set(true);
      act(queue);
    },
    () =>
      toast('The transfer did not start, because part of the page cannot be loaded. Reload it.', 'danger'),
  );
}

/** These three only start the work. The tray shows its progress and any failure. */
export const uploadFiles = (request: UploadRequest): void => start((queue) => queue.queueUploads(request));
export const downloadObject = (request: ObjectRequest): void =>
  start((queue) => queue.queueDownload(request));
export const downloadZip = (request: ZipRequest): void => start((queue) => queue.queueZip(request));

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
