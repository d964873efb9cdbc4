import { create } from '@bufbuild/protobuf';
import type { Bytes } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../client/client.ts';
import { inlineCoders } from '../coders/coders.ts';
import type { EcRule } from '../coders/reed-solomon.ts';
import { recentContainer } from '../containers/read.ts';
import { type Header, ObjectType } from '../gen/object/types_pb.ts';
import { type Checksum, ChecksumSchema, ChecksumType } from '../gen/refs/types_pb.ts';
import { systemValue } from '../messages/attributes.ts';
import { refText } from '../messages/ids.ts';

/** Cached because a split object's last part is hashed twice: for the root's header, and for its own. */
const hashed = new WeakMap<Blob, Promise<Bytes>>();

/** The rules that this object must be encoded by; none in a container that keeps whole copies. */
export async function erasureRulesFor(client: NeoFSClient, header: Header): Promise<EcRule[]> {
  if (!client.capabilities.erasureCoding || header.objectType !== ObjectType.REGULAR) return [];
  return (
    (await recentContainer(client, refText(header.containerId))).container.placementPolicy?.ecRules ?? []
  );
}

/** The Tillich-Zemor hash of the earlier parts (`before` holds their hashes) plus `payload`, if the container needs one. */
export async function homomorphicHashFor(
  client: NeoFSClient,
  header: Header,
  payload: Blob,
  before: readonly (Uint8Array | undefined)[] = [],
): Promise<Checksum | undefined> {
  if (!client.capabilities.homomorphicHash) return undefined;
  const { container } = await recentContainer(client, refText(header.containerId));
  if (systemValue(container.attributes, 'DISABLE_HOMOMORPHIC_HASHING') === 'true') return undefined;
  const hashing = hashed.get(payload) ?? (client.options.coders ?? inlineCoders).tillichZemor(payload);
  hashed.set(payload, hashing);
  hashing.catch(() => hashed.delete(payload));
  const { joinTillichZemor } = await import('../coders/tillich-zemor.ts');
  const sum = joinTillichZemor([...before.map((hash) => hash ?? new Uint8Array()), await hashing]);
  return create(ChecksumSchema, { type: ChecksumType.TZ, sum });
}
