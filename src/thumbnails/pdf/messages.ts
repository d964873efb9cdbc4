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
