import { lookup } from 'mrmime';

export type FileKind =
  'image' | 'audio' | 'video' | 'pdf' | 'markdown' | 'json' | 'csv' | 'html' | 'text' | 'archive' | 'other';

const KINDS: [RegExp, FileKind][] = [
  [/^image\//, 'image'],
  [/^audio\//, 'audio'],
  [/^video\//, 'video'],
  [/\/pdf$/, 'pdf'],
  [/markdown$/, 'markdown'],
  [/[/+]json$/, 'json'],
  [/^text\/(csv|tab-separated-values)$/, 'csv'],
  [/^text\/html$|xhtml/, 'html'],
  [/^text\/|[/+](xml|javascript|yaml|toml|x-sh|sql)$/, 'text'],
  [/zip|tar$|compressed/, 'archive'],
];

/** The media type that a name suggests. */
export function typeOfName(name: string): string | undefined {
  // The table of types is a plain object, which also answers to names such as "constructor".
  const guessed: unknown = name.includes('.') ? lookup(name) : undefined;
  return typeof guessed === 'string' ? guessed : undefined;
}

/** The stored type without its parameters. Where it says nothing, the name is asked. */
export function mediaTypeOf(name: string, contentType = ''): string {
  const stated = contentType.replace(/;.*/s, '').trim().toLowerCase();
  return (
    (stated !== 'application/octet-stream' && stated) || (typeOfName(name) ?? 'application/octet-stream')
  );
}

export function kindOf(name: string, contentType?: string): FileKind {
  // Browsers take TypeScript for a video stream, and Windows takes CSV for a spreadsheet of its own.
  if (/\.[cm]?tsx?$/i.test(name)) return 'text';
  if (/\.csv$/i.test(name)) return 'csv';
  const type = mediaTypeOf(name, contentType);
  return KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
}
