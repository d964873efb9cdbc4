import { once } from 'node:events';
import { connect, createServer } from 'node:http2';
import { expect, onTestFinished, test, vi } from 'vitest';
import { listen } from '../net/listen.ts';
import { silentLink } from '../testing/silent-link.ts';
import { keepAlive } from './keep-alive.ts';

/** A watched session whose clock the test moves, to a server that answers pings but never the call `/wait`. */
async function watched() {
  const server = createServer(({ url }, response) => url !== '/wait' && response.end());
  const link = await silentLink(await listen(server, 0));
  const session = connect(`http://127.0.0.1:${link.port}`).on('error', () => {});
  await once(session, 'remoteSettings');
  await once(session.request().resume(), 'close');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const watch = keepAlive(session);
  onTestFinished(() => {
    vi.useRealTimers();
    link.close();
    server.close();
  });
  const request = vi.spyOn(session, 'request');
  /** Lets the seconds pass, and each ping's call be answered. */
  async function passAnswered(seconds: number) {
    for (let second = 0; second < seconds; second++) {
      request.mockClear();
      vi.advanceTimersByTime(1000);
      if (request.mock.results[0]) await once(request.mock.results[0].value, 'end');
    }
  }
  return { session, link, watch, passAnswered };
}

test('a connection that goes silent fails its calls within 15 seconds', async () => {
  const { session, link, watch } = await watched();
  link.silence();
  const call = session.request({ ':path': '/wait' });
  watch(call);
  const failure = new Promise<Error>((resolve) => call.on('error', resolve));
  vi.advanceTimersByTime(14_000);
  expect((await failure).message).toContain('went silent');
});

test('a quiet call outlives any silence on a live connection, which closes once it is unused', async () => {
  const { session, watch, passAnswered } = await watched();
  const call = session.request({ ':path': '/wait' });
  watch(call);
  await passAnswered(400);
  expect([session.closed, session.destroyed]).toEqual([false, false]);
  await once(call.destroy(), 'close');
  await passAnswered(300);
  expect(session.closed).toBe(true);
});
