import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { listen } from '../net/listen.ts';

/** The `host:port` of a server that hangs up on everyone, until the test ends. */
export async function deadNode() {
  const server = createServer((socket) => socket.resetAndDestroy());
  onTestFinished(() => void server.close());
  return `127.0.0.1:${await listen(server, 0)}`;
}
