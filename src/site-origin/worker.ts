import type { SiteAnswer, SiteQuestion } from '../lib/site-messages.ts';

/* Answers a stored site's requests. It holds no key and knows no node: the app reads and verifies each file. */

interface FetchEvent {
  request: Request;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { matchAll(options: object): Promise<({ url: string } & Pick<MessagePort, 'postMessage'>)[]> };
  skipWaiting(): Promise<void>;
  oninstall(): void;
  onfetch(event: FetchEvent): void;
};

/** A site may run its own code and use its own files, and may reach no other host. */
const POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; form-action 'self'";

const refusal = (status: number, message: string): Response =>
  new Response(message, { status, headers: { 'content-type': 'text/plain; charset=utf-8' } });

async function ask(frame: string, question: SiteQuestion): Promise<SiteAnswer> {
  const clients = await self.clients.matchAll({ includeUncontrolled: true });
  const host = clients.find(({ url }) => new URL(url).searchParams.get('frame') === frame);
  if (!host) return { status: 410, message: 'Open this site from NeoFS Explorer.' };
  const { port1, port2 } = new MessageChannel();
  host.postMessage(question, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }: MessageEvent<SiteAnswer>) => resolve(data)));
}

/** A path from the root, such as `/style.css`, belongs to the site of the page that asks for it. */
function locate({ url, referrer }: Request): [frame: string, path: string] | undefined {
  const { scope } = self.registration;
  const within = (href: string): string[] | undefined =>
    href.startsWith(scope)
      ? href
          .slice(scope.length)
          .replace(/[?#].*/s, '')
          .split('/')
      : undefined;
  const [frame, ...path] = within(url) ?? [];
  if (frame) return [frame, path.join('/')];
  const [asking] = within(referrer) ?? [];
  return asking ? [asking, new URL(url).pathname.slice(1)] : undefined;
}

async function respond(request: Request): Promise<Response> {
  const [frame, path] = locate(request) ?? [];
  if (!frame || path === undefined) return refusal(404, 'This is outside the site.');
  const answer = await ask(frame, {
    type: 'site-file',
    path: decodeURIComponent(path),
    navigation: request.mode === 'navigate',
  });
  if ('status' in answer) return refusal(answer.status, answer.message);
  if ('isFolder' in answer) return Response.redirect(`${self.registration.scope}${frame}/${path}/`);
  const type =
    /^text\/[^;]+$/.test(answer.type) && answer.type !== 'text/html'
      ? `${answer.type}; charset=utf-8`
      : answer.type;
  return new Response(answer.bytes, { headers: { 'content-type': type, 'content-security-policy': POLICY } });
}

self.oninstall = () => void self.skipWaiting();
self.onfetch = (event) =>
  event.respondWith(respond(event.request).catch((error: Error) => refusal(400, error.message)));
