import { fromBinary } from '@bufbuild/protobuf';
import { tryOrUndefined } from '../../lib/input.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { LockSchema } from '../gen/lock/types_pb.ts';
import { type ObjectAddress, refText } from '../messages/ids.ts';
import { readObject } from '../objects/read.ts';
import type { VerifiedHeader } from '../objects/verify.ts';

const MAX_LOCK_BYTES = 4 * 1024 * 1024;

/** Before API 2.18 a lock names its targets in its payload. */
export async function readLock(
  client: NeoFSClient,
  lock: ObjectAddress,
  options?: Abortable,
): Promise<VerifiedHeader & { members: string[] }> {
  const { payload, ...verified } = await readObject(client, lock, { ...options, maxBytes: MAX_LOCK_BYTES });
  return {
    ...verified,
    members: tryOrUndefined(() => fromBinary(LockSchema, payload).members.map(refText)) ?? [],
  };
}
