import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { nginxProgram } from '../../scripts/test-programs.js';

const TEMPORARY = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
const TYPES =
  'types { text/html html; text/css css; application/javascript js; application/json json; image/svg+xml svg; }';

/**
 * Runs `deploy/nginx.conf`, with `deploy/sub-path.conf` added, changed only in its names, port and paths.
 * `folder` holds `config.json` and the certificate, and receives `access.log`.
 */
export async function startNginx(folder: string, port: number) {
  const deployed = readFileSync('deploy/nginx.conf', 'utf8')
    .replace('location = /healthz', (line) => readFileSync('deploy/sub-path.conf', 'utf8') + line)
    .replaceAll('listen 443', `listen 127.0.0.1:${port}`)
    .replaceAll('https://explorer.example.com', `$&:${port}`)
    .replaceAll('example.com', 'example.localhost')
    .replace(/\/srv\/dist|\/srv|\/etc\/tls|\/var\/log\/nginx/g, (found) =>
      found === '/srv/dist' ? path.resolve('dist') : folder,
    );
  const temporary = TEMPORARY.map((name) => `${name}_temp_path ${folder}/${name};`).join(' ');
  const main = `daemon off; master_process off; pid ${folder}/pid; error_log stderr; events {}`;
  writeFileSync(`${folder}/nginx.conf`, `${main} http { access_log off; ${TYPES} ${temporary}\n${deployed}}`);
  const child = spawn(nginxProgram()!, ['-e', 'stderr', '-c', `${folder}/nginx.conf`], { stdio: 'inherit' });
  const closed = once(child, 'close');
  // It writes this once it listens.
  await expect(() => readFileSync(`${folder}/pid`)).toPass({ timeout: 30_000 });
  return async () => {
    child.kill();
    await closed;
  };
}
