import type { Abortable, NeoFSClient } from '../client/client.ts';
import { TransportError, UnsupportedError } from '../errors.ts';
import { ObjectService } from '../gen/object/service_pb.ts';
import { ChecksumType } from '../gen/refs/types_pb.ts';
import { Verb } from '../gen/session/types_pb.ts';
import { addressRef, type ObjectAddress } from '../messages/ids.ts';
import type { ByteRange } from '../objects/get.ts';

export interface RangeHashOptions extends Abortable {
  type?: ChecksumType;
  /** XORed over each range before hashing, so that a node cannot answer from a stored hash. */
  salt?: Uint8Array;
}

/** Has the node hash parts of a payload, one hash for each range in order. */
export async function hashRanges(
  client: NeoFSClient,
  address: ObjectAddress,
  ranges: ByteRange[],
  { type = ChecksumType.SHA256, salt, signal }: RangeHashOptions = {},
): Promise<Uint8Array[]> {
  if (!client.capabilities.rangeHash)
    throw new UnsupportedError('This node no longer hashes ranges: GetRangeHash was removed in NeoFS 0.53.');
  const body = { address: addressRef(address), ranges, type, salt };
  const { containerId, objectId } = address;
  const about = { verb: Verb.OBJECT_RANGEHASH, containerId, objectId, signal };
  const hashes =
    (await client.unary(ObjectService.method.getRangeHash, body, about)).message.body?.hashList ?? [];
  if (hashes.length !== ranges.length)
    throw new TransportError(
      'malformed',
      `The node sent ${hashes.length} hashes for ${ranges.length} ranges.`,
    );
  return hashes;
}
