import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import path from 'node:path';
import { lookup } from 'mrmime';
import { refuse } from '../net/guard.ts';
import { BUILD_FOLDER } from '../package-files.ts';
import { StartupError } from '../startup-error.ts';

/** The page carries the rest of its policy itself; a `meta` tag cannot set this part. */
const SECURITY_HEADERS = {
  'content-security-policy': "frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
};

/** Serves the build from memory, so no request ever names a path on disk. Any other path is a route of the page. */
export function builtPage(folder = BUILD_FOLDER): RequestListener {
  if (!existsSync(path.join(folder, 'index.html')))
    throw new StartupError('The page is not built. Run “npm run build”, or start it with “npm start”.');
  const files = new Map<string, Buffer>();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const file = path.join(entry.parentPath, entry.name);
    if (entry.isFile())
      files.set(`/${path.relative(folder, file).replaceAll(path.sep, '/')}`, readFileSync(file));
  }
  return ({ method, url = '/' }, response) => {
    if (method !== 'GET' && method !== 'HEAD') return refuse(response, 405, 'Only GET is served here.');
    const asked = url.replace(/\?.*/s, '');
    const hashed = asked.startsWith('/assets/');
    const name = files.has(asked) || hashed ? asked : '/index.html';
    const body = files.get(name);
    if (!body) return refuse(response, 404, 'This build has no such file.');
    response.writeHead(200, {
      ...SECURITY_HEADERS,
      // The site origin has said already who may frame it.
      ...response.getHeaders(),
      'content-type': lookup(name) ?? 'application/octet-stream',
      'content-length': body.length,
      'cache-control': hashed ? 'public, max-age=31536000, immutable' : 'no-cache',
    });
    response.end(body);
  };
}
