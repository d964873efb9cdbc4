import { type FileKind, kindOf } from '../../files/kinds.ts';
import { mediaTypeOf } from '../../files/media-types.ts';
import { sniffType } from '../../files/sniff.ts';
import { isText } from '../../files/text/detect.ts';

/** A kind, or the one format of its kind that can be shown. */
export type Format = FileKind | 'zip' | 'docx' | 'xlsx';

export interface Reading {
  format: Format;
  type: string;
  /** The file's first bytes must still decide, by `withStart`. */
  inDoubt?: boolean;
}

const UNKNOWN_TYPE = 'application/octet-stream';
/** A type such as these is believed. Rarer ones often come from an extension that has two meanings. */
const COMMON_MEDIA =
  /\/(x-)?(a?png|jpeg|gif|webp|avif|bmp|svg\+xml|mp[34]|mpeg|m4[av]|aac|flac|wave?|ogg|webm|quicktime)$/;
const DOUBTFUL: Format[] = [
  'other',
  'image',
  'audio',
  'video',
  'archive',
  'document',
  'spreadsheet',
  'slides',
];
const MAX_PDF_JUNK_BYTES = 64 * 1024;

const latin1 = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

/** Mail and web servers put line ends or headers before a PDF, whose offsets then count from its own start. */
export const pdfStart = (bytes: Uint8Array): number =>
  latin1(bytes.subarray(0, MAX_PDF_JUNK_BYTES)).indexOf('%PDF-');

function formatOf(name: string, type: string): Format {
  const kind = kindOf(name, type);
  if (kind === 'document' && (/\.do[ct][xm]$/i.test(name) || type.includes('wordprocessingml')))
    return 'docx';
  if (kind === 'spreadsheet' && (/\.xl[st][xm]$/i.test(name) || type.includes('spreadsheetml')))
    return 'xlsx';
  return kind === 'archive' && /\/(x-)?zip/.test(type) ? 'zip' : kind;
}

/** How to show a file, as far as its header tells. A gateway goes by the stated type or the bytes, never by the name. */
export function readingOf(name: string, stated: string | undefined, asGateway = false): Reading {
  const hint = asGateway ? '' : name;
  const type = mediaTypeOf(hint, stated);
  const format = formatOf(hint, type);
  return { format, type, inDoubt: DOUBTFUL.includes(format) && !COMMON_MEDIA.test(type) };
}

/** Lets the first bytes decide: between text and the stated type, or among all types where none is known. */
export function withStart(
  { format, type }: Reading,
  name: string,
  start: Uint8Array,
  isStated: boolean,
): Reading {
  const text = latin1(start);
  if (text.startsWith('PK\x03\x04') && (format === 'other' || format === 'archive')) {
    const byName = formatOf(name, type);
    return { format: byName === 'docx' || byName === 'xlsx' ? byName : 'zip', type };
  }
  const isKnown = isStated || format !== 'other';
  const sniffed = /^(ï»¿)?\s*%PDF-/.test(text) ? 'application/pdf' : sniffType(start);
  if (isText(start) && (sniffed === UNKNOWN_TYPE || (isKnown && sniffed.startsWith('text/'))))
    return { format: 'text', type: 'text/plain' };
  return isKnown ? { format, type } : { format: kindOf('', sniffed), type: sniffed };
}
