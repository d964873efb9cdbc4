import fc from 'fast-check';
import { expect, test } from 'vitest';
import { padded, sample, withSegments } from '../testing/samples.ts';
import { findEmbeddedPreview } from './embedded-preview.ts';

async function look(file: Buffer) {
  const reads: number[] = [];
  const preview = await findEmbeddedPreview(async (offset, length) => {
    reads.push(length);
    return new Uint8Array(file.subarray(offset, offset + length));
  });
  return { preview, calls: reads.length, bytes: reads.reduce((sum, each) => sum + each, 0) };
}

const photo = sample('orientation-6.jpg');
/** As `exiftool -ThumbnailOffset -ThumbnailLength` gives them. */
const [OFFSET, LENGTH] = [214, 666];
const jpeg = new Uint8Array(photo.subarray(OFFSET, OFFSET + LENGTH));

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'orientation %i is read in one call, in either byte order',
  async (orientation) => {
    const file = sample(`orientation-${orientation}.jpg`);
    expect(file.includes(orientation % 2 ? 'Exif\0\0II' : 'Exif\0\0MM')).toBe(true);
    expect(await look(padded(file))).toMatchObject({
      preview: { orientation, photoSize: { width: 320, height: 240 } },
      calls: 1,
    });
  },
);

test.each([
  ['XMP', 0xe1, 'http://ns.adobe.com/xap/1.0/', 1],
  ['a long colour profile', 0xe2, 'ICC_PROFILE', 9],
  ['JFXX', 0xe0, 'JFXX', 2],
])('the preview is found behind %s, which is stepped over', async (_, marker, label, count) => {
  const { preview, bytes } = await look(padded(withSegments(photo, marker, label, count), 4_700_000));
  expect(preview).toEqual({ jpeg, orientation: 6, photoSize: { width: 320, height: 240 } });
  expect(bytes).toBeLessThan(0.03 * 4_700_000);
});

test('a preview is whole wherever the first range ends in it', async () => {
  for (let shift = 6800; shift < 8400; shift += 23) {
    const comment = padded(Buffer.from([0xff, 0xfe, shift >> 8, shift & 0xff]), shift + 2);
    const file = Buffer.concat([photo.subarray(0, 2), comment, photo.subarray(2)]);
    expect((await look(withSegments(file, 0xe2, 'ICC_PROFILE', 1))).preview?.jpeg).toEqual(jpeg);
  }
});

test('a raw file gives the preview in its subdirectory, and the orientation of its first directory', async () => {
  const { preview } = await look(sample('raw.dng'));
  expect(preview?.orientation).toBe(8);
  expect(preview?.jpeg).toHaveLength(1553);
});

test.each([
  ['a photo without Exif', sample('no-preview.jpg')],
  ['a PNG', sample('black-on-clear.png')],
  ['an empty file', Buffer.of()],
  ['a photo that ends in its preview', photo.subarray(0, OFFSET + LENGTH - 20)],
  ['a preview without its start', Buffer.from(photo).fill(0, OFFSET, OFFSET + 2)],
  ['a preview whose end is zeroed', Buffer.from(photo).fill(0, OFFSET + LENGTH - 50, OFFSET + LENGTH)],
])('%s has no preview', async (_, file) => {
  expect((await look(file)).preview).toBeUndefined();
});

test('no damage makes the reader throw, or ask without end', async () => {
  const damage = fc.array(fc.tuple(fc.nat(400), fc.nat(255)), { maxLength: 12 });
  const files = fc.constantFrom(photo, sample('orientation-1.jpg'), sample('raw.dng'));
  await fc.assert(
    fc.asyncProperty(files, damage, async (file, changes) => {
      const damaged = Buffer.from(file);
      for (const [at, byte] of changes) damaged[at] = byte;
      expect((await look(damaged)).calls).toBeLessThanOrEqual(32);
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
  expect((await look(withSegments(photo, 0xe2, 'ICC_PROFILE', 60))).calls).toBe(32);
});
