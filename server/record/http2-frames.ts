import { HeaderDecoder } from './hpack.ts';

const HEADER_BYTES = 9;
const TYPE = { data: 0, headers: 1, reset: 3, continuation: 9 };
const FLAG = { endHeaders: 0x4, padded: 0x8, priority: 0x20 };
const PRIORITY_BYTES = 5;
const MAX_BLOCK_BYTES = 256 * 1024;

export interface FrameListener {
  onHeaders(stream: number, headers: Map<string, string>): void;
  /** The bytes are valid only during the call. */
  onData(stream: number, bytes: Buffer): void;
  onReset(stream: number): void;
}

/** Follows one direction of an HTTP/2 connection, from its first frame. Data is passed on without a copy. */
export class FrameParser {
  readonly #header = Buffer.alloc(HEADER_BYTES);
  readonly #decoder = new HeaderDecoder();
  #headerFilled = 0;
  #offset = 0;
  /** Where this frame's content lies, between its own fields and its padding. */
  #contentStart = 0;
  #contentEnd = 0;
  #block: Buffer = Buffer.alloc(0);

  constructor(private readonly listener: FrameListener) {}

  /** It throws for bytes that are not HTTP/2. */
  push(bytes: Buffer): void {
    for (let at = 0; at < bytes.length;) {
      if (this.#headerFilled < HEADER_BYTES) {
        this.#header[this.#headerFilled++] = bytes[at++] as number;
        if (this.#headerFilled < HEADER_BYTES) continue;
      }
      const length = this.#header.readUintBE(0, 3);
      const piece = bytes.subarray(at, at + length - this.#offset);
      if (piece.length > 0) this.#take(piece, length);
      at += piece.length;
      this.#offset += piece.length;
      if (this.#offset === length) this.#finish();
    }
  }

  get #type(): number {
    return this.#header.readUint8(3);
  }

  get #stream(): number {
    return this.#header.readUint32BE(5) & 0x7fffffff;
  }

  #has(flag: number): boolean {
    return (this.#header.readUint8(4) & flag) !== 0;
  }

  #take(piece: Buffer, length: number): void {
    const type = this.#type;
    if (type !== TYPE.data && type !== TYPE.headers && type !== TYPE.continuation) return;
    if (this.#offset === 0) {
      const isPadded = type !== TYPE.continuation && this.#has(FLAG.padded);
      this.#contentStart =
        Number(isPadded) + (type === TYPE.headers && this.#has(FLAG.priority) ? PRIORITY_BYTES : 0);
      this.#contentEnd = length - (isPadded ? piece.readUint8(0) : 0);
    }
    const content = piece.subarray(
      Math.max(0, this.#contentStart - this.#offset),
      Math.max(0, this.#contentEnd - this.#offset),
    );
    if (type === TYPE.data) return this.listener.onData(this.#stream, content);
    if (this.#block.length + content.length > MAX_BLOCK_BYTES)
      throw new RangeError('The headers are too long.');
    this.#block = Buffer.concat([this.#block, content]);
  }

  #finish(): void {
    this.#headerFilled = 0;
    this.#offset = 0;
    const type = this.#type;
    if (type === TYPE.reset) this.listener.onReset(this.#stream);
    if ((type !== TYPE.headers && type !== TYPE.continuation) || !this.#has(FLAG.endHeaders)) return;
    this.listener.onHeaders(this.#stream, this.#decoder.decode(this.#block));
    this.#block = Buffer.alloc(0);
  }
}
