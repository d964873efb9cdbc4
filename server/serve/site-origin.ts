import { createServer, type RequestListener } from 'node:http';
import { SITE_HOST_PAGE } from '../../src/lib/site-messages.ts';
import { reasonToRefuse, refuse } from '../net/guard.ts';
import { listen } from '../net/listen.ts';

const FILES = [`/${SITE_HOST_PAGE}`, '/site-host.js', '/site-worker.js'];

/** The site origin, on the request's host name: a browser lets a frame use a service worker only if it is same-site. */
export const originOn = (port: number, host = ''): string => `http://${host.replace(/:\d+$/, '')}:${port}`;

/** Where stored sites run. It serves three static files: no node, no control and no part of the app. */
export async function serveSiteOrigin(page: RequestListener): Promise<{ port: number; close(): void }> {
  const server = createServer((request, response) => {
    const reason = reasonToRefuse(request);
    const path = (request.url ?? '').replace(/\?.*/s, '');
    if (reason) refuse(response, 403, reason);
    else if (FILES.includes(path)) page(request, response);
    else if (path !== '/config.json') refuse(response, 404, 'Open stored sites from NeoFS Explorer.');
    else
      response
        .writeHead(200, { 'content-type': 'application/json' })
        .end(JSON.stringify({ version: 1, siteOrigin: originOn(port, request.headers.host) }));
  });
  const port = await listen(server, 0);
  return { port, close: () => server.close().closeAllConnections() };
}
