import { createStore } from '../../lib/store.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { systemKey, withDefaults } from '../../neofs/messages/attributes.ts';
import {
  type DownloadHost,
  objectDownload,
  type ObjectRequest,
  zipDownload,
  type ZipRequest,
} from '../../transfers/download/download-work.ts';
import { FileUpload } from '../../transfers/file-upload.ts';
import { journal, type JournalEntry, journalScope } from '../../transfers/journal.ts';
import { TransferQueue } from '../../queue/queue.ts';
import { type Clash, type ClashAnswer, planUploads } from '../../transfers/upload-batch.ts';
import { saveFile } from '../../ui/save-file.ts';
import { wasCancelled } from '../../wallet/sessions/approvals.ts';
import { onSignOut } from '../account/account.ts';
import { refreshContents } from '../container/open-container.tsx';
import { getNetworkKey } from '../network/client.ts';
import { recordCall } from '../network/traffic.ts';
import { serviceWorker, transfersInUse, type UploadRequest } from './transfers.ts';

const REFRESH_MS = 1000;
/** Refreshing a long list must not slow the uploads into it, so it takes at most this share of their time. */
const REFRESH_SHARE = 0.05;

export const transferQueue = new TransferQueue(wasCancelled);

export interface ClashQuestion extends Clash {
  answer(answer: ClashAnswer): void;
  /** Drops the whole batch. */
  cancel(): void;
}

export const clashQuestions = createStore<readonly ClashQuestion[]>([]);

function ask(clash: Clash, cancel: () => void, signal?: AbortSignal): Promise<ClashAnswer> {
  let question: ClashQuestion;
  return new Promise<ClashAnswer>((answer, reject) => {
    question = { ...clash, answer, cancel };
    signal?.addEventListener('abort', () => reject(signal.reason));
    clashQuestions.update((all) => [...all, question]);
  }).finally(() => clashQuestions.update((all) => all.filter((each) => each !== question)));
}

const stale = new Set<string>();
let [refreshing, refreshAfter] = [false, 0];

async function refreshLists(): Promise<void> {
  if (refreshing || stale.size === 0 || (transferQueue.moving && Date.now() < refreshAfter)) return;
  refreshing = true;
  const began = Date.now();
  const containerIds = [...stale];
  stale.clear();
  await Promise.all(containerIds.map(refreshContents));
  refreshAfter = Date.now() + Math.max(REFRESH_MS, (Date.now() - began) / REFRESH_SHARE);
  refreshing = false;
  void refreshLists();
}

transferQueue.view.subscribe(() => void refreshLists());

export async function queueUploads({
  attributes = [],
  expiryEpoch,
  clashes,
  ...request
}: UploadRequest): Promise<void> {
  const { client, containerId, files } = request;
  if (files.length === 0) return;
  const expiry = { key: systemKey(client.capabilities, 'EXPIRATION_EPOCH'), value: String(expiryEpoch) };
  const work = planUploads(
    {
      ...request,
      scope: journalScope(await getNetworkKey(), client),
      attributes: withDefaults(attributes, expiryEpoch === undefined ? [] : [expiry]),
      onChanged: () => stale.add(containerId),
      ask: clashes === 'ignore' ? undefined : (clash, signal) => ask(clash, () => planning?.cancel(), signal),
    },
    (uploads) => transferQueue.add(uploads),
  );
  const [planning] = transferQueue.add([work]);
}

/** Goes on with an interrupted upload. Each stored part is compared with the file before it is kept. */
export function queueResume(client: NeoFSClient, entry: JournalEntry, file: File): void {
  const { containerId, scope, attributes, path } = entry;
  const to = { client, containerId, scope, attributes, onChanged: () => stale.add(containerId) };
  transfersInUse.set(true);
  transferQueue.add([new FileUpload(to, file, path)]);
}

const host: DownloadHost = { serviceWorker, save: saveFile, recordCall };

export const queueDownload = (request: ObjectRequest): void =>
  void transferQueue.add([objectDownload(host, request)]);
export const queueZip = (request: ZipRequest): void => void transferQueue.add([zipDownload(host, request)]);

addEventListener('beforeunload', (event) => transferQueue.busy && event.preventDefault());

// A transfer that the person paused has no error, and stays paused.
addEventListener('online', () =>
  transferQueue.forAll(
    (transfer) => transfer.is('retrying', 'paused') && transfer.error && transfer.resume(),
  ),
);

onSignOut(() => {
  transferQueue.forget();
  journal.set([]);
});
