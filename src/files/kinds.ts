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
  [/^text\/|[/+](x-)?(xml|javascript|yaml|toml|sh|shellscript|sql|ndjson|subrip|perl|php|ruby|tex)$/, 'text'],
  [/zip|tar$|compressed/, 'archive'],
];

/** Text that systems have no type for, or a wrong one: TypeScript passes for a video stream, and `go.mod` for music. */
const TEXT_NAMES = new RegExp(
  String.raw`\.([cm]?tsx?|ya?ml|toml|ini|cfg|conf|env|log|lock|(ba|z)?sh|bat|ps1|py|rb|go|rs|kt|swift|cs|sql|proto|jsonl|srt)$` +
    String.raw`|(^|/)(go\.(mod|sum|work)|makefile|dockerfile|license|readme|\.[a-z]+(ignore|rc|config|attributes))$`,
  'i',
);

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
  if (TEXT_NAMES.test(name)) return 'text';
  // Windows takes CSV for a spreadsheet of its own, and many tools store any text as plain.
  if (/\.[ct]sv$/i.test(name)) return 'csv';
  if (/\.(md|markdown)$/i.test(name)) return 'markdown';
  const type = mediaTypeOf(name, contentType);
  return KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
}
