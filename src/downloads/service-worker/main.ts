import {
  DOWNLOAD_PATH,
  MEDIA_PATH,
  type MediaAnswer,
  type MediaQuestion,
  pageLock,
  PROTOCOL,
  type ToWorker,
  workerLock,
} from './messages.ts';
import { packError } from './rpc.ts';
import { WorkerDownload } from './worker-download.ts';

/** As much of a service worker's globals as is used: their own types cannot be loaded beside the page's. */
interface Extendable {
  waitUntil(work: Promise<unknown>): void;
}
interface FetchEvent {
  request: Request;
  clientId: string;
  respondWith(response: Response | Promise<Response>): void;
}
interface Routable {
  addRoutes?(rules: object[]): Promise<void>;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; get(id: string): Promise<Pick<MessagePort, 'postMessage'> | undefined> };
  skipWaiting(): Promise<void>;
  oninstall(event: Extendable & Routable): void;
  onactivate(event: Extendable): void;
  onmessage(event: MessageEvent<ToWorker> & Extendable): void;
  onfetch(event: FetchEvent): void;
};

const downloads = new Map<string, WorkerDownload>();
const { scope } = self.registration;

/** Static routes let other requests, uploads included, reach the network without waking this worker. */
self.oninstall = (event) => {
  const ours = { urlPattern: `${scope}_stream/*` };
  const rules = [
    { condition: ours, source: 'fetch-event' },
    { condition: { not: ours }, source: 'network' },
  ];
  event.waitUntil(Promise.resolve(event.addRoutes?.(rules)).catch(() => {}));
  void self.skipWaiting();
};

self.onactivate = (event) => event.waitUntil(self.clients.claim());

self.onmessage = (event) => {
  const { data } = event;
  const [port] = event.ports;
  if (data.type === 'claim') event.waitUntil(self.clients.claim());
  if (data.type !== 'download' || !port) return;
  if (data.protocol !== PROTOCOL)
    return port.postMessage({
      id: 1,
      error: packError(new Error('A new release has arrived. Reload the page.')),
    });
  const { id, client, plan } = data;
  void navigator.locks.request(workerLock(id), async () => {
    const download = new WorkerDownload(port, client, plan);
    downloads.set(id, download);
    await navigator.locks.request(pageLock(id), () => download.stop());
    downloads.delete(id);
  });
};

async function media({ request, clientId }: FetchEvent, id: string): Promise<Response> {
  // Only an element that cannot run what it loads is served.
  const page = ['audio', 'video'].includes(request.destination) && (await self.clients.get(clientId));
  if (!page) return new Response(null, { status: 404 });
  const { port1, port2 } = new MessageChannel();
  page.postMessage({ type: 'media', id, range: request.headers.get('range') } satisfies MediaQuestion, [
    port2,
  ]);
  const { status, headers, body } = await new Promise<MediaAnswer>((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<MediaAnswer>) => resolve(data);
  });
  port1.close();
  const guards = {
    'content-security-policy': "sandbox; default-src 'none'",
    'x-content-type-options': 'nosniff',
  };
  return new Response(body, { status, headers: { ...headers, ...guards } });
}

self.onfetch = (event) => {
  const { url } = event.request;
  const after = (path: string): string | undefined =>
    url.startsWith(scope + path) ? url.slice(scope.length + path.length) : undefined;
  const downloadId = after(DOWNLOAD_PATH);
  const mediaId = after(MEDIA_PATH);
  if (downloadId)
    event.respondWith(downloads.get(downloadId)?.respond() ?? new Response(null, { status: 204 }));
  else if (mediaId) event.respondWith(media(event, mediaId));
};
