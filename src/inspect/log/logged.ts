import type { DescMessage, JsonValue, Message } from '@bufbuild/protobuf';
import { concat } from '../../lib/bytes.ts';
import { fieldPrefix } from '../../neofs/messages/encoding.ts';
import { frostfsSchema } from '../../neofs/messages/frostfs-schema.ts';
import { toReadableJson } from '../formats/readable-json.ts';
import { dissect, type WireMessage } from '../wire/dissect.ts';
import { methodNamed } from '../wire/methods.ts';
import type { Span } from '../wire/scan.ts';
import { decodedAs } from '../wire/values.ts';
import type { LoggedCall, LoggedMessage, LoggedStream } from './call-log.ts';

export type Direction = 'requests' | 'replies';

/** A message at its true length. What the log did not keep is zeros. */
export interface KeptMessage {
  bytes: Uint8Array;
  gap?: Span;
}

/** A slice of a file that has changed since can no longer be read, and counts as not kept. */
async function pieceBytes(piece: LoggedMessage[number]): Promise<Uint8Array | number> {
  if (!(piece instanceof Blob)) return piece;
  return piece.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => piece.size,
  );
}

/** The call with its blobs read. */
export async function inMemory(call: LoggedCall): Promise<LoggedCall> {
  const messages = await Promise.all(
    call.requests.messages.map((pieces) => Promise.all(pieces.map(pieceBytes))),
  );
  return { ...call, requests: { ...call.requests, messages } };
}

export async function readLogged(message: LoggedMessage): Promise<KeptMessage> {
  const parts: Uint8Array[] = [];
  let gap: Span | undefined;
  let offset = 0;
  for (const piece of await Promise.all(message.map(pieceBytes))) {
    const part = typeof piece === 'number' ? new Uint8Array(piece) : piece;
    if (typeof piece === 'number') gap = { start: gap?.start ?? offset, end: offset + piece };
    parts.push(part);
    offset += part.length;
  }
  return { bytes: concat(parts), gap };
}

export function schemaOf(call: Pick<LoggedCall, 'method' | 'frostfs'>, direction: Direction): DescMessage {
  const schema = methodNamed(call.method)[direction === 'requests' ? 'input' : 'output'];
  return call.frostfs ? frostfsSchema(schema) : schema;
}

export const lengthOf = (pieces: readonly (Uint8Array | number)[]): number =>
  pieces.reduce<number>((total, piece) => total + (typeof piece === 'number' ? piece : piece.length), 0);

/** The bytes of a span, with those that the log did not keep replaced by their count. */
export function piecesOf({ bytes, gap }: KeptMessage, { start, end }: Span): (Uint8Array | number)[] {
  const [from, to] = gap ? [Math.max(start, gap.start), Math.min(end, gap.end)] : [0, 0];
  if (from >= to) return [bytes.slice(start, end)];
  return [bytes.slice(start, from), to - from, bytes.slice(to, end)];
}

/** The message with its payload ending where the kept part does, so that no made-up zeros are shown as content. */
export function withoutGap(kept: KeptMessage, schema: DescMessage | undefined): Uint8Array {
  const { bytes, gap } = kept;
  if (!gap) return bytes;
  const rebuilt = ({ fields }: WireMessage): Uint8Array[] =>
    fields.flatMap((field) => {
      if (field.end <= gap.start || field.start >= gap.end) return [bytes.subarray(field.start, field.end)];
      const value = field.message?.schema
        ? rebuilt(field.message)
        : [bytes.subarray(field.valueStart, gap.start)];
      return [fieldPrefix(field.number, lengthOf(value)), concat(value)];
    });
  return concat(rebuilt(dissect(bytes, schema).root));
}

/** Reads one message at a time, since each may stand for megabytes. */
export async function mapLogged<T>({ messages }: LoggedStream, read: (kept: KeptMessage) => T): Promise<T[]> {
  const results: T[] = [];
  for (const message of messages) results.push(read(await readLogged(message)));
  return results;
}

/** The kept messages of one direction; undefined for one that cannot be decoded. */
export function decodeLogged(call: LoggedCall, direction: Direction): Promise<(Message | undefined)[]> {
  const schema = schemaOf(call, direction);
  return mapLogged(call[direction], (kept) => decodedAs(schema, withoutGap(kept, schema)));
}

/** One message, counted from the end if `index` is negative. Undefined unless all of it is in memory and decodes. */
export function decodeWhole(
  call: Pick<LoggedCall, 'method' | 'frostfs' | Direction>,
  direction: Direction,
  index: number,
): Message | undefined {
  const pieces = call[direction].messages.at(index);
  if (!pieces?.every((piece) => piece instanceof Uint8Array)) return undefined;
  return decodedAs(schemaOf(call, direction), concat(pieces));
}

export async function loggedJson(
  call: LoggedCall,
  direction: Direction,
  options?: { defaults: boolean },
): Promise<JsonValue[]> {
  const schema = schemaOf(call, direction);
  const messages = await decodeLogged(call, direction);
  return messages.map((message) => (message ? toReadableJson(schema, message, options) : null));
}
