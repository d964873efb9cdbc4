import type { Bytes } from '../../lib/bytes.ts';
import { fieldPrefix } from '../messages/encoding.ts';

/** With its headers a chunk must fit in the 4 MiB that every node takes. Smaller ones cost a browser more. */
export const PUT_CHUNK_BYTES = 3 * 1024 * 1024;
const CHUNK_FIELD = 2;

/** What precedes a chunk in the body of its Put message. */
export const chunkPrefix = (length: number): Bytes => fieldPrefix(CHUNK_FIELD, length);

/** Where each chunk of a payload starts and ends. */
export const chunksOf = (size: number): [start: number, end: number][] =>
  Array.from({ length: Math.ceil(size / PUT_CHUNK_BYTES) }, (_, index) => [
    index * PUT_CHUNK_BYTES,
    Math.min(size, (index + 1) * PUT_CHUNK_BYTES),
  ]);

export const KEPT_PAYLOAD_BYTES = 1024;
