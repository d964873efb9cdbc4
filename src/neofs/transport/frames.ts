import { type Bytes, concat } from '../../lib/bytes.ts';
import { TransportError } from '../errors.ts';
import { type OutgoingMessage, sizeOf } from './transport.ts';

export const FRAME_HEADER_LENGTH = 5;
export const TRAILERS_FLAG = 0x80;
/** Nodes send at most 4 MiB in a message. */
export const MAX_FRAME_LENGTH = 16 * 1024 * 1024;

const SMALL_BODY_BYTES = 128 * 1024;

export interface Frame {
  trailers: boolean;
  data: Uint8Array;
}

export function frameHeader(length: number, flag = 0): Bytes {
  return Uint8Array.of(flag, length >>> 24, length >>> 16, length >>> 8, length);
}

/** A small body stays bytes, since making a Blob blocks the thread on a call to the browser's main process. */
export function framedBody(messages: readonly OutgoingMessage[]): Bytes | Blob {
  const pieces = messages.flatMap((message) => [frameHeader(sizeOf(message)), ...message]);
  const small =
    pieces.every((piece): piece is Bytes => !(piece instanceof Blob)) && sizeOf(pieces) <= SMALL_BODY_BYTES;
  return small ? concat(pieces) : new Blob(pieces);
}

/** Cuts a grpc-web body into frames, however the network divided it. It keeps no view of what it is given. */
export class FrameReader {
  readonly #header = new Uint8Array(FRAME_HEADER_LENGTH);
  /** The header or the frame being filled. */
  #target: Uint8Array = this.#header;
  #filled = 0;
  #messages = 0;
  #buffer?: Uint8Array;

  /**
   * With `reuseBuffer`, messages share one buffer and overwrite each other, which saves an allocation for each.
   * The first message keeps its own buffer: it holds the header that the rest are checked against.
   */
  constructor(private readonly reuseBuffer = false) {}

  *push(chunk: Uint8Array): Generator<Frame> {
    for (let rest = chunk; ;) {
      const taken = rest.subarray(0, this.#target.length - this.#filled);
      this.#target.set(taken, this.#filled);
      this.#filled += taken.length;
      rest = rest.subarray(taken.length);
      if (this.#filled < this.#target.length) return;
      const data = this.#target;
      this.#filled = 0;
      this.#target = data === this.#header ? this.#roomFor(this.#announcedLength()) : this.#header;
      if (data !== this.#header) yield { trailers: this.#header[0] === TRAILERS_FLAG, data };
    }
  }

  #roomFor(length: number): Uint8Array {
    if (!this.reuseBuffer || this.#header[0] === TRAILERS_FLAG || this.#messages++ === 0)
      return new Uint8Array(length);
    if (!this.#buffer || this.#buffer.length < length) this.#buffer = new Uint8Array(length);
    return this.#buffer.subarray(0, length);
  }

  #announcedLength(): number {
    const flag = this.#header[0];
    if (flag !== 0 && flag !== TRAILERS_FLAG) {
      throw new TransportError('malformed', `The answer is not grpc-web: a frame starts with byte ${flag}.`);
    }
    const length = new DataView(this.#header.buffer).getUint32(1);
    if (length > MAX_FRAME_LENGTH) {
      throw new TransportError(
        'malformed',
        `A frame claims ${length} bytes; the limit is ${MAX_FRAME_LENGTH}.`,
      );
    }
    return length;
  }
}
