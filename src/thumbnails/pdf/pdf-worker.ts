// With its parser loaded beside it, pdf.js starts no further worker. The legacy build also runs in last year's browsers.
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';
import {
  getDocument,
  PDFDataRangeTransport,
  type PDFDocumentProxy,
  VerbosityLevel,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import jbig2 from 'pdfjs-dist/wasm/jbig2.wasm?url';
import openjpeg from 'pdfjs-dist/wasm/openjpeg.wasm?url';
import { fitted, MAX_PIXELS } from '../sizes.ts';
import type {
  FromPdfWorker,
  PageJob,
  PagesJob,
  PdfFailure,
  PdfJob,
  PdfPages,
  ToPdfWorker,
} from './messages.ts';

/** pdf.js looks at the entry of every page, and a scan keeps those far apart, so each range is kept small. */
const RANGE_BYTES = 16 * 1024;
/** A page's longer side, at which small print can be read when a phone zooms in. */
const PAGE_PIXELS = 2200;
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

const SETTINGS = {
  maxImageSize: MAX_PIXELS,
  useWorkerFetch: false,
  verbosity: VerbosityLevel.ERRORS,
  ownerDocument: ownerDocument as unknown as Document,
  BinaryDataFactory,
  FilterFactory,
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
    ...SETTINGS,
  }).promise;
  const page = await pdf.getPage(1);
  const full = page.getViewport({ scale: 1 });
  const { width, height } = fitted(full, Infinity);
  const canvas = new OffscreenCanvas(width, height);
  const viewport = page.getViewport({ scale: width / full.width });
  await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport }).promise;
  return canvas.transferToImageBitmap();
}

let opened: PDFDocumentProxy;

async function openPages({ bytes }: PagesJob): Promise<PdfPages> {
  opened = await getDocument({ data: bytes, ...SETTINGS }).promise;
  const { width, height } = (await opened.getPage(1)).getViewport({ scale: 1 });
  return { count: opened.numPages, ratio: width / height };
}

async function drawPage(job: PageJob): Promise<Blob> {
  const page = await opened.getPage(job.page);
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({ scale: PAGE_PIXELS / Math.max(width, height) });
  const canvas = new OffscreenCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
  await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport }).promise;
  page.cleanup();
  return canvas.convertToBlob({ type: 'image/jpeg', quality: 0.9 });
}

addEventListener('message', ({ data, ports: [port] }: MessageEvent<PdfJob | PagesJob | PageJob>) => {
  if (!port) return;
  if (!('start' in data))
    return void ('bytes' in data ? openPages(data) : drawPage(data)).then(
      (answer) => port.postMessage(answer),
      ({ name }: Error) => port.postMessage({ isLocked: name === 'PasswordException' } satisfies PdfFailure),
    );
  drawFirstPage(data, port).then(
    (page) => port.postMessage({ type: 'drawn', page } satisfies FromPdfWorker, [page]),
    (error: unknown) => port.postMessage({ type: 'failed', reason: String(error) } satisfies FromPdfWorker),
  );
});
