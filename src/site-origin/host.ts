import { SITE_PATH } from '../lib/site-messages.ts';

/* Runs in a frame on the site origin. It starts the service worker there, and passes its file requests to the app. */

/** Whoever frames this page decides what it shows, so it must never work on the origin that holds keys. */
async function isSiteOrigin(): Promise<boolean> {
  const { siteOrigin } = (await (await fetch('config.json')).json()) as { siteOrigin?: string };
  return (
    typeof siteOrigin === 'string' &&
    URL.canParse(siteOrigin) &&
    new URL(siteOrigin).origin === location.origin
  );
}

async function start(): Promise<void> {
  if (!(await isSiteOrigin()))
    throw new Error('config.json here does not name this origin as its siteOrigin.');
  const { installing, waiting } = await navigator.serviceWorker.register('site-worker.js', {
    scope: SITE_PATH,
  });
  const arriving = installing ?? waiting;
  while (arriving && !['activated', 'redundant'].includes(arriving.state))
    await new Promise((resolve) => arriving.addEventListener('statechange', resolve, { once: true }));
  navigator.serviceWorker.onmessage = ({ data, ports }) => parent.postMessage(data, '*', [...ports]);
  const query = new URLSearchParams(location.search);
  const path = (query.get('path') ?? '').split('/').map(encodeURIComponent).join('/');
  const src = `${SITE_PATH}${encodeURIComponent(query.get('frame') ?? '')}/${path}`;
  document.body.append(Object.assign(document.createElement('iframe'), { src, title: 'Stored page' }));
}

start().catch((error: Error) => {
  document.body.textContent = `Stored pages cannot be shown: they need a service worker on a second origin. ${error.message}`;
});
