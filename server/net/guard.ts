import type { IncomingMessage, ServerResponse } from 'node:http';

export const localHosts = (port: number): string[] =>
  ['127.0.0.1', 'localhost'].map((name) => `${name}:${port}`);

function namesThisServer(text: string, { socket }: IncomingMessage): boolean {
  const hosts = localHosts(socket.localPort ?? 0);
  // Browsers leave out the default port.
  return hosts.includes(text) || hosts.includes(`${text}:80`);
}

export const isOwnHost = (request: IncomingMessage): boolean =>
  namesThisServer(request.headers.host?.toLowerCase() ?? '', request);

/**
 * Why a request is refused, if it is. A foreign `Host` is a DNS name rebound to this machine, and a foreign `Origin`
 * is another site's script. Programs outside a browser send no `Origin`, and are let in.
 */
export function reasonToRefuse(request: IncomingMessage): string | undefined {
  const { origin } = request.headers;
  if (!isOwnHost(request)) return 'This server answers only as localhost or 127.0.0.1.';
  if (origin !== undefined && !(origin.startsWith('http://') && namesThisServer(origin.slice(7), request)))
    return 'This server answers only its own page.';
  return undefined;
}

export function refuse(response: ServerResponse, status: number, reason: string): void {
  response
    .writeHead(status, { 'content-type': 'text/plain; charset=utf-8', 'x-content-type-options': 'nosniff' })
    .end(`${reason}\n`);
}
