import type { ClientHttp2Session, ClientHttp2Stream } from 'node:http2';

const TICK_MS = 1000;
/** A node allows a ping every five seconds. */
const PING_AFTER_TICKS = 6;
const DEAD_AFTER_TICKS = 12;
const UNUSED_TICKS = 300;
/** A dead connection still takes small requests into its send buffer, so only bulk counts as progress. */
const BULK_BYTES = 16 * 1024;

/**
 * Nodes before 0.45 hang up on a client that pings a few times with no reply from them in between. So each ping comes
 * with a call, which they answer as unimplemented.
 */
function ping(session: ClientHttp2Session): void {
  session.ping(() => {});
  const headers = { ':method': 'POST', ':path': '/keepalive/Ping', 'content-type': 'application/grpc' };
  session
    .request({ ...headers, te: 'trailers' }, { endStream: true })
    .on('error', () => {})
    .resume();
}

/**
 * Destroys a session that has gone silent, as after sleep or a change of network, and closes one that nobody uses.
 * It counts ticks and not time, so a process that was suspended still pings before it gives up.
 * Returns a function to pass each call to.
 */
export function keepAlive(session: ClientHttp2Session): (call: ClientHttp2Stream) => void {
  let calls = 0;
  let before = { read: 0, written: 0 };
  let silent = 0;
  let unused = 0;
  const timer = setInterval(() => {
    // A session that the node has closed to new calls cannot be pinged, and its silence may be a paused download.
    if (session.connecting || session.closed || session.destroyed) return;
    const now = { read: session.socket.bytesRead, written: session.socket.bytesWritten };
    const moved = now.read > before.read || now.written - before.written >= BULK_BYTES;
    before = now;
    silent = moved ? 0 : silent + 1;
    if (silent === DEAD_AFTER_TICKS) session.destroy(new Error('the connection went silent'));
    else if (calls === 0 && ++unused === UNUSED_TICKS) session.close();
    else if (silent === PING_AFTER_TICKS) ping(session);
  }, TICK_MS).unref();
  session.once('close', () => clearInterval(timer));
  return (call) => {
    calls++;
    unused = 0;
    call.once('close', () => calls--);
  };
}
