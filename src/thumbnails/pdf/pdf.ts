import { draw, encodeOpaque, type ThumbnailImage } from '../canvas.ts';
import { NoThumbnailError, SMALL_FILE_BYTES, StoredFileReader } from '../file-reader.ts';
import { inPlayerSlot } from '../player.ts';
import type { FromPdfWorker, PdfJob, ToPdfWorker } from './messages.ts';

/** Draws the first page in a worker of its own, which is ended with all its memory. */
export const pdfThumbnail = ({ file, signal }: StoredFileReader): Promise<ThumbnailImage> =>
  inPlayerSlot(signal, async (ended) => {
    const { range } = new StoredFileReader(file, ended);
    const worker = new Worker(new URL('./pdf-worker.ts', import.meta.url), { type: 'module' });
    const { port1: port, port2 } = new MessageChannel();
    ended.addEventListener('abort', () => {
      worker.terminate();
      port.close();
    });
    const page = await new Promise<ImageBitmap>((resolve, reject) => {
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error('The code that draws PDFs did not run.'));
      };
      port.onmessage = ({ data }: MessageEvent<FromPdfWorker>) => {
        if (data.type === 'drawn') resolve(data.page);
        else if (data.type === 'failed') reject(new NoThumbnailError(data.reason));
        else
          range(data.offset, data.length).then(
            (bytes) => port.postMessage({ offset: data.offset, bytes } satisfies ToPdfWorker),
            reject,
          );
      };
      range(0, SMALL_FILE_BYTES).then(
        (start) => worker.postMessage({ size: file.size, start } satisfies PdfJob, [port2]),
        reject,
      );
    });
    return encodeOpaque(draw(page, page), 'page');
  });
