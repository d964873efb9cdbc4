import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import {
  SITE_HOST_PAGE,
  SITE_HOST_SCRIPT,
  SITE_PORTS,
  SITE_WORKER_SCRIPT,
} from '../../src/lib/site-messages.ts';
import { reasonToRefuse, refuse } from '../net/guard.ts';
import { closeServer, type HttpHandler, pathOf, sendJson } from '../net/http.ts';
import { listen } from '../net/listen.ts';

const FILES = [SITE_HOST_PAGE, SITE_HOST_SCRIPT, SITE_WORKER_SCRIPT].map((name) => `/${name}`);

/** A site that has started needs its port no longer, so the one that was asked for longest ago can be closed. */
const MAX_OPEN_PORTS = 32;

export const SITE_PORT_PATH = '/site-port';

export interface SiteOrigins {
  /** What `config.json` says about sites, on the request's host name. */
  config(request: IncomingMessage): { siteOrigin: string; sitePorts: string };
  /** Answers `POST /site-port?N` by serving sites on port N too. A port is an origin, with storage of its own. */
  openPort: HttpHandler;
  close(): void;
}

/** A browser may refuse a frame its service worker unless it is same-site, so the host name stays the app's. */
const originOn = (port: number | undefined, { headers: { host = '' } }: IncomingMessage): string =>
  `http://${host.replace(/:\d+$/, '')}:${port}`;

/** Serves three static files: no node, no control and no part of the app. */
const siteServer = (page: RequestListener, appOrigins: readonly string[]): Server =>
  createServer((request, response) => {
    const reason = reasonToRefuse(request);
    const path = pathOf(request);
    // Whoever frames the host page can run code on its origin, and so read a site's storage.
    response.setHeader('content-security-policy', `frame-ancestors ${appOrigins.join(' ')}`);
    if (reason) refuse(response, 403, reason);
    else if (FILES.includes(path)) page(request, response);
    else if (path !== '/config.json') refuse(response, 404, 'Open stored sites from NeoFS Explorer.');
    else sendJson(response, { version: 1, siteOrigin: originOn(request.socket.localPort, request) });
  });

/** Where stored sites run. */
export async function serveSiteOrigins(
  page: RequestListener,
  appOrigins: readonly string[],
): Promise<SiteOrigins> {
  const common = siteServer(page, appOrigins);
  const commonPort = await listen(common, 0);
  /** In the order that they were last asked for. */
  const opened = new Map<number, { server: Server; listening: Promise<number> }>();

  async function open(port: number): Promise<boolean> {
    const server = siteServer(page, appOrigins);
    const entry = opened.get(port) ?? { server, listening: listen(server, port) };
    opened.delete(port);
    opened.set(port, entry);
    try {
      await entry.listening;
    } catch {
      opened.delete(port);
      return false;
    }
    for (const [oldest, { server }] of [...opened].slice(0, -MAX_OPEN_PORTS)) {
      opened.delete(oldest);
      void closeServer(server);
    }
    return true;
  }

  return {
    config: (request) => ({ siteOrigin: originOn(commonPort, request), sitePorts: SITE_PORT_PATH }),
    async openPort(request, response) {
      const reason = reasonToRefuse(request);
      const port = Number(/\?(\d{5})$/.exec(request.url ?? '')?.[1]);
      if (reason) refuse(response, 403, reason);
      else if (request.method !== 'POST') refuse(response, 405, 'Only POST is served here.');
      else if (!(port >= SITE_PORTS.first && port <= SITE_PORTS.last))
        refuse(response, 400, `Ask for a port from ${SITE_PORTS.first} to ${SITE_PORTS.last}.`);
      else if (await open(port)) response.writeHead(204).end();
      else refuse(response, 409, `Port ${port} is in use.`);
    },
    close() {
      for (const { server } of [{ server: common }, ...opened.values()]) void closeServer(server);
    },
  };
}
