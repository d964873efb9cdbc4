import { fromUtf8 } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { TransportError } from '../errors.ts';
import { FrameReader } from './frames.ts';

export const REQUEST_HEADERS = { 'content-type': 'application/grpc-web+proto', 'x-grpc-web': '1' };

type HeaderLookup = (name: string) => string | null | undefined;

export const unreachable = (endpoint: string, cause?: unknown): TransportError =>
  new TransportError('unreachable', `No answer from ${endpoint}.`, { cause });

export const stalled = (stallMs: number): TransportError =>
  new TransportError('stalled', `The node stalled: nothing moved for ${stallMs / 1000} seconds.`);

export const cutShort = (cause?: unknown): TransportError =>
  new TransportError('cut', 'The connection broke before the answer was complete.', { cause });

export function grpcFailure(grpcStatus: number, grpcMessage: string, httpStatus = 200): TransportError {
  const message = `gRPC status ${grpcStatus}${grpcMessage && `: ${grpcMessage}`}`;
  return new TransportError('grpc', message, { grpcStatus, grpcMessage, httpStatus });
}

export const notGrpcWeb = (httpStatus: number, content: string): TransportError =>
  new TransportError('http', `The endpoint answered HTTP ${httpStatus} with ${content}, not grpc-web.`, {
    httpStatus,
  });

const percentDecoded = (text: string): string => tryOrUndefined(() => decodeURIComponent(text)) ?? text;

/** Throws on a failure status, and says whether there was a status at all. */
export function checkGrpcStatus(header: HeaderLookup, httpStatus: number): boolean {
  const status = header('grpc-status');
  if (!status) return false;
  if (status !== '0')
    throw grpcFailure(Number(status), percentDecoded(header('grpc-message') ?? ''), httpStatus);
  return true;
}

function trailerLookup(frame: Uint8Array): HeaderLookup {
  const text = fromUtf8(frame);
  return (name) => new RegExp(`^${name}:(.*)$`, 'im').exec(text)?.[1]?.trim();
}

/** The messages of one grpc-web response. It ends normally only after a gRPC status of OK. */
export async function* readResponse(
  httpStatus: number,
  header: HeaderLookup,
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  reuseBuffer?: boolean,
): AsyncGenerator<Uint8Array> {
  if (checkGrpcStatus(header, httpStatus)) return;
  const contentType = header('content-type') ?? 'no content type';
  if (httpStatus !== 200 || !contentType.startsWith('application/grpc'))
    throw notGrpcWeb(httpStatus, contentType);
  const frames = new FrameReader(reuseBuffer);
  let finished = false;
  // The body is read to its end even after the trailers, which lets the connection be used again.
  for await (const chunk of body) {
    for (const frame of frames.push(chunk)) {
      if (frame.trailers) finished = checkGrpcStatus(trailerLookup(frame.data), httpStatus);
      else if (!finished) yield frame.data;
    }
  }
  if (!finished) throw cutShort();
}
