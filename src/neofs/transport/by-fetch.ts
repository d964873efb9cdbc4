import { chunkReader } from '../../lib/chunk-reader.ts';
import { framedBody } from './frames.ts';
import { cutShort, readResponse, REQUEST_HEADERS, stalled, unreachable } from './response.ts';
import { sizeOf, type TransportCall } from './transport.ts';

/** `fetch` reports no upload progress, so a large request is allowed this long for each byte (64 KiB/s). */
const MS_PER_SENT_BYTE = 1 / 64;

/** Any kind of call. Replies stream, and the network is read only as fast as the caller takes them. */
export async function* callByFetch(endpoint: string, call: TransportCall): AsyncGenerator<Uint8Array> {
  const controller = new AbortController();
  const signal = call.signal ? AbortSignal.any([call.signal, controller.signal]) : controller.signal;

  async function watched<T>(
    step: Promise<T>,
    timeoutMs: number,
    failure: (cause: unknown) => Error,
  ): Promise<T> {
    const timer = setTimeout(() => controller.abort(stalled(call.stallMs)), timeoutMs);
    try {
      return await step;
    } catch (cause) {
      throw signal.aborted ? signal.reason : failure(cause);
    } finally {
      clearTimeout(timer);
    }
  }

  async function* chunksOf(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
    const read = chunkReader(body);
    for (let chunk; (chunk = await watched(read(), call.stallMs, cutShort));) yield chunk;
  }

  try {
    const body = framedBody(call.messages);
    const request = { method: 'POST', headers: REQUEST_HEADERS, body, signal, redirect: 'manual' } as const;
    const response = await watched(
      fetch(endpoint + call.path, request),
      call.stallMs + sizeOf([body]) * MS_PER_SENT_BYTE,
      (cause) => unreachable(endpoint, cause),
    );
    call.onUploadProgress?.(1);
    const chunks = response.body ? chunksOf(response.body) : [];
    yield* readResponse(response.status, (name) => response.headers.get(name), chunks, call.reuseBuffer);
  } finally {
    controller.abort();
  }
}
