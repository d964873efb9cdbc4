import { create } from '@bufbuild/protobuf';
import { randomBytes, toHex, utf8 } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { onlyReply } from '../../neofs/client/connection.ts';
import { ObjectService, PutRequest_BodySchema } from '../../neofs/gen/object/service_pb.ts';
import { type Header, Header_AttributeSchema, HeaderSchema } from '../../neofs/gen/object/types_pb.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { systemKey } from '../../neofs/messages/attributes.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import {
  addressRef,
  idRef,
  type ObjectAddress,
  ownerRef,
  refText,
  toBase58,
} from '../../neofs/messages/ids.ts';
import { draftHeader, type SignedHeader, signHeader } from '../../neofs/objects/form.ts';
import { prepareObject } from '../../neofs/objects/prepare.ts';
import { preparePut } from '../../neofs/objects/put.ts';
import { type Fixture, fixture, given } from '../harness/world.ts';
import { privateContainer } from './containers.ts';

export const unknownId = (): string => toBase58(randomBytes(32));

export function unknownIn(container: Fixture<string>): Fixture<ObjectAddress> {
  return async (world) => ({ containerId: await container(world), objectId: unknownId() });
}

/** Header attributes that bypass the library's own checks. */
export const uncheckedAttributes = (
  ...pairs: [key: string, value: string][]
): Pick<Header, 'attributes'> => ({
  attributes: pairs.map(([key, value]) => create(Header_AttributeSchema, { key, value })),
});

export const expiryKey = (client: NeoFSClient): string => systemKey(client.capabilities, 'EXPIRATION_EPOCH');

/** A header that no other object shares. */
export function uniqueDraft(
  client: NeoFSClient,
  containerId: string,
  values?: Record<string, string>,
): Promise<Header> {
  const pairs = Object.entries({ ...values, Nonce: toHex(randomBytes(8)) });
  const attributes = pairs.map(([key, value]) => ({ key, value }));
  return given(draftHeader(client, { containerId, attributes }));
}

/** A good object, signed and not yet sent. */
export const formText = async (
  client: NeoFSClient,
  containerId: string,
  text: string,
  attributes?: Record<string, string>,
): Promise<SignedHeader> =>
  given(prepareObject(client, await uniqueDraft(client, containerId, attributes), utf8(text)));

/** Sends a header and a payload, whether or not they agree. */
export async function sendText(
  client: NeoFSClient,
  signed: SignedHeader,
  text: string,
): Promise<ObjectAddress> {
  const { objectId } = await (await preparePut(client, signed, utf8(text))).send();
  return { containerId: refText(signed.header.containerId), objectId };
}

export const putText = async (
  client: NeoFSClient,
  containerId: string,
  text: string,
  attributes?: Record<string, string>,
): Promise<ObjectAddress> => sendText(client, await formText(client, containerId, text, attributes), text);

/** Puts “hello” under a header that was changed before it was signed. */
export async function putChanged(
  client: NeoFSClient,
  containerId: string,
  changes: Partial<Header>,
): Promise<ObjectAddress> {
  const { header } = await formText(client, containerId, 'hello');
  return sendText(client, await signHeader(client, { ...header, ...changes }), 'hello');
}

/** A Put with no ID and no signature, which asks the node to form the object. */
export async function putUnsigned(
  client: NeoFSClient,
  containerId: string,
  text: string,
): Promise<ObjectAddress> {
  const header = create(HeaderSchema, { containerId: idRef(containerId), ownerId: ownerRef(client.account) });
  const bodies = await Promise.all([
    client.signBody(stable(PutRequest_BodySchema, { objectPart: { case: 'init', value: { header } } })),
    client.signBody(stable(PutRequest_BodySchema, { objectPart: { case: 'chunk', value: utf8(text) } })),
  ]);
  const { message } = await onlyReply(
    client.send(ObjectService.method.put, bodies, { verb: Verb.OBJECT_PUT, containerId }),
  );
  return { containerId, objectId: refText(message.body?.objectId) };
}

/** The Delete call, in which the node forms the tombstone. Returns the tombstone's address. */
export async function deleteByNode(client: NeoFSClient, target: ObjectAddress): Promise<ObjectAddress> {
  const { message } = await client.unary(
    ObjectService.method.delete,
    { address: addressRef(target) },
    { verb: Verb.OBJECT_DELETE, ...target },
  );
  return { ...target, objectId: refText(message.body?.tombstone?.objectId) };
}

/** “hello world” in the private container. */
export const hello = fixture(async (world) =>
  putText(world.owner, await privateContainer(world), 'hello world', { Greeting: 'yes' }),
);
