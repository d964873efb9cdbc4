import type { Bytes } from '../../lib/bytes.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { unlessStatus } from '../errors.ts';
import { LockSchema } from '../gen/lock/types_pb.ts';
import { ObjectType } from '../gen/object/types_pb.ts';
import { TombstoneSchema } from '../gen/tombstone/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import { idRef, type ObjectAddress } from '../messages/ids.ts';
import { headObject } from '../objects/head.ts';
import { readSplitChain, type SplitChain } from '../objects/split-chain.ts';
import { haveSameSigner } from '../objects/verify.ts';
import * as Status from '../status/names.ts';

/** A node that knows split v2 finds a root's pieces itself, and refuses a tombstone that lists them. */
async function piecesToList(
  client: NeoFSClient,
  target: ObjectAddress,
  options?: Abortable,
): Promise<SplitChain | undefined> {
  if (client.capabilities.splitV2) return undefined;
  const chain = await readSplitChain(client, target, options);
  // A forged link could list other files, which the tombstone would then delete.
  return chain && haveSameSigner(chain.source, await headObject(client, target, options)) ? chain : undefined;
}

/** The payload of a tombstone or lock before API 2.18, which lists its targets. */
export async function memberList(
  client: NeoFSClient,
  type: ObjectType,
  target: ObjectAddress,
  lastEpoch: bigint,
  options?: Abortable,
): Promise<Bytes> {
  const chain = await unlessStatus(piecesToList(client, target, options), Status.OBJECT_ALREADY_REMOVED);
  const members = [...(chain?.parts ?? []), ...(chain?.link ? [chain.link] : []), target].map(
    ({ objectId }) => idRef(objectId),
  );
  return type === ObjectType.LOCK
    ? stable(LockSchema, { members })
    : stable(TombstoneSchema, { members, splitId: chain?.splitId, expirationEpoch: lastEpoch });
}
