import { connect, createServer, isIP, type OnReadOpts, Socket, type SocketConstructorOpts } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { listen } from '../net/listen.ts';
import { authorityOf, type NodeAddress } from '../net/node-address.ts';
import { tapConnection } from './connection-tap.ts';
import type { Watch } from './recorder.ts';

const PREFACE = Buffer.from('PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n');
const NOT_GRPC =
  'HTTP/1.1 400 Bad Request\r\ncontent-type: text/plain\r\nconnection: close\r\n\r\n' +
  'This port takes plain gRPC, without TLS. A browser uses the grpc-web endpoint.\n';
/** The most that is read at once. */
const BUFFER_BYTES = 1024 * 1024;

export interface RecordPortOptions {
  /** 0 takes any free port. */
  port: number;
  watch: Watch;
  onProblem?: (problem: string) => void;
}

/**
 * Reads into one large buffer, which takes half the time of Node's fresh 64 KiB for each read. `pass` returns the
 * socket that it wrote to. If that could not send all at once, it keeps the buffer, and reading pauses until the
 * write's callback resumes it.
 */
function reading(pass: (bytes: Buffer) => Socket | undefined): OnReadOpts {
  let buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  return {
    buffer: () => buffer,
    callback(length) {
      const isSent = !pass(buffer.subarray(0, length))?.writableLength;
      if (!isSent) buffer = Buffer.allocUnsafe(BUFFER_BYTES);
      return isSent;
    },
  };
}

function open({ host, port, tls }: NodeAddress, onread: OnReadOpts): Socket {
  const options = { host, port, onread };
  const servername = isIP(host) ? undefined : host;
  return (
    tls ? connectTls({ ...options, servername, ALPNProtocols: ['h2'] }) : connect(options)
  ).setNoDelay();
}

/** Joins a connection that has not been read yet to the node, and returns the socket that now holds it. */
function relay(accepted: Socket, node: NodeAddress, { watch, onProblem }: RecordPortOptions): Socket {
  const peer = `port ${accepted.remotePort}`;
  const tapped = tapConnection((path, agent) => watch({ path, peer, agent }));
  let start = Buffer.alloc(0);
  let upstream: Socket | undefined;

  // The bytes go on first, so that listening to them delays nothing.
  function toClient(bytes: Buffer): Socket {
    client.write(bytes, () => client.writableLength === 0 && upstream?.resume());
    tapped.fromNode(bytes);
    return client;
  }

  function toNode(bytes: Buffer): Socket | undefined {
    if (!upstream) return awaitPreface(bytes);
    upstream.write(bytes, () => upstream?.writableLength === 0 && client.resume());
    tapped.fromClient(bytes);
    return upstream;
  }

  /** A web page can send HTTP/1.1 to any port, and must not reach the node that way. */
  function awaitPreface(bytes: Buffer): undefined {
    if (client.writableEnded) return;
    start = Buffer.concat([start, bytes]);
    if (!PREFACE.subarray(0, start.length).equals(start.subarray(0, PREFACE.length))) client.end(NOT_GRPC);
    else if (start.length >= PREFACE.length) upstream = connectNode();
  }

  function connectNode(): Socket {
    const socket = open(node, reading(toClient));
    socket.write(start);
    tapped.fromClient(start.subarray(PREFACE.length));
    socket.on('error', ({ message }) => {
      if (socket.bytesRead === 0) onProblem?.(`--record-port cannot reach ${authorityOf(node)}: ${message}`);
    });
    return socket.on('close', () => {
      tapped.close({ grpcMessage: 'The node closed the connection.' });
      client.destroySoon();
    });
  }

  // A server cannot give its sockets `onread`, so the connection's handle moves to one that has it.
  const { _handle: handle } = accepted as unknown as { _handle: unknown };
  const client = new Socket({ handle, onread: reading(toNode) } as SocketConstructorOpts);
  client.on('error', () => {});
  return client.on('close', () => {
    tapped.close({ cancelled: true });
    upstream?.destroySoon();
  });
}

/** Passes each connection to a node byte for byte, and listens in. Flow control and pings stay between the two ends. */
export async function serveRecordPort(
  node: NodeAddress,
  options: RecordPortOptions,
): Promise<{ port: number; close(): void }> {
  const clients = new Set<Socket>();
  const server = createServer({ noDelay: true, pauseOnConnect: true }, (accepted) => {
    const client = relay(accepted, node, options);
    clients.add(client.on('close', () => clients.delete(client)));
  });
  const port = await listen(server, options.port, '--record-port');
  function close(): void {
    server.close();
    for (const client of clients) client.destroy();
  }
  return { port, close };
}
