import { FRAME_HEADER_LENGTH, MAX_FRAME_LENGTH, TRAILERS_FLAG } from '../../neofs/transport/frames.ts';
import type { WireFault } from './scan.ts';

export const MAX_FRAMES = 10_000;

export interface BodyFrame {
  offset: number;
  trailers: boolean;
  data: Uint8Array;
}

/** Tells a grpc-web body by its first two bytes, with which no protobuf message can start. */
export const startsAsFrames = ([flag, next]: Uint8Array): boolean =>
  (flag === 0 || flag === TRAILERS_FLAG) && next === 0;

/** The frames of a whole grpc-web body with their offsets, as far as it can be read. */
export function splitFrames(bytes: Uint8Array): { frames: BodyFrame[]; fault?: WireFault } {
  const frames: BodyFrame[] = [];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const stop = (kind: WireFault['kind'], offset: number, message: string) => ({
    frames,
    fault: { kind, offset, message },
  });
  const cut = (problem: string) =>
    stop('truncated', bytes.length, `Cut short at offset ${bytes.length}: ${problem}.`);
  for (let offset = 0; offset < bytes.length;) {
    const flag = bytes[offset];
    const start = offset + FRAME_HEADER_LENGTH;
    if (frames.length === MAX_FRAMES)
      return stop('limit', offset, `The body has over ${MAX_FRAMES} frames, which is the limit.`);
    if (flag !== 0 && flag !== TRAILERS_FLAG)
      return stop(
        'malformed',
        offset,
        `At offset ${offset} a frame starts with byte ${flag}, which is neither data nor trailers.`,
      );
    if (start > bytes.length) return cut(`the header of the frame at offset ${offset} is unfinished`);
    const length = view.getUint32(offset + 1);
    if (length > MAX_FRAME_LENGTH)
      return stop(
        'limit',
        offset,
        `The frame at offset ${offset} claims ${length} bytes; the limit is ${MAX_FRAME_LENGTH}.`,
      );
    frames.push({ offset, trailers: flag === TRAILERS_FLAG, data: bytes.subarray(start, start + length) });
    if (start + length > bytes.length)
      return cut(`the frame at offset ${offset} needs ${length} bytes and has ${bytes.length - start}`);
    offset = start + length;
  }
  return { frames };
}
