import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { type BrowserContext, chromium, type ConnectOverCDPTransport } from '@playwright/test';
import { launchOptions } from '../e2e/support/browser.ts';

const FLAGS = [
  '--headless',
  '--window-size=1280,800',
  '--lang=en-US',
  '--no-first-run',
  '--disable-sync',
  '--disable-extensions',
  '--disable-default-apps',
  '--disable-quic',
  // Envoy's certificate is made for the run.
  '--ignore-certificate-errors',
  '--remote-debugging-pipe',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/**
 * Chromium under Playwright, but without the network log that Playwright always turns on. That log copies every byte
 * of every answer, on the thread that reads it, which a person's browser does not do.
 */
export async function unwatchedBrowser(
  profile: string,
): Promise<{ context: BrowserContext; close(): Promise<void> }> {
  const child = spawn(
    launchOptions.executablePath ?? chromium.executablePath(),
    [...launchOptions.args, ...FLAGS, `--user-data-dir=${profile}`, 'about:blank'],
    { stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'] },
  );
  const closed = once(child, 'close');
  const [commands, events] = child.stdio.slice(3) as [Writable, Readable];
  // Playwright may still be answering an event when the pipe closes.
  commands.on('error', () => {});
  const transport: ConnectOverCDPTransport = {
    send(message: { method?: string }) {
      const method = message.method === 'Network.enable' ? 'Network.disable' : message.method;
      commands.write(`${JSON.stringify({ ...message, method })}\0`);
    },
    // Chromium ends when this pipe does.
    close: () => void commands.end(),
  };
  let unfinished = '';
  events.setEncoding('utf8').on('data', (text: string) => {
    const messages = (unfinished + text).split('\0');
    unfinished = messages.pop()!;
    for (const message of messages) transport.onmessage?.(JSON.parse(message));
  });
  void closed.then(() => transport.onclose?.());
  const browser = await chromium.connectOverCDP(transport, { isLocal: true });
  return {
    context: browser.contexts()[0]!,
    async close() {
      await browser.close();
      await closed;
    },
  };
}
