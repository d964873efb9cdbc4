import {
  create,
  type DescMessage,
  fromBinary,
  type MessageInitShape,
  type MessageShape,
  toBinary,
} from '@bufbuild/protobuf';
import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import type { Bytes } from '../../lib/bytes.ts';
import type { Capabilities } from '../capabilities.ts';
import { TransportError } from '../errors.ts';

/**
 * The protocol's "stable" encoding, which IDs and signatures cover: fields in order, no defaults or unknown fields.
 * Never set a oneof member to empty bytes: this writes it, but a node leaves it out.
 * For FrostFS, unknown fields are kept, because they are fields that it does know.
 */
export function stable<Desc extends DescMessage>(
  schema: Desc,
  message: MessageInitShape<Desc> | undefined,
  network?: Pick<Capabilities, 'flavour'>,
): Bytes {
  return toBinary(schema, create(schema, message), { writeUnknownFields: network?.flavour === 'frostfs' });
}

/** Decodes a message with this network's field numbers. */
export async function decodeFor<Desc extends DescMessage>(
  schema: Desc,
  bytes: Uint8Array,
  network?: Pick<Capabilities, 'flavour'>,
): Promise<MessageShape<Desc>> {
  if (network?.flavour !== 'frostfs') return fromBinary(schema, bytes);
  return (await import('./frostfs-schema.ts')).decodeFrostfs(schema, bytes);
}

/**
 * The bytes of a nested message exactly as they arrived, found by field numbers; undefined when it is absent.
 * A repeated occurrence is refused, because a decoder would merge it into what was checked.
 */
export function fieldBytes(message: Uint8Array, ...path: number[]): Uint8Array | undefined {
  const [wanted, ...deeper] = path;
  if (wanted === undefined) return message;
  const reader = new BinaryReader(message);
  let found: Uint8Array | undefined;
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    if (number !== wanted || wireType !== WireType.LengthDelimited) reader.skip(wireType, number);
    else if (found) throw new TransportError('malformed', `The message holds field ${wanted} twice.`);
    else found = reader.bytes();
  }
  return found && fieldBytes(found, ...deeper);
}

/** The tag and length that precede `length` bytes in a field numbered below 16. */
export function fieldPrefix(number: number, length: number): Bytes {
  const bytes = [(number << 3) | WireType.LengthDelimited];
  let rest = length;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return Uint8Array.of(...bytes, rest);
}
