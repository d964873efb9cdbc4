import type { DescMessage, JsonValue, Message } from '@bufbuild/protobuf';
import { InputError } from '../../lib/input.ts';
import * as acl from '../../neofs/gen/acl/types_pb.ts';
import { DataAuditResultSchema } from '../../neofs/gen/audit/types_pb.ts';
import { ContainerSchema } from '../../neofs/gen/container/types_pb.ts';
import { LinkSchema } from '../../neofs/gen/link/types_pb.ts';
import { LockSchema } from '../../neofs/gen/lock/types_pb.ts';
import * as netmap from '../../neofs/gen/netmap/types_pb.ts';
import * as object from '../../neofs/gen/object/types_pb.ts';
import * as refs from '../../neofs/gen/refs/types_pb.ts';
import { GlobalTrustSchema } from '../../neofs/gen/reputation/types_pb.ts';
import * as session from '../../neofs/gen/session/types_pb.ts';
import { StatusSchema } from '../../neofs/gen/status/types_pb.ts';
import { StorageGroupSchema } from '../../neofs/gen/storagegroup/types_pb.ts';
import { SubnetInfoSchema } from '../../neofs/gen/subnet/types_pb.ts';
import { TombstoneSchema } from '../../neofs/gen/tombstone/types_pb.ts';
import { type Fit, fitOf, scoreOf, shortName } from '../wire/fit.ts';
import { METHODS } from '../wire/methods.ts';
import { childNamed } from '../wire/values.ts';
import { isJsonObject } from './formats.ts';
import { fieldWritten, fromReadableJson } from './readable-json.ts';

/** Only this many leading bytes of a message are used to guess its type. */
const SAMPLE_BYTES = 16 * 1024;

/** Types that people keep in files, the most common first. Of two that fit equally, the earlier wins. */
const TITLES = new Map<DescMessage, string>([
  [acl.BearerTokenSchema, 'Bearer token'],
  [session.SessionTokenV2Schema, 'Session token v2'],
  [session.SessionTokenSchema, 'Session token v1'],
  [acl.EACLTableSchema, 'eACL table'],
  [ContainerSchema, 'Container'],
  [refs.ObjectIDSchema, 'Object or container ID, as a message'],
  [refs.OwnerIDSchema, 'Owner ID, as a message'],
  [refs.AddressSchema, 'Object address, as a message'],
  [object.ObjectSchema, 'Object'],
  [object.HeaderSchema, 'Object header'],
  [object.HeaderWithSignatureSchema, 'Object header with its signature'],
  [acl.BearerToken_BodySchema, 'Body of a bearer token'],
  [session.SessionTokenV2_BodySchema, 'Body of a session token v2'],
  [session.SessionToken_BodySchema, 'Body of a session token v1'],
  [netmap.PlacementPolicySchema, 'Placement policy'],
  [netmap.NodeInfoSchema, 'Node'],
  [netmap.NetmapSchema, 'Network map'],
  [netmap.NetworkInfoSchema, 'Network settings'],
  [LinkSchema, 'Payload of a link object'],
  [LockSchema, 'Payload of a lock'],
  [TombstoneSchema, 'Payload of a tombstone'],
  [StorageGroupSchema, 'Storage group'],
  [object.SplitInfoSchema, 'Pointers to a split object’s pieces'],
  [refs.SignatureSchema, 'Signature'],
  [StatusSchema, 'Status'],
  [DataAuditResultSchema, 'Audit result'],
  [GlobalTrustSchema, 'Global trust'],
  [SubnetInfoSchema, 'Subnet'],
]);

export const CALL_SCHEMAS = METHODS.flatMap(({ input, output }) => [input, output]);
export const KNOWN_SCHEMAS = [...TITLES.keys(), ...CALL_SCHEMAS];

export const titleOf = (schema: DescMessage): string => TITLES.get(schema) ?? shortName(schema);

/** Almost any few bytes fit some small type, so a fit needs an ID of the right length, or much structure. */
function isConvincing({ known, unknown, anchors, mismatches, fault, root }: Fit): boolean {
  if (mismatches.length > 0 || (fault && fault.kind !== 'truncated')) return false;
  if (anchors > 0) return unknown * 4 <= known;
  return unknown === 0 && known >= 4 && root.fields.some(({ message }) => message);
}

/** A request and a reply are often alike on the wire, but a client always sets a TTL and a node seldom does. */
function isUnlikely({ schema, root }: Fit): boolean {
  const hasTtl = childNamed(childNamed(root, 'meta_header')?.message, 'ttl') !== undefined;
  return schema.name.endsWith(hasTtl ? 'Response' : 'Request');
}

/** The types that these bytes fit best, all equally well, the likeliest first; none for protobuf of another kind. */
export function schemasFitting(bytes: Uint8Array, candidates = KNOWN_SCHEMAS): DescMessage[] {
  const fits = candidates
    .map((schema) => fitOf(bytes.subarray(0, SAMPLE_BYTES), schema))
    .filter(isConvincing);
  const rank = (fit: Fit) => scoreOf(fit) + fit.anchors;
  const best = Math.max(...fits.map(rank));
  return fits
    .filter((fit) => rank(fit) === best)
    .sort((a, b) => Number(isUnlikely(a)) - Number(isUnlikely(b)))
    .map(({ schema }) => schema);
}

/** Reads JSON as the first type that takes it. If none does, the error is that of the type that knows most of its keys. */
export function messageOfJson(json: JsonValue): { schema: DescMessage; message: Message } {
  const keys = isJsonObject(json) ? Object.keys(json) : [];
  const knownKeys = (schema: DescMessage) => keys.filter((key) => fieldWritten(schema, key)).length;
  const most = Math.max(...KNOWN_SCHEMAS.map(knownKeys));
  if (most * 2 <= keys.length) throw new InputError('This is JSON, but no NeoFS message has these fields.');
  let failure: unknown;
  for (const schema of KNOWN_SCHEMAS.filter((each) => knownKeys(each) === most)) {
    try {
      return { schema, message: fromReadableJson(schema, json) };
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}
