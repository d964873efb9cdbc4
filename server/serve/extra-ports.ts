import { randomUUID } from 'node:crypto';
import { createServer, type RequestListener, type ServerOptions } from 'node:http';
import type { ExtraPorts } from '../../src/neofs/transport/extra-ports.ts';
import { parseNodePath } from '../net/endpoint-path.ts';
import { refuse } from '../net/guard.ts';
import { closeServer } from '../net/http.ts';
import { listen, LOOPBACK } from '../net/listen.ts';
import { OtherOrigins } from '../net/other-origins.ts';

/** With six connections each, they hold the most calls that a page keeps in flight, and leave room for browsing. */
const PORTS = 13;

/**
 * A browser opens six connections to one origin, and speaks HTTP/2 only with a certificate. So the bridge also listens
 * on further ports. They answer only calls to nodes, under the same Host check, and only for the page's own origins.
 */
export async function serveExtraPorts(
  pageOrigins: readonly string[],
  options: ServerOptions,
  forward: RequestListener,
): Promise<ExtraPorts & { close(): Promise<unknown> }> {
  const proof = randomUUID();
  const page = new OtherOrigins(pageOrigins);
  const answer: RequestListener = (request, response) => {
    if (!page.admit(request, response, true)) return;
    if (request.url === '/proof') response.writeHead(200, { 'content-type': 'text/plain' }).end(proof);
    else if (parseNodePath(request.url ?? '')) forward(request, response);
    else refuse(response, 404, 'This port only carries calls to nodes.');
  };
  const servers = Array.from({ length: PORTS }, () => createServer(options, answer));
  const ports = await Promise.all(servers.map((server) => listen(server, 0)));
  return {
    origins: ports.map((port) => `http://${LOOPBACK}:${port}`),
    proof,
    close: () => Promise.all(servers.map(closeServer)),
  };
}
