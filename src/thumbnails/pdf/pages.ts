import type { Bytes } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { PageJob, PagesJob, PdfFailure, PdfPages } from './messages.ts';

export interface OpenPdf extends PdfPages {
  /** Pages count from 1. */
  draw: (page: number) => Promise<Blob>;
}

/** Opens a whole PDF in a worker of its own, which lasts until `signal` ends it. */
export async function openPdf(bytes: Bytes, signal: AbortSignal): Promise<OpenPdf> {
  const worker = new Worker(new URL('./pdf-worker.ts', import.meta.url), { type: 'module' });
  signal.addEventListener('abort', () => worker.terminate());
  const ask = <Answer extends object>(job: PagesJob | PageJob): Promise<Answer> =>
    new Promise((resolve, reject) => {
      const { port1, port2 } = new MessageChannel();
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error('The code that draws PDFs did not run.'));
      };
      port1.onmessage = ({ data }: MessageEvent<Answer | PdfFailure>) => {
        port1.close();
        if (!('isLocked' in data)) resolve(data);
        else if (data.isLocked) reject(new InputError('This file is protected by a password.'));
        else reject(new InputError('This file is damaged, so it cannot be opened.'));
      };
      worker.postMessage(job, [port2]);
    });
  // A copy, since pdf.js takes only an array that fills its buffer.
  return { ...(await ask<PdfPages>({ bytes: bytes.slice() })), draw: (page) => ask<Blob>({ page }) };
}
