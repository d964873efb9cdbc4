import { fromBinary } from '@bufbuild/protobuf';
import { equalBytes } from '../../lib/bytes.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { joinTillichZemor } from '../coders/tillich-zemor.ts';
import { isMissing } from '../errors.ts';
import type { Header } from '../gen/object/types_pb.ts';
import { type StorageGroup, StorageGroupSchema } from '../gen/storagegroup/types_pb.ts';
import { type ObjectAddress, refText } from '../messages/ids.ts';
import { readObject } from '../objects/read.ts';
import { loadHeaders } from './load-headers.ts';

const MAX_GROUP_BYTES = 1024 * 1024;

export type GroupVerdict = 'matches' | 'differs' | 'unknown';

export interface StorageGroupReport {
  /** A member that is gone has no size. */
  members: { objectId: string; size?: bigint }[];
  claimedSize: bigint;
  /** `unknown` when a member is gone. */
  size: GroupVerdict;
  /** Also `unknown` when the group or a member was stored without a Tillich-Zemor hash. */
  hash: GroupVerdict;
}

const verdict = (same: boolean): GroupVerdict => (same ? 'matches' : 'differs');

/** Compares a group's total size and validation hash with what its members' headers say. */
export function judgeStorageGroup(
  group: StorageGroup,
  headers: ReadonlyMap<string, Header>,
): StorageGroupReport {
  const members = group.members
    .map(refText)
    .map((objectId) => ({ objectId, size: headers.get(objectId)?.payloadLength }));
  const sizes = members.flatMap(({ size }) => size ?? []);
  const hashes = members.flatMap(({ objectId }) => headers.get(objectId)?.homomorphicHash?.sum ?? []);
  const claimedHash = group.validationHash?.sum;
  return {
    members,
    claimedSize: group.validationDataSize,
    size:
      sizes.length < members.length
        ? 'unknown'
        : verdict(sizes.reduce((sum, size) => sum + size, 0n) === group.validationDataSize),
    hash:
      !claimedHash || hashes.length < members.length
        ? 'unknown'
        : verdict(equalBytes(joinTillichZemor(hashes), claimedHash)),
  };
}

export async function checkStorageGroup(
  client: NeoFSClient,
  address: ObjectAddress,
  { signal }: Abortable = {},
): Promise<StorageGroupReport> {
  const { payload } = await readObject(client, address, { signal, maxBytes: MAX_GROUP_BYTES });
  const group = fromBinary(StorageGroupSchema, payload);
  const onFailure = (error: unknown): void => {
    if (!isMissing(error)) throw error;
  };
  // Not from the cache: whether each member is still there is part of the answer.
  const headers = await loadHeaders(client, address.containerId, group.members.map(refText), {
    signal,
    onFailure,
  });
  return judgeStorageGroup(group, headers);
}
