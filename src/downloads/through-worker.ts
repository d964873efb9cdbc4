import type { LoggedCall } from '../inspect/log/call-log.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import type { Transfer } from '../queue/transfer.ts';
import type { DownloadPlan, OnLeftOut } from './read/open-download.ts';
import {
  DOWNLOAD_PATH,
  type DownloadCalls,
  type PageCalls,
  pageLock,
  PROTOCOL,
  type ToWorker,
  workerLock,
} from './service-worker/messages.ts';
import { connectPeer } from './service-worker/rpc.ts';
import { settingsOf, tokenCalls } from './service-worker/signing-for-worker.ts';

/** A browser stops a service worker that has had no event for 30 seconds. */
const KEEP_AWAKE_MS = 10_000;
/** The frame must outlast the browser's taking the response over as a download. */
const FRAME_LINGERS_MS = 60_000;

/** Streams a download to disk. The service worker reads and verifies it, with requests that this page signs. */
export function downloadThroughWorker(
  transfer: Transfer,
  client: NeoFSClient,
  plan: DownloadPlan,
  worker: ServiceWorker,
  logged: (call: LoggedCall) => void,
  leftOut: OnLeftOut,
): Promise<void> {
  const id = crypto.randomUUID();
  const { identity } = client;
  const { port1, port2 } = new MessageChannel();
  const post = (message: ToWorker, ports: MessagePort[] = []): void => worker.postMessage(message, ports);
  const frame = Object.assign(document.createElement('iframe'), { hidden: true, title: 'Download' });
  let signal: AbortSignal | undefined;
  let watching: Promise<void> | undefined;

  const calls: PageCalls = {
    ...tokenCalls(client, () => signal),
    sign(data, scheme) {
      // The worker holds its lock by the time of its first call.
      watching ??= navigator.locks.request(workerLock(id), () =>
        download.close(new Error('The browser stopped the download’s service worker. Try again.')),
      );
      return identity.signer.sign(data, scheme);
    },
    logged,
    opened({ name, size }) {
      transfer.name = name;
      transfer.size = size ?? transfer.size;
      // After a forced reload, Firefox sends a frame's first load past the service worker. So that one is empty.
      frame.srcdoc = '';
      frame.addEventListener(
        'load',
        () => frame.contentWindow?.location.replace(new URL(DOWNLOAD_PATH + id, worker.scriptURL)),
        { once: true },
      );
      document.body.append(frame);
    },
    progressed: transfer.progress,
    leftOut,
  };
  const download = connectPeer<DownloadCalls>(port1, calls);

  async function proceed(stepSignal?: AbortSignal): ReturnType<DownloadCalls['proceed']> {
    signal = stepSignal;
    const interrupt = (): void => download.tell('interrupt');
    stepSignal?.addEventListener('abort', interrupt);
    return download.call('proceed').finally(() => stepSignal?.removeEventListener('abort', interrupt));
  }

  // Letting go of the lock, as closing the tab does too, is what tells the worker to stop.
  return navigator.locks.request(pageLock(id), async () => {
    const timer = setInterval(() => post({ type: 'stay awake' }), KEEP_AWAKE_MS);
    try {
      post({ type: 'download', protocol: PROTOCOL, id, client: settingsOf(client), plan }, [port2]);
      if ((await transfer.attempt(proceed)) === 'saved') return transfer.progress(transfer.size ?? 0);
      transfer.cancel();
      throw new DOMException('Cancelled in the browser.', 'AbortError');
    } finally {
      clearInterval(timer);
      setTimeout(() => frame.remove(), FRAME_LINGERS_MS);
    }
  });
}
