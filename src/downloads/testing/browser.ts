const ORIGIN = 'https://explorer.test';

/** Web Locks, as far as downloads use them. */
function fakeLocks() {
  const tails = new Map<string, Promise<unknown>>();
  const held = new Map<string, () => void>();
  return {
    held,
    request(name: string, work: () => unknown) {
      const result = Promise.resolve(tails.get(name))
        .then(() => Promise.race([new Promise<void>((release) => held.set(name, release)), work()]))
        .finally(() => held.delete(name));
      tails.set(
        name,
        result.catch(() => {}),
      );
      return result;
    },
  };
}

/** A page and its service worker in one process. Install `globals`, and then import the worker's `main.ts`. */
export function fakeBrowser() {
  const locks = fakeLocks();
  const container = Object.assign(new EventTarget(), { controller: {} as object | null, startMessages() {} });
  const page = {
    postMessage: (data: unknown, ports: MessagePort[]) =>
      container.dispatchEvent(Object.assign(new Event('message'), { data, ports })),
  };
  const self = {
    registration: { scope: `${ORIGIN}/` },
    clients: {
      get: async () => page,
      async claim() {
        await Promise.resolve();
        container.controller = {};
        container.dispatchEvent(new Event('controllerchange'));
      },
    },
    onmessage: undefined as unknown as (event: object) => void,
    onfetch: undefined as unknown as (event: object) => void,
  };
  const workerPorts: MessagePort[] = [];
  const worker = {
    scriptURL: `${ORIGIN}/service-worker.js`,
    postMessage(data: object, ports: MessagePort[] = []) {
      workerPorts.push(...ports);
      self.onmessage({ data: structuredClone(data), ports, waitUntil() {} });
    },
  };

  const request = (url: string, destination: string, headers = {}) =>
    new Promise<Response>((respondWith) =>
      self.onfetch({ request: { url, destination, headers: new Headers(headers) }, respondWith }),
    );
  /** What hidden frames have asked for, and so what the browser would save. */
  const downloads: { url: string; response: Promise<Response> }[] = [];
  const navigate = (url: URL) => downloads.push({ url: url.href, response: request(url.href, 'iframe') });
  const document = {
    createElement: () =>
      Object.assign(new EventTarget(), { contentWindow: { location: { replace: navigate } }, remove() {} }),
    body: { append: (frame: EventTarget) => frame.dispatchEvent(new Event('load')) },
  };

  return {
    globals: { self, document, location: new URL(ORIGIN), navigator: { locks, serviceWorker: container } },
    worker: worker as unknown as ServiceWorker,
    request,
    downloads,
    /** As when the browser ends the worker: its ports fall silent, and its locks are released. */
    stopWorker() {
      for (const port of workerPorts.splice(0)) port.close();
      for (const [name, release] of locks.held) if (name.endsWith('/worker')) release();
    },
  };
}
