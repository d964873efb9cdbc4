import { crc32, deflateSync } from 'node:zlib';

type Colour = readonly [red: number, green: number, blue: number];

const WIDTH = 480;
const HEIGHT = 320;
const RIDGES = 4;
const SAMPLE_RATE = 16_000;

function pngChunk(type: string, data: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** A PNG of hills that fade into a sky. `shape` picks the hills and the sun's place. */
export function landscape(sky: Colour, land: Colour, shape: number): Uint8Array<ArrayBuffer> {
  const stride = 1 + WIDTH * 3;
  const pixels = Buffer.alloc(stride * HEIGHT);
  for (let x = 0; x < WIDTH; x++) {
    const ridges = Array.from({ length: RIDGES }, (_, ridge) => {
      const phase = shape * 7 + ridge * 2.3;
      return 140 + ridge * 42 + 26 * Math.sin(x / 83 + phase) + 9 * Math.sin(x / 29 + phase * 3);
    });
    for (let y = 0; y < HEIGHT; y++) {
      const depth = ridges.findLastIndex((top) => y > top) + 1;
      const inSun = (x - 90 - ((shape * 131) % 300)) ** 2 + (y - 75) ** 2 < 28 ** 2;
      const [towards, share] = depth ? [land, depth / RIDGES] : [[255, 250, 235], inSun ? 1 : y / 300];
      for (let channel = 0; channel < 3; channel++)
        pixels[y * stride + 1 + x * 3 + channel] =
          (sky[channel] ?? 0) * (1 - share) + (towards[channel] ?? 0) * share;
    }
  }
  const header = Buffer.from([0, 0, WIDTH >> 8, WIDTH, 0, 0, HEIGHT >> 8, HEIGHT, 8, 2, 0, 0, 0]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', header),
    pngChunk('IDAT', deflateSync(pixels)),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

/** A WAV file of plucked notes, each given in semitones above the A at 220 Hz. */
export function melody(notes: readonly number[]): Uint8Array<ArrayBuffer> {
  const perNote = SAMPLE_RATE / 2;
  const wav = Buffer.alloc(44 + notes.length * perNote * 2);
  wav.write('RIFF____WAVEfmt ____________________data');
  const fields = {
    4: wav.length - 8,
    16: 16,
    20: 0x1_0001,
    24: SAMPLE_RATE,
    28: SAMPLE_RATE * 2,
    32: 0x10_0002,
    40: wav.length - 44,
  };
  for (const [offset, value] of Object.entries(fields)) wav.writeUInt32LE(value, Number(offset));
  notes.forEach((note, index) => {
    const step = (2 * Math.PI * 220 * 2 ** (note / 12)) / SAMPLE_RATE;
    for (let at = 0; at < perNote; at++)
      wav.writeInt16LE(
        Math.round(9000 * Math.sin(at * step) * (1 - at / perNote) ** 2),
        44 + (index * perNote + at) * 2,
      );
  });
  return wav;
}
