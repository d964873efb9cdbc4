import {
  type HostMessage,
  isSiteOrigin,
  SITE_ENTRY,
  SITE_HOST_PAGE,
  SITE_WORKER_SCRIPT,
  type WorkerMessage,
} from '../lib/site-messages.ts';

/* Runs in a frame on the site origin. It starts the service worker there, and passes its file requests to the app. */

/** A page that changes its address by script fires no event that its parent could hear. */
const ADDRESS_POLL_MS = 250;

const tellApp = (message: HostMessage, ports: readonly MessagePort[] = []): void =>
  parent.postMessage(message, '*', [...ports]);

function fail(cause: 'config' | 'worker', detail: string): void {
  document.body.textContent = `Stored pages cannot be shown. ${detail}`;
  tellApp({ type: 'site-failed', cause, detail });
}

/** Whoever frames this page decides what it shows, so it must never work on the origin that holds keys. */
async function isOnSiteOrigin(): Promise<boolean> {
  try {
    // The query tells the worker that this is not a site's own config.json.
    const response = await fetch(`config.json?${SITE_HOST_PAGE}`, { cache: 'no-cache' });
    return isSiteOrigin(location.origin, (await response.json()) as object);
  } catch {
    return false;
  }
}

async function startWorker(): Promise<string> {
  if (!('serviceWorker' in navigator)) throw new Error('This browser offers none here.');
  const { installing, waiting, scope } = await navigator.serviceWorker.register(SITE_WORKER_SCRIPT);
  const arriving = installing ?? waiting;
  while (arriving && !['activated', 'redundant'].includes(arriving.state))
    await new Promise((resolve) => arriving.addEventListener('statechange', resolve, { once: true }));
  return scope;
}

function relayQuestions(entry: string): void {
  // The browser stops an idle worker, which then forgets whose pages are whose and asks again.
  const clients = new Set<string>();
  navigator.serviceWorker.onmessage = ({ data, ports }: MessageEvent<WorkerMessage>) => {
    if (data.type === 'site-clients') return ports[0]?.postMessage([...clients]);
    for (const id of data.clients) clients.add(id);
    // A stand-in reads this, which shows too that entering works in this browser.
    document.body.dataset.entry = entry;
    tellApp(data, ports);
  };
}

function reportAddress(frame: HTMLIFrameElement, scope: string): void {
  let last: string | undefined;
  function look(): void {
    // An error page belongs to no origin, and has no document that can be read.
    const href = frame.contentDocument?.location.href;
    if (href === last || !href?.startsWith(scope)) return;
    last = href;
    tellApp({ type: 'site-address', address: href.slice(scope.length) });
  }
  frame.addEventListener('load', look);
  setInterval(look, ADDRESS_POLL_MS);
}

async function start(): Promise<void> {
  tellApp({ type: 'site-hello' });
  if (!(await isOnSiteOrigin()))
    return fail('config', 'The config.json here does not name this origin as its siteOrigin.');
  const scope = await startWorker();
  const query = new URLSearchParams(location.search);
  const entry = `${scope}${SITE_ENTRY}${query.get('frame')}/`;
  relayQuestions(entry);
  const src = entry + (query.get('address') ?? '');
  const frame = Object.assign(document.createElement('iframe'), { src, title: 'Stored page' });
  reportAddress(frame, scope);
  document.body.append(frame);
}

start().catch((error: Error) => fail('worker', error.message));
