import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import { refuse } from '../net/guard.ts';
import type { HttpHandler } from '../net/http.ts';
import { rootCauseOf } from '../net/root-cause.ts';

const MAX_CALL_BYTES = 1024 * 1024;
const TIMEOUT_MS = 30_000;

/** Passes JSON-RPC calls to one chain node, which seldom allows cross-origin calls itself. */
export function chainProxy(url: string): HttpHandler {
  return async (request, response) => {
    if (request.method !== 'POST') return refuse(response, 405, 'JSON-RPC calls are sent by POST.');
    if (!(Number(request.headers['content-length']) <= MAX_CALL_BYTES))
      return refuse(response, 413, `A call must state its length, at most ${MAX_CALL_BYTES} bytes.`);
    const answer = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: Buffer.concat(await request.toArray()),
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch(rootCauseOf);
    if (typeof answer === 'string' || !answer.body) {
      const cause = typeof answer === 'string' ? answer : `HTTP ${answer.status}`;
      return refuse(response, 502, `${new URL(url).host} does not answer: ${cause}`);
    }
    response.writeHead(answer.status, {
      'content-type': 'application/json',
      'x-content-type-options': 'nosniff',
    });
    await pipeline(Readable.fromWeb(answer.body as ReadableStream), response);
  };
}
