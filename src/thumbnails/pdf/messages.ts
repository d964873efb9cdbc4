import type { Bytes } from '../../lib/bytes.ts';

/** These travel on a channel of their own, since pdf.js uses the worker's port too. */
export type ToPdfWorker = { offset: number; bytes: Bytes };
export type FromPdfWorker =
  | { type: 'read'; offset: number; length: number }
  | { type: 'drawn'; page: ImageBitmap }
  | { type: 'failed'; reason: string };

/** The first message, which carries that channel. */
export interface PdfJob {
  size: number;
  /** The file's first bytes. */
  start: Bytes;
}

/** A first message that opens a whole file, to draw any of its pages. `PdfPages` or `PdfFailure` answers it. */
export interface PagesJob {
  bytes: Bytes;
}

export interface PdfPages {
  count: number;
  /** The first page's width divided by its height. */
  ratio: number;
}

/** Each later message carries a port of its own, which gets a picture or a `PdfFailure`. */
export interface PageJob {
  page: number;
}

export interface PdfFailure {
  isLocked: boolean;
}
