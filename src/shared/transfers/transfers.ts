import type { ObjectRequest, ZipRequest } from '../../downloads/download-work.ts';
import type { MediaSource, MediaStream } from '../../downloads/media-stream.ts';
import type { Outcome } from '../../files/engine/engine.ts';
import type { Change } from '../../files/planning/plan.ts';
import { toast } from '../../ui/toast.tsx';
import { type ClientFor, transfersInUse, type UploadRequest } from './requests.ts';
import { serviceWorker } from './service-worker.ts';
import type * as Queue from './transfer-queue.ts';

export { filesFromDrop, filesFromInput } from './picked-files.ts';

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

/** A URL that an audio or video element can seek in. Undefined where no service worker runs. */
export async function streamUrl(source: MediaSource): Promise<MediaStream | undefined> {
  const [worker, { openMediaStream }] = await Promise.all([
    serviceWorker(),
    import('../../downloads/media-stream.ts'),
  ]);
  return worker && openMediaStream(worker, source);
}
