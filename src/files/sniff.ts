/** As many bytes as the gateways look at. */
export const SNIFFED_BYTES = 512;

/** From the WHATWG MIME Sniffing Standard, which the gateways follow. Bytes are matched as Latin-1. */
const SIGNATURES: [RegExp, string][] = [
  [
    /^[\t-\r ]*<(!doctype html|html|head|script|iframe|h1|div|font|table|a|style|title|b|body|br|p|!--)[ >]/i,
    'text/html',
  ],
  [/^[\t-\r ]*<\?xml/, 'text/xml'],
  [/^%PDF-/, 'application/pdf'],
  [/^(\xfe\xff|\xff\xfe|\xef\xbb\xbf)/, 'text/plain'],
  [/^\x89PNG\r\n/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^RIFF.{4}WEBPVP/s, 'image/webp'],
  [/^BM.{4}\0{4}/s, 'image/bmp'],
  [/^RIFF.{4}WAVE/s, 'audio/wave'],
  [/^ID3/, 'audio/mpeg'],
  [/^OggS\0/, 'audio/ogg'],
  [/^.{4}ftyp(mp4|isom)/s, 'video/mp4'],
  [/^.\x45\xdf\xa3/s, 'video/webm'],
];

const isBinaryByte = (byte: number): boolean => byte < 0x20 && ![0x09, 0x0a, 0x0c, 0x0d, 0x1b].includes(byte);

/** The media type that a payload's first bytes suggest. */
export function sniffType(start: Uint8Array): string {
  const bytes = start.subarray(0, SNIFFED_BYTES);
  const text = String.fromCharCode(...bytes);
  const known = SIGNATURES.find(([pattern]) => pattern.test(text))?.[1];
  return known ?? (bytes.some(isBinaryByte) ? 'application/octet-stream' : 'text/plain');
}
