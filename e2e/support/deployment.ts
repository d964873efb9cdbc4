import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { lookup } from 'mrmime';
import { envoyConfigText } from '../../server/envoy/command.ts';
import { spawnEnvoy } from '../../server/envoy/run.ts';
import { freePort } from '../../server/net/listen.ts';
import { selfSigned } from '../../server/testing/certificate.ts';
import { serveLocally } from './cuttable-proxy.ts';

export const SUB_PATH = '/tools/neofs';

export const deployed = (nodes: string[], origin: string, tls: string, ...flags: string[]) =>
  envoyConfigText([
    ...nodes.flatMap((node) => ['--node', node]),
    ...['--origin', origin, '--certificate', `${tls}/certificate.pem`, '--key', `${tls}/key.pem`],
    ...flags,
  ]);

/**
 * The page under a sub-path of a static host, and Envoy with TLS in front of the nodes. `reach` gives the port at
 * which the page finds Envoy, for putting something between them.
 */
export async function deployWithEnvoy(nodes: string[], folder: string, reach = async (port: number) => port) {
  const port = await freePort();
  const envoy = `https://127.0.0.1:${await reach(port)}`;
  const host = await serveLocally(({ url = '' }, response) => {
    if (!url.startsWith(`${SUB_PATH}/`)) return void response.writeHead(404).end();
    const asked = url.slice(SUB_PATH.length).replace(/\?.*/, '');
    if (asked === '/config.json') return void response.end(JSON.stringify({ endpoints: [envoy] }));
    const named = path.join('dist', asked);
    const file = existsSync(named) && statSync(named).isFile() ? named : 'dist/index.html';
    const lifetime = asked.startsWith('/assets/') ? 'max-age=3600' : 'no-cache';
    response
      .writeHead(200, { 'content-type': lookup(file), 'cache-control': lifetime })
      .end(readFileSync(file));
  });
  const tls = path.join(folder, 'tls');
  selfSigned(tls);
  const config = path.join(folder, 'envoy.json');
  writeFileSync(config, deployed(nodes, host.url, tls, '--address', '127.0.0.1', '--port', String(port)));
  const stopEnvoy = await spawnEnvoy(config, port);
  return { envoy, host, tls, stop: () => (host.stop(), stopEnvoy()) };
}
