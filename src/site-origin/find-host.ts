import { SITE_ENTRY, SITE_HOST_PAGE, type WorkerMessage } from '../lib/site-messages.ts';
import { type FetchEvent, type WindowClient, worker } from './worker-scope.ts';

/*
 * A site lies at the root of its origin, so a URL does not say which site it belongs to. Where sites share an origin,
 * each host page has a random frame name that other sites cannot learn, and a request must be traced to that name.
 */

/** A host in a frozen tab never answers. */
const RECALL_MS = 2000;

interface Host {
  client: WindowClient;
  frame: string | null;
  /** This origin serves one site only. */
  alone: boolean;
}

const frameOfClient = new Map<string, string | null>();

export function ask<Answer>({ client }: Host, message: WorkerMessage): Promise<Answer> {
  const { port1, port2 } = new MessageChannel();
  client.postMessage(message, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data)));
}

export async function openHosts(): Promise<Host[]> {
  const clients = await worker.clients.matchAll({ includeUncontrolled: true });
  return clients
    .filter(({ url }) => url.startsWith(worker.registration.scope + SITE_HOST_PAGE))
    .map((client) => {
      const query = new URL(client.url).searchParams;
      return { client, frame: query.get('frame'), alone: query.has('alone') };
    });
}

/** Asks the hosts for their pages. The ID is not sent to them, so that no site can claim another's page. */
async function recall(hosts: readonly Host[], clientId: string): Promise<Host | undefined> {
  const claims = hosts.map(async (host) => {
    if ((await ask<string[]>(host, { type: 'site-clients' })).includes(clientId)) return host;
    throw new Error('The page is not this host’s.');
  });
  return Promise.race([
    Promise.any(claims).catch(() => undefined),
    new Promise<undefined>((resolve) => setTimeout(resolve, RECALL_MS)),
  ]);
}

/** Answers a request for the entry path. A page keeps its client ID through a redirect within one origin. */
export function enter({ request, resultingClientId }: FetchEvent, { href }: URL): Response | undefined {
  const { scope } = worker.registration;
  if (request.mode !== 'navigate' || !href.startsWith(scope + SITE_ENTRY)) return undefined;
  const [frame = '', ...address] = href.slice((scope + SITE_ENTRY).length).split('/');
  if (resultingClientId) frameOfClient.set(resultingClientId, frame);
  return Response.redirect(scope + address.join('/'));
}

async function trace(hosts: readonly Host[], event: FetchEvent): Promise<Host | undefined> {
  const { request, clientId, resultingClientId = '' } = event;
  const navigation = request.mode === 'navigate';
  const name = frameOfClient.get(navigation ? resultingClientId : clientId);
  const named = name && hosts.find(({ frame }) => frame === name);
  if (named) return named;
  if (hosts.every(({ alone }) => alone))
    return hosts.find(({ client }) => client.visibilityState === 'visible') ?? hosts[0];
  return navigation ? undefined : recall(hosts, clientId);
}

/** The host that a request belongs to, with the IDs of the pages that are now known to be that host's. */
export async function findHost(
  hosts: readonly Host[],
  event: FetchEvent,
): Promise<{ host: Host; clients: string[] } | undefined> {
  const host = await trace(hosts, event);
  if (!host) return undefined;
  const asker = event.request.mode === 'navigate' ? '' : event.clientId;
  const clients = [asker, event.resultingClientId ?? ''].filter(Boolean);
  for (const id of clients) frameOfClient.set(id, host.frame);
  return { host, clients };
}

/** Stands in for a page whose host is unknown. It finds the host that it lies in, and enters the page through that. */
export const STAND_IN = `<!doctype html><meta charset="utf-8"><body><script>
  let host = window;
  while (host.frameElement) host = host.parent;
  const { entry } = host.document.body.dataset;
  const root = new URL('.', host.location.href).href;
  if (entry) location.replace(entry + location.href.slice(root.length));
  else document.body.textContent = 'Open this site from NeoFS Explorer, in a current browser.';
</script>`;
