import { kindOf } from '../files/kinds.ts';

export type ThumbnailFormat = 'picture' | 'raw' | 'svg' | 'pdf' | 'video';

/** The raw files that are built on TIFF. Systems seldom have a type for them. */
const RAW_NAMES = /\.(arw|cr2|dng|nef|nrw|pef|sr2|srw)$/i;

/** How a file's thumbnail is drawn. Undefined for a file that has none. */
export function thumbnailFormat(name: string, contentType = ''): ThumbnailFormat | undefined {
  if (RAW_NAMES.test(name)) return 'raw';
  // Gateways take an SVG for any other XML.
  if (/\.svg$/i.test(name) || /^image\/svg/i.test(contentType)) return 'svg';
  // Browsers show these, though the table of types lacks them.
  if (/\.(m4v|mkv)$/i.test(name)) return 'video';
  if (/\.(ico|jfif)$/i.test(name)) return 'picture';
  const kind = kindOf(name, contentType);
  if (kind === 'image') return 'picture';
  return kind === 'pdf' || kind === 'video' ? kind : undefined;
}
