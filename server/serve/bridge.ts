import type { IncomingMessage, ServerResponse } from 'node:http';
import { type ClientHttp2Session, connect, constants, type IncomingHttpHeaders } from 'node:http2';
import type { Readable } from 'node:stream';
import { frameHeader, TRAILERS_FLAG } from '../../src/neofs/transport/frames.ts';
import { refuse } from '../net/guard.ts';
import { authorityOf, type NodeAddress } from '../net/node-address.ts';
import type { Watch } from '../record/recorder.ts';
import { keepAlive } from './keep-alive.ts';

const GRPC_WEB = 'application/grpc-web+proto';
/** Without `no-store`, Chromium copies an answer into a buffer of its own, and reads far ahead of the page. */
const ANSWER_HEADERS = { 'content-type': GRPC_WEB, 'cache-control': 'no-store' };
const GRPC_UNAVAILABLE = '14';
const METHOD_PATH = /^\/[\w.]+\/\w+$/;
const PAYLOAD_METHOD = /ObjectService\/(Put|Get|GetRange)$/;
/** HTTP/2's default of 64 KiB would hold a download to one window for each round trip. */
const STREAM_WINDOW = 4 * 1024 * 1024;
const CONNECTION_WINDOW = 64 * 1024 * 1024;
const SESSION_MEMORY_MB = 1024;
const CONNECT_TIMEOUT_MS = 5000;

/** Turns grpc-web calls into gRPC calls to one node. Frames are not parsed, and back-pressure works both ways. */
export interface Bridge {
  /** With `record`, the call is recorded. */
  forward(method: string, request: IncomingMessage, response: ServerResponse, record?: Watch): void;
  close(): void;
}

type GrpcStatus = Record<'grpc-status' | 'grpc-message', string>;

function statusIn(headers: IncomingHttpHeaders): GrpcStatus | undefined {
  const status = headers['grpc-status'];
  if (status === undefined) return undefined;
  return { 'grpc-status': String(status), 'grpc-message': String(headers['grpc-message'] ?? '') };
}

function trailersFrame(status: GrpcStatus): Buffer {
  const lines = Object.entries(status).map(([name, value]) => `${name}:${value}\r\n`);
  const text = Buffer.from(lines.join(''));
  return Buffer.concat([frameHeader(text.length, TRAILERS_FLAG), text]);
}

function openSession(node: NodeAddress): ClientHttp2Session {
  const session = connect(`${node.tls ? 'https' : 'http'}://${authorityOf(node)}`, {
    settings: { initialWindowSize: STREAM_WINDOW },
    maxSessionMemory: SESSION_MEMORY_MB,
  });
  const timer = setTimeout(() => session.destroy(new Error('connection timed out')), CONNECT_TIMEOUT_MS);
  session.once('connect', () => !session.destroyed && session.setLocalWindowSize(CONNECTION_WINDOW));
  session.once('remoteSettings', () => clearTimeout(timer));
  session.once('close', () => clearTimeout(timer));
  // Each stream reports the failure to its own caller.
  session.on('error', () => {});
  return session;
}

/** A node sends 16 KiB at a time. What comes in one turn of the event loop leaves in one write. */
function pipeInBatches(call: Readable, response: ServerResponse): void {
  call.on('data', () => {
    if (response.writableCorked) return;
    response.cork();
    setImmediate(() => response.uncork());
  });
  call.pipe(response, { end: false });
}

export function createBridge(node: NodeAddress): Bridge {
  /** Payloads have a connection of their own, so that a search does not wait in line behind them. */
  const sessions = new Map<boolean, { session: ClientHttp2Session; watch: ReturnType<typeof keepAlive> }>();

  function sessionFor(isBulk: boolean): NonNullable<ReturnType<typeof sessions.get>> {
    let open = sessions.get(isBulk);
    if (!open || open.session.closed || open.session.destroyed) {
      const session = openSession(node);
      open = { session, watch: keepAlive(session) };
      sessions.set(isBulk, open);
    }
    return open;
  }

  function forward(method: string, request: IncomingMessage, response: ServerResponse, record?: Watch): void {
    if (request.method !== 'POST' || !METHOD_PATH.test(method))
      return refuse(response, 404, 'This is a grpc-web endpoint: POST to /<service>/<method>.');
    if (!/^application\/grpc-web(\+proto)?$/.test(request.headers['content-type'] ?? ''))
      return refuse(response, 415, `The content type must be ${GRPC_WEB}.`);
    const { session, watch } = sessionFor(PAYLOAD_METHOD.test(method));
    const call = session.request({
      ':method': 'POST',
      ':path': method,
      'content-type': 'application/grpc',
      te: 'trailers',
    });
    watch(call);
    const tap = record?.({ path: method });
    let status: GrpcStatus | undefined;
    let failure = 'the node closed the connection';

    function finish(): void {
      if (response.writableEnded || response.destroyed) return;
      tap?.end({
        httpStatus: status || response.headersSent ? 200 : 503,
        grpcStatus: status && Number(status['grpc-status']),
        grpcMessage: status?.['grpc-message'] ?? failure,
      });
      // A node may answer before an upload ends, and a browser reads no answer until it has sent everything.
      request.unpipe(call).resume();
      if (!call.writableEnded) call.close(constants.NGHTTP2_CANCEL);
      if (!response.headersSent) {
        const message = encodeURIComponent(`${authorityOf(node)}: ${failure}`);
        const unavailable = { 'grpc-status': GRPC_UNAVAILABLE, 'grpc-message': message };
        response
          .writeHead(status ? 200 : 503, { 'content-type': GRPC_WEB, ...(status ?? unavailable) })
          .end();
      } else if (status) response.end(trailersFrame(status));
      // Without a status the answer was cut, and must not end as if it were whole.
      else response.destroy();
    }

    call.on('response', (headers) => {
      status = statusIn(headers);
      const isGrpc = headers[':status'] === 200 && headers['content-type']?.startsWith('application/grpc');
      if (!status && isGrpc) pipeInBatches(call, response.writeHead(200, ANSWER_HEADERS));
      else {
        failure = `it answered HTTP ${headers[':status']}, not gRPC`;
        finish();
        call.resume();
      }
    });
    call.on('trailers', (trailers: IncomingHttpHeaders) => (status = statusIn(trailers)));
    call.on('error', (error: Error) => {
      failure = error.cause instanceof Error ? error.cause.message : error.message;
    });
    call.on('end', () => status && finish());
    call.on('close', finish);
    response.on('close', () => !response.writableEnded && call.destroy());
    if (tap) {
      request.on('data', tap.request);
      call.once('response', () => call.on('data', tap.reply));
      response.on('close', () => tap.end({ cancelled: true }));
    }
    request.pipe(call);
  }

  return { forward, close: () => sessions.forEach(({ session }) => session.destroy()) };
}
