import {
  type DownloadHost,
  objectDownload,
  type ObjectRequest,
  zipDownload,
  type ZipRequest,
} from '../../downloads/download-work.ts';
import { FileEngine, type Outcome } from '../../files/engine/engine.ts';
import { LastChange } from '../../files/engine/last-change.ts';
import { browserJournal, clearBrowserJournal } from '../../files/jobs/browser-journal.ts';
import type { Change } from '../../files/planning/plan.ts';
import { uploadChange } from '../../files/planning/upload.ts';
import { createStore } from '../../lib/store.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { systemKey, withDefaults } from '../../neofs/messages/attributes.ts';
import { TransferQueue } from '../../queue/queue.ts';
import { saveFile } from '../../ui/save-file.ts';
import { hideToast } from '../../ui/toast.tsx';
import { wasCancelled } from '../../wallet/sessions/approvals.ts';
import { onSignOut } from '../account/account.ts';
import { refreshContents } from '../container/open-container.tsx';
import { getNetworkKey } from '../network/client.ts';
import { recordCall } from '../shell/traffic.ts';
import { questions } from './questions.ts';
import { type ClientFor, transfersInUse, type UploadRequest } from './requests.ts';
import { serviceWorker } from './service-worker.ts';

const REFRESH_MS = 1000;
/** Refreshing a long list must not slow the uploads into it, so it takes at most this share of their time. */
const REFRESH_SHARE = 0.05;

export const transferQueue = new TransferQueue(wasCancelled);

const stale = new Set<string>();

export const engine = new FileEngine({
  queue: transferQueue,
  journal: browserJournal,
  onChanged: (containerId) => stale.add(containerId),
});

export * as changes from '../../files/planning/changes.ts';

let refreshing = false;
let refreshAfter = 0;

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
engine.revision.subscribe(() => void refreshLists());

export const lastChange = new LastChange();

/** The change that ended last, for the toast. */
export const endedChange = createStore<{ change: Change; outcome: Outcome } | undefined>(undefined);

export const journalScope = (networkKey: string, { account }: NeoFSClient): string =>
  `${networkKey}/${account}`;

/** `containerId` is the container that the person has open. Work under a link's token is not journalled, since the token is not kept. */
export async function queueChange(
  clientFor: ClientFor,
  containerId: string,
  change: Change,
): Promise<Outcome> {
  const client = clientFor(containerId);
  const scope = client.options.bearer ? undefined : journalScope(await getNetworkKey(), client);
  transfersInUse.set(true);
  // Its Undo would no longer mean the change that it names.
  if (change.action === 'upload') hideToast();
  return lastChange.run(change, async (each) => {
    const outcome = await engine.submit({ clientFor, scope, questions }, each);
    endedChange.set({ change: each, outcome });
    return outcome;
  });
}

export async function queueUploads({
  client,
  attributes = [],
  expiryEpoch,
  clashes,
  action = 'upload',
  ...request
}: UploadRequest): Promise<Outcome | undefined> {
  if (request.files.length === 0) return undefined;
  const expiry = { key: systemKey(client.capabilities, 'EXPIRATION_EPOCH'), value: String(expiryEpoch) };
  const change = uploadChange({
    ...request,
    attributes: withDefaults(attributes, expiryEpoch === undefined ? [] : [expiry]),
    choice: clashes === 'replace' ? clashes : undefined,
  });
  return queueChange(() => client, request.containerId, { ...change, action });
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
  engine.forget();
  lastChange.forget();
  endedChange.set(undefined);
  void clearBrowserJournal();
});
