import { readFileSync } from 'node:fs';

/** Made with python-docx, openpyxl, Pillow and Info-ZIP. The password in `trip.zip` is "sesame". */
export const sample = (name: string) => readFileSync(new URL(name, import.meta.url));

/** A zip in which the entry of this name claims another unpacked size, in both of its headers. */
export function claiming(zip: Uint8Array, name: string, size: number) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(size, bytes.indexOf(name) - 8);
  bytes.writeUInt32LE(size, bytes.lastIndexOf(name) - 22);
  return bytes;
}
