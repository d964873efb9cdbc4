import { framedBody } from './frames.ts';
import { readResponse, REQUEST_HEADERS, stalled, unreachable } from './response.ts';
import type { TransportCall } from './transport.ts';

/** The stall timeout is this many times as long once a Put is sent, since the node still has to copy it to its peers. */
export const STORING_FACTOR = 4;

interface Watched<T> {
  resolve: (value: T) => void;
  reject: (error: unknown) => void;
  /** Restarts the stall timer. */
  progressed: (factor?: number) => void;
}

/** Runs a request until it settles, stalls or is aborted. `start` begins it, and returns a function that cancels it. */
export function watch<T>(
  { signal, stallMs }: TransportCall,
  start: (watched: Watched<T>) => () => void,
): Promise<T> {
  signal?.throwIfAborted();
  let timer: ReturnType<typeof setTimeout>;
  let onAbort = (): void => {};
  return new Promise<T>((resolve, reject) => {
    const stop = (reason: unknown): void => {
      reject(reason);
      cancel();
    };
    const progressed = (factor = 1): void => {
      clearTimeout(timer);
      timer = setTimeout(() => stop(stalled(stallMs * factor)), stallMs * factor);
    };
    const cancel = start({ resolve, reject, progressed });
    progressed();
    onAbort = () => stop(signal?.reason);
    signal?.addEventListener('abort', onAbort);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
  });
}

/** A client stream as one POST. XHR reports progress, and sends file slices without reading them into memory. */
export async function* callWithUpload(endpoint: string, call: TransportCall): AsyncGenerator<Uint8Array> {
  const xhr = new XMLHttpRequest();
  await watch<unknown>(call, ({ resolve, reject, progressed }) => {
    xhr.open('POST', endpoint + call.path);
    xhr.responseType = 'arraybuffer';
    for (const [name, value] of Object.entries(REQUEST_HEADERS)) xhr.setRequestHeader(name, value);
    xhr.upload.onprogress = ({ loaded, total }) => {
      progressed(loaded === total ? STORING_FACTOR : 1);
      call.onUploadProgress?.(loaded / total);
    };
    xhr.onload = resolve;
    xhr.onerror = () => reject(unreachable(endpoint));
    xhr.send(framedBody(call.messages));
    return () => xhr.abort();
  });
  const headers = xhr.getAllResponseHeaders();
  // Asking for a header that CORS hides would log an error.
  const header = (name: string): string | null =>
    headers.includes(`${name}:`) ? xhr.getResponseHeader(name) : null;
  yield* readResponse(xhr.status, header, [new Uint8Array(xhr.response as ArrayBuffer)]);
}
