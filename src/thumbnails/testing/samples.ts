import { readFileSync } from 'node:fs';

/** A file that `make-samples.py` wrote. */
export const sample = (name: string) => readFileSync(new URL(`samples/${name}`, import.meta.url));

/** Decoders ignore what follows a picture, where phones put a depth map or a clip. */
export const padded = (bytes: Buffer, size = 300_000) => Buffer.concat([bytes], size);

/** Puts full segments with this marker and label at the start of a JPEG, ahead of its Exif. */
export function withSegments(jpeg: Buffer, marker: number, label: string, count: number) {
  const segment = padded(Buffer.from([0xff, marker, 0xff, 0xff, ...Buffer.from(`${label}\0`)]), 0xffff + 2);
  return Buffer.concat([jpeg.subarray(0, 2), ...Array(count).fill(segment), jpeg.subarray(2)]);
}
