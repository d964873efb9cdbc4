import { SITE_HOST_PAGE, SITE_HOST_SCRIPT, type SiteAnswer } from '../lib/site-messages.ts';
import { decodePath } from '../lib/url-path.ts';
import { ask, enter, findHost, openHosts, STAND_IN } from './find-host.ts';
import { type FetchEvent, worker } from './worker-scope.ts';

/* Answers a stored site's requests. It holds no key and knows no node: the app reads and verifies each file. */

/** A site may run its own code and use its own files, and may reach no other host. */
const POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; form-action 'self'";

function reply(status: number, type: string, body: BodyInit | null, more: HeadersInit = {}): Response {
  const headers = new Headers(more);
  // A page names its own encoding.
  const isPlainText = /^text\/[^;]+$/.test(type) && type !== 'text/html';
  headers.set('content-type', isPlainText ? `${type}; charset=utf-8` : type);
  headers.set('content-security-policy', POLICY);
  return new Response(body, { status, headers });
}

/** The path within the site. The worker's scope is the root, unless `siteOrigin` has a path. */
function pathOf({ href, pathname }: URL): string {
  const { scope } = worker.registration;
  return decodePath(pathname.slice(href.startsWith(scope) ? new URL(scope).pathname.length : 1));
}

function responseTo({ method }: Request, url: URL, answer: SiteAnswer): Response {
  if ('redirect' in answer) {
    const target = new URL(worker.registration.scope + answer.redirect);
    target.search ||= url.search;
    return Response.redirect(target.href);
  }
  const range: Record<string, string> = answer.contentRange ? { 'content-range': answer.contentRange } : {};
  if ('message' in answer) return reply(answer.status, 'text/plain', answer.message, range);
  return reply(answer.status ?? 200, answer.type, method === 'HEAD' ? null : answer.bytes, {
    ...range,
    'accept-ranges': 'bytes',
    'content-length': String(answer.bytes.length),
  });
}

async function respond(event: FetchEvent, url: URL): Promise<Response> {
  const { request } = event;
  if (url.origin !== location.origin) return Response.error();
  const entered = enter(event, url);
  if (entered) return entered;
  const navigation = request.mode === 'navigate';
  const hosts = await openHosts();
  const found = await findHost(hosts, event);
  if (!found && navigation && hosts.length > 0) return reply(200, 'text/html', STAND_IN);
  if (!found) return reply(410, 'text/plain', 'Open this site from NeoFS Explorer.');
  const answer = await ask<SiteAnswer>(found.host, {
    type: 'site-file',
    clients: found.clients,
    path: pathOf(url),
    navigation,
    range: request.headers.get('range') ?? undefined,
  });
  return responseTo(request, url, answer);
}

/** The host page's own files come from the server. Only the page itself may be opened, since it alone has a policy. */
function isHostFile({ href }: URL, { mode }: Request): boolean {
  const files =
    mode === 'navigate' ? [`${SITE_HOST_PAGE}?`] : [SITE_HOST_SCRIPT, `config.json?${SITE_HOST_PAGE}`];
  return files.some((file) => href.startsWith(worker.registration.scope + file));
}

worker.oninstall = () => void worker.skipWaiting();
worker.onfetch = (event) => {
  const url = new URL(event.request.url);
  if (isHostFile(url, event.request)) return;
  event.respondWith(respond(event, url).catch((error: Error) => reply(400, 'text/plain', error.message)));
};
