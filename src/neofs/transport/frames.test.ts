import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concat, fromHex } from '../../lib/bytes.ts';
import { TransportError } from '../errors.ts';
import { SEEDED, seeded } from '../testing/samples.ts';
import { framedBody, frameHeader, FrameReader } from './frames.ts';

function* cutInto(reader, body, cuts) {
  const points = [0, ...cuts.map((cut) => cut % (body.length + 1)).sort((a, b) => a - b), body.length];
  for (const [index, end] of points.slice(1).entries()) {
    const chunk = body.slice(points[index], end);
    yield* reader.push(chunk);
    chunk.fill(0xee);
  }
}

const framesOf = (body, cuts) => [...cutInto(new FrameReader(), body, cuts)];

test('a frame is a flag, a big-endian length and the message', async () => {
  const body = framedBody([[fromHex('0a'), new Blob([fromHex('0107')])], []]);
  const expected = fromHex('00000000030a01070000000000');
  expect(new Uint8Array(await body.arrayBuffer())).toEqual(expected);
  expect(framedBody([[fromHex('0a'), fromHex('0107')], []])).toEqual(expected);
});

test('frames come out the same wherever the network cuts them', () => {
  const property = fc.property(
    fc.array(fc.uint8Array({ maxLength: 40 })),
    fc.array(fc.nat()),
    (messages, cuts) => {
      const body = concat(messages.flatMap((message) => [frameHeader(message.length), message]));
      expect(framesOf(body, cuts).map(({ data }) => data)).toEqual(messages);
    },
  );
  fc.assert(property, SEEDED);
});

test('frames in a reused buffer are right when they come, and nothing overwrites the first, or the last by the trailers', () => {
  const property = fc.property(
    fc.array(fc.uint8Array({ maxLength: 40 }), { minLength: 1 }),
    fc.array(fc.nat()),
    (messages, cuts) => {
      const trailers = fromHex('ffffffff');
      const body = concat([
        ...messages.flatMap((message) => [frameHeader(message.length), message]),
        frameHeader(4, 0x80),
        trailers,
      ]);
      const read = [];
      for (const { data } of cutInto(new FrameReader(true), body, cuts)) {
        expect(data).toEqual(messages[read.length] ?? trailers);
        read.push(data);
      }
      expect([read[0], ...read.slice(-2)]).toEqual([messages[0], messages.at(-1), trailers]);
    },
  );
  fc.assert(property, SEEDED);
});

test('a frame that claims 4 GiB is refused from its header', () => {
  expect(() => framesOf(fromHex('00ffffffff'), [])).toThrow(/claims 4294967295 bytes/);
});

test('arbitrary bytes give frames no longer than themselves, or a transport error', () => {
  const bytes = fc
    .array(fc.constantFrom(0, 0, 0, 0, 1, 2, 0x80, 0xff), { maxLength: 60 })
    .map((list) => Uint8Array.from(list));
  const property = fc.property(bytes, fc.array(fc.nat()), (body, cuts) => {
    let frames;
    try {
      frames = framesOf(body, cuts);
    } catch (error) {
      return error instanceof TransportError && error.fault === 'malformed';
    }
    return frames.reduce((total, { data }) => total + data.length + 5, 0) <= body.length;
  });
  fc.assert(property, seeded(500));
});
