import type { IncomingMessage, ServerResponse } from 'node:http';

export const localHosts = (port: number): string[] =>
  ['127.0.0.1', 'localhost'].map((name) => `${name}:${port}`);

/**
 * Why a request is refused, if it is. A foreign `Host` is a DNS name rebound to this machine, and a foreign `Origin`
 * is another site's script. Programs outside a browser send no `Origin`, and are let in.
 */
export function reasonToRefuse({ headers, socket }: IncomingMessage): string | undefined {
  const hosts = localHosts(socket.localPort ?? 0);
  // Browsers leave out the default port.
  const own = (text: string): boolean => hosts.includes(text) || hosts.includes(`${text}:80`);
  if (!own(headers.host?.toLowerCase() ?? '')) return 'This server answers only as localhost or 127.0.0.1.';
  if (headers.origin !== undefined && !(headers.origin.startsWith('http://') && own(headers.origin.slice(7))))
    return 'This server answers only its own page.';
  return undefined;
}

export function refuse(response: ServerResponse, status: number, reason: string): void {
  response
    .writeHead(status, { 'content-type': 'text/plain; charset=utf-8', 'x-content-type-options': 'nosniff' })
    .end(`${reason}\n`);
}
