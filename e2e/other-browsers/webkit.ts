import { onPath } from '../../scripts/test-programs.js';
import { freePort, LOOPBACK } from '../../server/net/listen.ts';
import { type BrowserKind, type Send, start, until } from './browser.ts';

const ROUTES: Record<string, string> = {
  Navigate: 'POST /url',
  Refresh: 'POST /refresh',
  ExecuteScript: 'POST /execute/sync',
  ElementClick: 'POST /element/{id}/click',
  ElementSendKeys: 'POST /element/{id}/value',
  GetWindowHandles: 'GET /window/handles',
  SwitchToWindow: 'POST /window',
  SwitchToFrame: 'POST /frame',
  TakeScreenshot: 'GET /screenshot',
};

async function call(method: string, url: string, body?: object) {
  const response = await fetch(url, { method, body: method === 'POST' ? JSON.stringify(body) : undefined });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

/** WebKitGTK's own small browser, on a display that nobody sees. It shares Safari's engine, but not its network code. */
export const webkit: BrowserKind = {
  name: 'WebKit',
  missing: () => (onPath('WebKitWebDriver') && onPath('xvfb-run') ? undefined : 'webkit2gtk-driver and xvfb'),
  async launch(folder, proxy) {
    const port = await freePort();
    const driver = `http://${LOOPBACK}:${port}`;
    const stop = start('xvfb-run', ['--auto-servernum', 'WebKitWebDriver', `--port=${port}`], {
      HOME: folder,
      TMPDIR: folder,
    });
    await until('WebKit’s driver to start', () => call('GET', `${driver}/status`));
    const manual = {
      proxyType: 'manual',
      httpProxy: proxy,
      sslProxy: proxy,
      noProxy: [LOOPBACK, 'localhost'],
    };
    const { sessionId, capabilities } = await call('POST', `${driver}/session`, {
      capabilities: { alwaysMatch: { proxy: manual } },
    });
    const session = `${driver}/session/${sessionId}`;
    const send: Send = (command, parameters = {}) => {
      const [method, route] = ROUTES[command]!.split(' ');
      return call(method!, session + route!.replace('{id}', String(parameters.id)), parameters);
    };
    return { version: capabilities.browserVersion, send, downloads: folder, close: stop };
  },
};
