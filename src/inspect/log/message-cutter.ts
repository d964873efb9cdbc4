import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import { concat } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { KEPT_PAYLOAD_BYTES } from '../../neofs/coders/chunks.ts';
import { FRAME_HEADER_LENGTH } from '../../neofs/transport/frames.ts';
import { MAX_MESSAGE_BYTES } from '../wire/dissect.ts';
import type { Span } from '../wire/scan.ts';
import { KEPT_MESSAGE_BYTES, type LoggedMessage } from './call-log.ts';

/** A payload starts within this many bytes, after a header of at most 16 KiB. */
const SEARCHED_BYTES = 20 * 1024;

/** How many more bytes the calls that share it may keep while they run. */
export interface ByteBudget {
  left: number;
}

/** Where the field at `path` lies in a message, of which `start` is the beginning. It throws if that is too short. */
function spanIn(start: Uint8Array, path: readonly number[]): Span {
  const reader = new BinaryReader(start);
  let length = 0;
  for (const wanted of path) {
    for (let [number, type] = reader.tag(); number !== wanted || type !== WireType.LengthDelimited;) {
      reader.skip(type, number);
      [number, type] = reader.tag();
    }
    length = reader.uint32();
  }
  return { start: reader.pos, end: reader.pos + length };
}

/** Cuts a stream of gRPC frames into messages as it passes, and copies all but the rest of each payload. */
export class MessageCutter {
  readonly #header = new Uint8Array(FRAME_HEADER_LENGTH);
  #headerFilled = 0;
  #length = 0;
  #offset = 0;
  #before: Uint8Array[] = [];
  #after: Uint8Array[] = [];
  /** What is left out of this message. Unset until the payload is found. */
  #gap?: Span;

  constructor(
    private readonly payloadPath: readonly number[] | undefined,
    private readonly budget: ByteBudget,
    private readonly onMessage: (message: LoggedMessage, size: number) => void,
  ) {}

  push(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      if (this.#headerFilled < FRAME_HEADER_LENGTH) {
        this.#header[this.#headerFilled++] = bytes[at++] as number;
        if (this.#headerFilled < FRAME_HEADER_LENGTH) continue;
        this.#length = new DataView(this.#header.buffer).getUint32(1);
        // A compressed message cannot be read, so nothing of it is kept.
        if (this.#header[0] !== 0) this.#gap = { start: 0, end: this.#length };
      }
      const piece = bytes.subarray(at, at + this.#length - this.#offset);
      this.#take(piece);
      at += piece.length;
      if (this.#offset === this.#length) this.#finish();
    }
  }

  /** Lets go of a message that never ended. */
  drop(): void {
    for (const piece of [...this.#before.splice(0), ...this.#after.splice(0)])
      this.budget.left += piece.length;
    this.#headerFilled = 0;
    this.#offset = 0;
    this.#gap = undefined;
  }

  #take(piece: Uint8Array): void {
    const from = this.#offset;
    this.#gap ??= this.#payloadGap(piece);
    this.#offset += piece.length;
    const room = Math.max(0, Math.min(KEPT_MESSAGE_BYTES - from, this.budget.left));
    if (!this.#gap && piece.length > room) this.#gap = { start: from + room, end: this.#length };
    const { start, end } = this.#gap ?? { start: this.#length, end: this.#length };
    this.#keep(this.#before, piece.subarray(0, Math.max(0, start - from)));
    this.#keep(this.#after, piece.subarray(Math.max(0, end - from)));
  }

  #payloadGap(piece: Uint8Array): Span | undefined {
    const { payloadPath } = this;
    if (!payloadPath || this.#length <= KEPT_PAYLOAD_BYTES || this.#offset > SEARCHED_BYTES) return undefined;
    const start = this.#offset === 0 ? piece : concat([...this.#before, piece.subarray(0, SEARCHED_BYTES)]);
    const payload = tryOrUndefined(() => spanIn(start, payloadPath));
    if (!payload || payload.end > this.#length) return undefined;
    const isTailKept = this.#length - payload.end <= Math.min(KEPT_MESSAGE_BYTES, this.budget.left);
    const gapStart = Math.min(payload.start + KEPT_PAYLOAD_BYTES, payload.end);
    return { start: Math.max(gapStart, this.#offset), end: isTailKept ? payload.end : this.#length };
  }

  #keep(pieces: Uint8Array[], piece: Uint8Array): void {
    if (piece.length === 0) return;
    pieces.push(new Uint8Array(piece));
    this.budget.left -= piece.length;
  }

  #finish(): void {
    const before = concat(this.#before);
    const after = concat(this.#after);
    const size = this.#length;
    const lost = size - before.length - after.length;
    let message: LoggedMessage = lost > 0 ? [before, lost, after] : [concat([before, after])];
    // No view can draw a longer message, so it shows as cut short.
    if (size > MAX_MESSAGE_BYTES) message = [before, 1];
    this.drop();
    this.onMessage(message, size);
  }
}
