import { type DescMessage, fromBinary, type Message } from '@bufbuild/protobuf';
import { reflect, type ReflectMessage } from '@bufbuild/protobuf/reflect';
import { WireType } from '@bufbuild/protobuf/wire';
import type { Capabilities, Feature } from '../../../src/neofs/capabilities.ts';
import { decodeFrostfs } from '../../../src/neofs/messages/frostfs-schema.ts';

const NEWER_FIELDS: Record<string, Feature> = {
  'acl.BearerToken.Body.issuer': 'bearerIssuer',
  'acl.EACLRecord.comment': 'eaclComments',
  'container.PutRequest.Body.eacl': 'eaclWithContainer',
  'container.PutRequest.Body.eacl_signature': 'eaclWithContainer',
  'netmap.PlacementPolicy.ec_rules': 'erasureCoding',
  'object.GetRequest.Body.range': 'getWithRange',
  'object.GetRequest.Body.payload_only': 'getWithRange',
  'object.GetRequest.Body.extended_range': 'extendedRange',
  'object.Header.session_token_v2': 'sessionV2',
  'session.RequestMetaHeader.session_token_v2': 'sessionV2',
};

function forget(message: ReflectMessage, capabilities: Capabilities): void {
  const type = message.desc.typeName.replace('neo.fs.v2.', '');
  // The one field of its own that FrostFS is known to have: the flag that lets a bearer token impersonate.
  const mayImpersonate = capabilities.flavour === 'frostfs' && type === 'acl.BearerToken.Body';
  const unknown = message.getUnknown();
  if (unknown)
    message.setUnknown(
      unknown.filter(({ no, wireType }) => mayImpersonate && no === 4 && wireType === WireType.Varint),
    );
  for (const field of message.fields) {
    if (!message.isSet(field)) continue;
    const feature = NEWER_FIELDS[`${type}.${field.name}`];
    if (feature && !capabilities[feature]) message.clear(field);
    else if (field.fieldKind === 'message') forget(message.get(field), capabilities);
    else if (field.fieldKind === 'list' && field.listKind === 'message')
      for (const item of message.get(field)) forget(item as ReflectMessage, capabilities);
  }
}

/** Decodes as a node does: a field that it does not know is dropped, which then breaks the signature over it. */
export function decodeKnown(schema: DescMessage, bytes: Uint8Array, capabilities: Capabilities): Message {
  const message = (capabilities.flavour === 'frostfs' ? decodeFrostfs : fromBinary)(schema, bytes);
  forget(reflect(schema, message), capabilities);
  return message;
}
