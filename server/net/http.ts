import type { IncomingMessage, OutgoingHttpHeaders, Server, ServerResponse } from 'node:http';

export type HttpHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export const pathOf = ({ url = '/' }: IncomingMessage): string => url.replace(/\?.*/s, '');

/** Also ends the connections that are still open. */
export const closeServer = (server: Server): Promise<unknown> =>
  new Promise((resolve) => server.close(resolve).closeAllConnections());

export const sendJson = (response: ServerResponse, value: unknown, headers?: OutgoingHttpHeaders): void =>
  void response.writeHead(200, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(value));
