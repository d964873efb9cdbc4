import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import path from 'node:path';
import { onPath } from '../../scripts/test-programs.js';
import { freePort, LOOPBACK } from '../../server/net/listen.ts';
import { type BrowserKind, type Send, start, until } from './browser.ts';

const program = () => ['firefox', 'firefox-esr'].map(onPath).find(Boolean);

/** Marionette is WebDriver as `length:JSON` over TCP. Firefox speaks it itself, so it needs no geckodriver. */
function marionette(socket: Socket): Send {
  const waiting = new Map<number, (error: { message: string } | null, result: { value?: unknown }) => void>();
  let received = Buffer.alloc(0);
  let lastId = 0;
  socket.on('data', (chunk) => {
    received = Buffer.concat([received, chunk]);
    for (let colon; (colon = received.indexOf(':')) > 0;) {
      const end = colon + 1 + Number(received.subarray(0, colon));
      if (received.length < end) return;
      const message = JSON.parse(received.subarray(colon + 1, end).toString());
      received = received.subarray(end);
      if (Array.isArray(message)) waiting.get(message[1])?.(message[2], message[3]);
    }
  });
  socket.on('error', () => {});
  socket.on('close', () => waiting.forEach((settle) => settle({ message: 'Firefox has stopped.' }, {})));
  return (command, parameters = {}) =>
    new Promise((resolve, reject) => {
      const json = JSON.stringify([0, ++lastId, `WebDriver:${command}`, parameters]);
      waiting.set(lastId, (error, result) =>
        error
          ? reject(new Error(error.message))
          : resolve(result && 'value' in result ? result.value : result),
      );
      socket.write(`${Buffer.byteLength(json)}:${json}`);
    });
}

export const firefox: BrowserKind = {
  name: 'Firefox',
  missing: () => (program() ? undefined : 'firefox or firefox-esr'),
  async launch(folder, proxy) {
    const port = await freePort();
    const downloads = path.join(folder, 'downloads');
    const proxyPort = Number(proxy.split(':')[1]);
    const preferences = {
      'marionette.port': port,
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
      'network.proxy.type': 1,
      'network.proxy.http': LOOPBACK,
      'network.proxy.http_port': proxyPort,
      'network.proxy.ssl': LOOPBACK,
      'network.proxy.ssl_port': proxyPort,
      // Firefox's own services would otherwise go around a proxy that refuses them, or look names up first.
      'network.proxy.allow_bypass': false,
      'network.proxy.failover_direct': false,
      'network.dns.forceResolve': LOOPBACK,
      'network.trr.mode': 5,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
    };
    mkdirSync(downloads);
    const lines = Object.entries(preferences).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
    );
    writeFileSync(path.join(folder, 'user.js'), lines.join('\n'));
    const flags = ['--headless', '--marionette', '--no-remote', '--profile', folder];
    const close = start(program()!, flags, { HOME: folder, MOZ_CRASHREPORTER_DISABLE: '1' });
    const socket = await until('Firefox to start', async () => {
      const attempt = connect(port, LOOPBACK);
      return once(attempt, 'connect').then(() => attempt);
    });
    const send = marionette(socket);
    const { capabilities } = (await send('NewSession')) as { capabilities: { browserVersion: string } };
    return { version: capabilities.browserVersion, send, downloads, close };
  },
};
