import { createHash } from 'node:crypto';
import { equalBytes, toHex } from '../../../src/lib/bytes.ts';
import { tryOrUndefined } from '../../../src/lib/input.ts';
import { type EcRule, partLength } from '../../../src/neofs/coders/reed-solomon.ts';
import { signerAddress, verifySignature } from '../../../src/neofs/crypto/signatures.ts';
import type { Container } from '../../../src/neofs/gen/container/types_pb.ts';
import { type Header, HeaderSchema, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { ChecksumType, type Signature } from '../../../src/neofs/gen/refs/types_pb.ts';
import { type Attribute, attributeValue, systemValue } from '../../../src/neofs/messages/attributes.ts';
import { stable } from '../../../src/neofs/messages/encoding.ts';
import { fromBase58, refText, toBase58 } from '../../../src/neofs/messages/ids.ts';
import {
  EC_PART_HASHES,
  EC_PART_INDEX,
  EC_PREFIX,
  EC_RULE_INDEX,
} from '../../../src/neofs/objects/ec-attributes.ts';
import { MAX_HEADER_BYTES } from '../../../src/neofs/objects/form.ts';
import { objectSignedBytes } from '../../../src/neofs/objects/verify.ts';
import { parseUint64 } from '../../../src/neofs/policy/rules.ts';
import { rootIssuerOf, subjectsOf } from '../../../src/neofs/tokens/session.ts';
import { requiredOwner } from '../calls/references.ts';
import { internal } from '../calls/refusal.ts';
import { forgedLevel } from '../calls/session-tokens.ts';
import { ID_BYTES } from '../state/object-table.ts';
import type { Profile } from '../state/profile.ts';
import { ASSOCIATE } from '../state/search-fields.ts';
import { type ContainerView, isCodedPart } from './container-view.ts';

/** An object as the first message of its Put describes it. */
export interface IncomingObject {
  id: Uint8Array;
  header: Header;
  signature?: Signature;
}

export const parentIn = ({ split }: Header): IncomingObject | undefined =>
  split?.parentHeader &&
  split.parent && { id: split.parent.value, header: split.parentHeader, signature: split.parentSignature };

export const isAssociated = ({ objectType }: Header): boolean =>
  objectType === ObjectType.TOMBSTONE || objectType === ObjectType.LOCK;

/** A node takes a version before 2.7, which never existed, for the latest. */
const isBefore218 = ({ version }: Header): boolean =>
  version?.major === 2 && version.minor >= 7 && version.minor < 18;

/** Why a node cannot decode a header's attributes, which it finds out as soon as anything reads them. */
export function attributeFault(attributes: readonly Attribute[]): string | undefined {
  const faults = attributes.map(({ key, value }, index) => {
    if (!key || !value) return `invalid attribute #${index}: missing ${key ? 'value' : 'key'}`;
    if (key === '__NEOFS__EXPIRATION_EPOCH' && parseUint64(value) === undefined)
      return `invalid attribute #${index}: invalid expiration epoch (must be a uint): parsing "${value}": invalid syntax`;
    if (key === ASSOCIATE && tryOrUndefined(() => fromBase58(value, 'ID'))?.length !== ID_BYTES)
      return `invalid attribute #${index}: invalid associated object ID`;
    return attributes.findIndex((each) => each.key === key) < index
      ? `duplicated attribute ${key}`
      : undefined;
  });
  return faults.find(Boolean);
}

export function checkAttributeList(attributes: readonly Attribute[], { minor }: Profile): void {
  const fault = attributeFault(attributes);
  if (fault) throw internal(fault);
  const zeroed = attributes.findIndex(({ key, value }) => (key + value).includes('\0'));
  if (minor > 16 && zeroed >= 0) throw internal(`invalid attribute #${zeroed}: illegal zero byte`);
}

function checkExpiry({ id, header }: IncomingObject, view: ContainerView): void {
  const text = systemValue(header.attributes, 'EXPIRATION_EPOCH');
  if (text === undefined && isAssociated(header)) throw internal('missing expiration epoch attribute');
  if (text === undefined) return;
  const expiry = parseUint64(text);
  if (expiry === undefined) throw internal(`expiration attribute: parsing "${text}": invalid syntax`);
  if (expiry < view.epoch && !view.markedOn(id, 'locked'))
    throw internal(`object has expired: attribute: ${expiry}, current: ${view.epoch}`);
}

/** A token in a header is checked for its signatures, its holder and its issuer, and for nothing else. */
async function authenticate({ id, header, signature }: IncomingObject, { minor }: Profile): Promise<void> {
  if (!signature) throw internal('authenticate: missing signature');
  const { sessionToken, sessionTokenV2 } = header;
  const token = sessionTokenV2 ?? sessionToken;
  const signer = signerAddress(signature);
  const owner = refText(header.ownerId);
  const ownerMustMatch = minor >= 18 && !isBefore218(header);
  const holds = sessionTokenV2
    ? subjectsOf(sessionTokenV2).includes(signer)
    : sessionToken?.body && equalBytes(sessionToken.body.sessionKey, signature.key);
  if (sessionToken && sessionTokenV2) throw internal('both V1 and V2 session tokens are set');
  if (token && !holds) throw internal("session token is not for object's signer");
  if (token && (await forgedLevel(token)) >= 0) throw internal('session token: signature mismatch');
  if (token && ownerMustMatch && rootIssuerOf(token) !== owner)
    throw internal('different object owner and session issuer');
  if ((await verifySignature(signature, objectSignedBytes(toBase58(id)))) !== 'valid')
    throw internal('signature mismatch');
  if (!token && ownerMustMatch && signer !== owner) throw internal('owner mismatches signature');
}

function checkCodedPart(
  { header, signature }: IncomingObject,
  rules: readonly EcRule[],
  profile: Profile,
): void {
  const parent = parentIn(header)?.header;
  const [ruleIndex = NaN, index = NaN] = [EC_RULE_INDEX, EC_PART_INDEX].map((key) =>
    Number(attributeValue(header.attributes, key)),
  );
  const rule = rules[ruleIndex];
  const sizeOf = (each: EcRule): number => each.dataPartNum + each.parityPartNum;
  if (!parent) throw internal('invalid regular EC part object: missing parent header');
  if (!rule || !(index < sizeOf(rule)))
    throw internal('invalid regular EC part object: index overflows the policy');
  const position = rules.slice(0, ruleIndex).reduce((total, each) => total + sizeOf(each), index);
  const listedHash = attributeValue(parent.attributes, EC_PART_HASHES)?.split(',')[position];
  const unsigned = profile.capabilities.unsignedEcParts;
  if (header.attributes.some(({ key }) => !key.startsWith(EC_PREFIX)))
    throw internal('mix of EC and non-EC attributes');
  if (unsigned && signature) throw internal('signed EC part');
  if (header.sessionToken) throw internal('session token detected');
  if (refText(parent.ownerId) !== refText(header.ownerId)) throw internal('diff owner in parent and part');
  if (parent.creationEpoch !== header.creationEpoch) throw internal('diff creation epoch in parent and part');
  if (Number(header.payloadLength) !== partLength(Number(parent.payloadLength), rule))
    throw internal('wrong part payload len');
  if (unsigned && listedHash !== toHex(header.payloadHash?.sum ?? new Uint8Array()))
    throw internal("EC part payload checksum does not equal parent's one");
}

async function checkLevel(object: IncomingObject, view: ContainerView): Promise<void> {
  const { profile } = view.node;
  const { id, header } = object;
  const { version, split, objectType } = header;
  const { major = 0, minor = 0 } = version ?? {};
  const bytes = stable(HeaderSchema, header);
  const linksToNothing = split?.first && objectType === ObjectType.LINK && !split.parentSignature;
  checkAttributeList(header.attributes, profile);
  requiredOwner(header.ownerId, 'owner');
  if (profile.minor >= 22 && isBefore218(header))
    throw internal(`invalid version for a non-replicated object: v${major}.${minor}`);
  if (profile.minor >= 21 && isAssociated(header) && (major < 2 || (major === 2 && minor < 18)))
    throw internal(`obsolete ${ObjectType[objectType]} object version`);
  if (objectType === ObjectType.STORAGE_GROUP) throw internal('storage group type is no longer supported');
  if (bytes.length > MAX_HEADER_BYTES)
    throw internal(`object header length exceeds the limit: ${bytes.length}>${MAX_HEADER_BYTES}`);
  if (!header.containerId || !equalBytes(header.containerId.value, view.container))
    throw internal('wrong container in parent header');
  if (header.payloadHash?.type !== ChecksumType.SHA256)
    throw internal('missing payload checksum of type SHA256');
  if (split?.first && split.splitId.length > 0) throw internal('v1 split: first object ID is set');
  if (linksToNothing) throw internal("v2 split: incorrect link object's parent header");
  if (split?.first && objectType !== ObjectType.LINK && !split.previous)
    throw internal('v2 split: middle part does not have previous object ID');
  if (!createHash('sha256').update(bytes).digest().equals(id))
    throw internal('invalid identifier: incorrect object identifier');
  checkExpiry(object, view);
  if (!isCodedPart(header)) await authenticate(object, profile);
  else if (!profile.capabilities.unsignedEcParts && !object.signature)
    throw internal('authenticate: missing signature');
}

/** Every check of a client-formed object that does not need its payload. */
export async function checkHeader(
  object: IncomingObject,
  container: Container,
  view: ContainerView,
): Promise<void> {
  const { node } = view;
  const { header } = object;
  const rules = container.placementPolicy?.ecRules ?? [];
  const needsHomomorphic =
    node.profile.capabilities.homomorphicHash &&
    systemValue(container.attributes, 'DISABLE_HOMOMORPHIC_HASHING') !== 'true';
  if (header.payloadLength > node.network.record.maxObjectSize)
    throw internal('payload size is greater than the limit');
  if (needsHomomorphic && !header.homomorphicHash) throw internal('missing homomorphic payload checksum');
  if (rules.length === 0 && isCodedPart(header))
    throw internal('object with EC attributes in container without EC rules');
  if (rules.length > 0 && header.objectType === ObjectType.REGULAR && !isCodedPart(header))
    throw internal('missing EC attributes in regular object');
  if (isCodedPart(header)) checkCodedPart(object, rules, node.profile);
  for (let level: IncomingObject | undefined = object; level; level = parentIn(level.header)) {
    await checkLevel(level, view);
    checkAttributeList(level.header.split?.parentHeader?.attributes ?? [], node.profile);
  }
}
