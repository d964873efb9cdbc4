import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { CORS, serveLocally } from '../e2e/support/cuttable-proxy.ts';
import { frameHeader, TRAILERS_FLAG } from '../src/neofs/transport/frames.ts';

const FRAME_HEADER_BYTES = 5;
const TRAILERS = Buffer.from('grpc-status:0\r\n');
const headers = { 'content-type': 'application/grpc-web+proto' };

/** A grpc-web endpoint that answers searches with what `generate` makes up. Every other call goes to `endpoint`. */
export const generatingProxy = (
  endpoint: string,
  generate: (request: Uint8Array) => Uint8Array | undefined,
  delayMs = 0,
) =>
  serveLocally(async (request, response) => {
    if (request.method === 'OPTIONS')
      return void response.writeHead(204, { ...CORS, 'access-control-max-age': '600' }).end();
    const body = await buffer(request);
    if (delayMs) await setTimeout(delayMs);
    if (response.destroyed) return;
    response.writeHead(200, { ...CORS, ...headers });
    const page = request.url!.endsWith('/SearchV2') && generate(body.subarray(FRAME_HEADER_BYTES));
    if (!page) {
      const answer = await fetch(endpoint + request.url!, { method: 'POST', headers, body });
      return void response.end(Buffer.from(await answer.arrayBuffer()));
    }
    response.end(
      Buffer.concat([frameHeader(page.length), page, frameHeader(TRAILERS.length, TRAILERS_FLAG), TRAILERS]),
    );
  });

/** A script for the page. Playwright's own routing needs the network log, which the benchmark's browser has turned off. */
export const withEndpoint = (endpoint: string): string => `const plainFetch = fetch;
  window.fetch = async (url, options) => {
    const answer = await plainFetch(url, options);
    if (!String(url).endsWith('config.json')) return answer;
    return Response.json({ ...(await answer.json()), endpoints: [${JSON.stringify(endpoint)}], extraPorts: undefined });
  }`;
