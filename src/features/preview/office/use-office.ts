import { useQuery } from '@tanstack/react-query';
import { InputError } from '../../../lib/input.ts';
import type { VerifiedHeader } from '../../../neofs/objects/verify.ts';
import { MAX_WHOLE_BYTES, type Read, useBytes } from '../use-bytes.ts';
import type { Content, OfficeFormat, Report } from './office.worker.ts';

const TIME_LIMIT_MS = 20_000;

/** Each file gets a worker of its own, so that the page stays responsive and can give up. */
function readInWorker<Result>(format: OfficeFormat, bytes: Uint8Array, signal: AbortSignal): Promise<Result> {
  const worker = new Worker(new URL('./office.worker.ts', import.meta.url), { type: 'module' });
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<Result>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error('A part of the page could not be loaded. Reload it and try again.'));
    };
    worker.onmessage = ({ data }: MessageEvent<Report<Result>>) => {
      if (data === 'started')
        timer = setTimeout(
          () => reject(new InputError('This file takes too long to open here.')),
          TIME_LIMIT_MS,
        );
      else if ('problem' in data) reject(new InputError(data.problem));
      else resolve(data.content);
    };
    worker.postMessage({ format, bytes });
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}

/** Reads and verifies a whole office file, and converts it. */
export function useOffice<Format extends OfficeFormat>(
  head: VerifiedHeader,
  format: Format,
): { content?: Content<Format> } & Pick<Read, 'error' | 'retry'> {
  const { bytes, error, retry } = useBytes(head, MAX_WHOLE_BYTES);
  const query = useQuery({
    queryKey: ['office', format, head.objectId],
    queryFn: ({ signal }) => readInWorker<Content<Format>>(format, bytes ?? new Uint8Array(), signal),
    enabled: bytes !== undefined,
    staleTime: Infinity,
    gcTime: 0,
  });
  return {
    content: query.data,
    error: error ?? query.error,
    retry: error ? retry : () => void query.refetch(),
  };
}
