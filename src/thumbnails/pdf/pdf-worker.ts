// With its parser loaded beside it, pdf.js starts no further worker. The legacy build also runs in last year's browsers.
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';
import { getDocument, PDFDataRangeTransport, VerbosityLevel } from 'pdfjs-dist/legacy/build/pdf.mjs';
import jbig2 from 'pdfjs-dist/wasm/jbig2.wasm?url';
import openjpeg from 'pdfjs-dist/wasm/openjpeg.wasm?url';
import { fitted, MAX_PIXELS } from '../sizes.ts';
import type { FromPdfWorker, PdfJob, ToPdfWorker } from './messages.ts';

/** pdf.js looks at the entry of every page, and a scan keeps those far apart, so each range is kept small. */
const RANGE_BYTES = 16 * 1024;
/** The decoders that scans need. Fonts that a file does not hold come from the system. */
const DECODERS: Record<string, string> = { 'jbig2.wasm': jbig2, 'openjpeg.wasm': openjpeg };

class BinaryDataFactory {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    const url = DECODERS[filename];
    if (!url) throw new Error(`${filename} is not part of the page.`);
    return new Uint8Array(await (await fetch(url)).arrayBuffer());
  }
}

/** Colour filters are SVG elements, which a worker lacks. Each request for one is answered with "none". */
function FilterFactory(): object {
  return new Proxy({}, { get: () => () => 'none' });
}

/** All that pdf.js needs of a document to draw a page. */
const ownerDocument = {
  fonts: (self as unknown as FontFaceSource).fonts,
  createElement: () => new OffscreenCanvas(1, 1),
};

async function drawFirstPage({ size, start }: PdfJob, port: MessagePort): Promise<ImageBitmap> {
  const range = new PDFDataRangeTransport(size, start, true);
  range.requestDataRange = (offset, end) =>
    port.postMessage({ type: 'read', offset, length: end - offset } satisfies FromPdfWorker);
  port.onmessage = ({ data }: MessageEvent<ToPdfWorker>) => range.onDataRange(data.offset, data.bytes);
  const pdf = await getDocument({
    ...(start.length === size ? { data: start } : { range }),
    rangeChunkSize: RANGE_BYTES,
    disableAutoFetch: true,
    disableStream: true,
    maxImageSize: MAX_PIXELS,
    useWorkerFetch: false,
    verbosity: VerbosityLevel.ERRORS,
    ownerDocument: ownerDocument as unknown as Document,
    BinaryDataFactory,
    FilterFactory,
  }).promise;
  const page = await pdf.getPage(1);
  const full = page.getViewport({ scale: 1 });
  const { width, height } = fitted(full, Infinity);
  const canvas = new OffscreenCanvas(width, height);
  const viewport = page.getViewport({ scale: width / full.width });
  await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport }).promise;
  return canvas.transferToImageBitmap();
}

addEventListener('message', ({ data, ports: [port] }: MessageEvent<PdfJob>) => {
  if (!port) return;
  drawFirstPage(data, port).then(
    (page) => port.postMessage({ type: 'drawn', page } satisfies FromPdfWorker, [page]),
    (error: unknown) => port.postMessage({ type: 'failed', reason: String(error) } satisfies FromPdfWorker),
  );
});
