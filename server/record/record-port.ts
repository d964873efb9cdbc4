import { connect, createServer, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { listen } from '../net/listen.ts';
import { authorityOf, type NodeAddress } from '../net/node-address.ts';
import { overhear } from './overhear.ts';
import type { Watch } from './recorder.ts';

const PREFACE = Buffer.from('PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n');
const NOT_GRPC =
  'HTTP/1.1 400 Bad Request\r\ncontent-type: text/plain\r\nconnection: close\r\n\r\n' +
  'This port takes plain gRPC, without TLS. A browser uses the grpc-web endpoint.\n';
/** How much may wait to be written before the other side is paused. */
const BUFFERED_BYTES = 1024 * 1024;

function open({ host, port, tls }: NodeAddress): Socket {
  const socket = tls
    ? connectTls({ host, port, servername: isIP(host) ? undefined : host, ALPNProtocols: ['h2'] })
    : connect({ host, port });
  return socket.setNoDelay();
}

/** The bytes go on first, so that listening to them delays nothing. */
function pass(from: Socket, to: Socket, hear: (bytes: Buffer) => void): void {
  from.on('data', (bytes: Buffer) => {
    to.write(bytes);
    if (to.writableLength > BUFFERED_BYTES) from.pause();
    hear(bytes);
  });
  to.on('drain', () => from.resume());
  from.on('close', () => to.destroySoon());
}

function relay(
  client: Socket,
  start: Buffer,
  node: NodeAddress,
  { watch, onProblem }: RecordPortOptions,
): void {
  const upstream = open(node);
  const peer = `port ${client.remotePort}`;
  const heard = overhear((path, agent) => watch({ path, peer, agent }));
  upstream.write(start);
  heard.fromClient(start.subarray(PREFACE.length));
  pass(client, upstream, heard.fromClient);
  pass(upstream, client, heard.fromNode);
  upstream.on('error', ({ message }) => {
    if (upstream.bytesRead === 0) onProblem?.(`--record-port cannot reach ${authorityOf(node)}: ${message}`);
  });
  client.on('close', () => heard.close({ cancelled: true }));
  upstream.on('close', () => heard.close({ grpcMessage: 'The node closed the connection.' }));
}

export interface RecordPortOptions {
  /** 0 takes any free port. */
  port: number;
  watch: Watch;
  onProblem?: (problem: string) => void;
}

/** Passes each connection to a node byte for byte, and listens in. Flow control and pings stay between the two ends. */
export async function serveRecordPort(
  node: NodeAddress,
  options: RecordPortOptions,
): Promise<{ port: number; close(): void }> {
  const clients = new Set<Socket>();
  const server = createServer({ noDelay: true }, (client) => {
    clients.add(client.on('error', () => {}).on('close', () => clients.delete(client)));
    let start = Buffer.alloc(0);
    // A web page can send HTTP/1.1 to any port, and must not reach the node that way.
    client.on('data', function awaitPreface(bytes: Buffer) {
      start = Buffer.concat([start, bytes]);
      const isGrpc = PREFACE.subarray(0, start.length).equals(start.subarray(0, PREFACE.length));
      if (isGrpc && start.length < PREFACE.length) return;
      client.off('data', awaitPreface);
      if (isGrpc) relay(client, start, node, options);
      else client.end(NOT_GRPC);
    });
  });
  const port = await listen(server, options.port, '--record-port');
  function close(): void {
    server.close();
    for (const client of clients) client.destroy();
  }
  return { port, close };
}
