import { existsSync, readFileSync, statSync } from 'node:fs';
import { request as forward } from 'node:http';
import path from 'node:path';
import { lookup } from 'mrmime';
import type { App } from './app.ts';
import { serveLocally } from './cuttable-proxy.ts';

/** Serves `dist/` under any host name, with these keys in its config.json, and passes calls on to the app's first node. */
export function staticHost(app: App, config: () => object) {
  return serveLocally((request, response) => {
    const asked = request.url!.replace(/\?.*/, '');
    if (asked === '/config.json')
      return void response.end(JSON.stringify({ endpoints: ['/node/0'], ...config() }));
    if (asked.startsWith('/node/')) {
      const headers = { 'content-type': request.headers['content-type'] };
      const forwarded = forward(app.endpoints[0] + asked.slice('/node/0'.length), {
        method: 'POST',
        headers,
      });
      return void request.pipe(
        forwarded.on('response', (answer) =>
          answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
        ),
      );
    }
    const named = path.join('dist', asked);
    const file = existsSync(named) && statSync(named).isFile() ? named : 'dist/index.html';
    response.writeHead(200, { 'content-type': lookup(file) }).end(readFileSync(file));
  });
}
