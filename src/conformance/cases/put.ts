import { create } from '@bufbuild/protobuf';
import { digestSha256 } from '../../lib/bytes.ts';
import { type Header, HeaderSchema, ObjectType } from '../../neofs/gen/object/types_pb.ts';
import { ContainerIDSchema, OwnerIDSchema, VersionSchema } from '../../neofs/gen/refs/types_pb.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { idRef, ownerRef, toBase58 } from '../../neofs/messages/ids.ts';
import { MAX_HEADER_BYTES, type SignedHeader } from '../../neofs/objects/form.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { objectSignedBytes } from '../../neofs/objects/verify.ts';
import * as Status from '../../neofs/status/names.ts';
import { badRequest, internal, ok, refused } from '../harness/answer.ts';
import { asOwner } from '../harness/asking.ts';
import { group, type Group } from '../harness/case.ts';
import { given, type World } from '../harness/world.ts';
import { privateContainer } from '../steps/containers.ts';
import {
  expiryKey,
  formText,
  putChanged,
  putText,
  putUnsigned,
  sendText,
  uncheckedAttributes,
  unknownId,
} from '../steps/objects.ts';
import { getText } from '../steps/reading.ts';
import { epochsAhead } from '../steps/sessions.ts';

type Changes = Partial<Header> | ((world: World) => Partial<Header>);

/** Puts “hello” under a header that was changed before it was signed. */
const putting = (changes: Changes) => async (world: World) =>
  putChanged(
    world.owner,
    await privateContainer(world),
    typeof changes === 'function' ? changes(world) : changes,
  );

const formHello = async (world: World): Promise<SignedHeader> =>
  formText(world.owner, await privateContainer(world), 'hello');

/** Puts “hello” with one field of another such object. */
const borrowing = (field: 'header' | 'signature') => async (world: World) =>
  sendText(world.owner, { ...(await formHello(world)), [field]: (await formHello(world))[field] }, 'hello');

const expiringAt = (epoch: (world: World) => bigint | string) =>
  putting((world) => uncheckedAttributes([expiryKey(world.owner), String(epoch(world))]));

export const put: Group = group('put', [
  {
    name: 'empty payload',
    ask: async (world) => getText(world.owner, await putText(world.owner, await privateContainer(world), '')),
    answer: ok('""'),
  },
  {
    name: 'the same object twice',
    ask: async (world) => {
      const object = await formHello(world);
      await given(sendText(world.owner, object, 'hello'));
      await sendText(world.owner, object, 'hello');
    },
    answer: ok(),
  },
  {
    name: 'attributes keep their order',
    ask: async (world) => {
      const address = await putting(uncheckedAttributes(['Z', '1'], ['Я', '2'], ['A', '3']))(world);
      return (await headObject(world.owner, address)).header.attributes.map(({ key }) => key).join(' ');
    },
    answer: ok('Z Я A'),
  },
  { name: 'creation epoch far ahead', ask: putting({ creationEpoch: 2n ** 40n }), answer: ok() },
  {
    name: 'unknown container',
    ask: putting(() => ({ containerId: create(ContainerIDSchema, idRef(unknownId())) })),
    answer: refused(Status.CONTAINER_NOT_FOUND),
  },
  {
    name: 'no container ID',
    ask: putting({ containerId: undefined }),
    answer: badRequest('missing container ID'),
    v44: internal('missing container ID'),
  },
  {
    name: 'wrong payload hash',
    ask: asOwner(sendText, formHello, 'jello'),
    answer: internal('incorrect payload checksum'),
  },
  {
    name: 'payload shorter than the header says',
    ask: putting({ payloadLength: 6n }),
    answer: internal('wrong payload size'),
  },
  {
    name: 'payload longer than the header says',
    ask: putting({ payloadLength: 4n }),
    answer: internal('wrong payload size'),
  },
  {
    name: 'length above MaxObjectSize',
    ask: putting(({ network }) => ({ payloadLength: network.maxObjectSize + 1n })),
    answer: internal('payload size is greater than the limit'),
  },
  {
    name: 'ID that is not the hash of the header',
    ask: borrowing('header'),
    answer: internal('incorrect object identifier'),
  },
  { name: 'signature of another object', ask: borrowing('signature'), answer: internal('signature') },
  {
    name: 'owner is not the signer, no token',
    ask: putting(({ stranger }) => ({ ownerId: create(OwnerIDSchema, ownerRef(stranger.account)) })),
    answer: internal('owner mismatches signature'),
    v44: ok(),
    frostfs: 'unknown',
  },
  {
    name: 'repeated attribute',
    ask: putting(uncheckedAttributes(['A', '1'], ['A', '2'])),
    answer: internal('duplicated attribute A'),
    v44: internal('duplicat'),
  },
  {
    name: 'empty attribute value',
    ask: putting(uncheckedAttributes(['A', ''])),
    answer: internal('missing value'),
    v44: internal('value'),
  },
  {
    name: 'zero byte in an attribute',
    ask: putting(uncheckedAttributes(['A', 'a\0b'])),
    answer: internal('zero byte'),
    frostfs: 'unknown',
    v44: ok(),
  },
  {
    name: 'header above 16 KiB',
    ask: async (world) => {
      const formed = await formHello(world);
      const header = { ...formed.header, ...uncheckedAttributes(['A', 'a'.repeat(MAX_HEADER_BYTES)]) };
      const objectId = toBase58(await digestSha256(stable(HeaderSchema, header)));
      const signature = await world.owner.identity.signer.sign(objectSignedBytes(objectId));
      return sendText(world.owner, { objectId, header, signature }, 'hello');
    },
    answer: internal('header length'),
    frostfs: 'unknown',
  },
  {
    name: 'version 2.14',
    ask: putting({ version: create(VersionSchema, { major: 2, minor: 14 }) }),
    answer: internal('invalid version for a non-replicated object'),
    v50: ok(),
  },
  {
    name: 'expiration epoch 0, in the past',
    ask: expiringAt(() => 0n),
    answer: internal('object has expired'),
  },
  { name: 'expiration epoch ahead', ask: expiringAt(epochsAhead), answer: ok() },
  {
    name: 'expiration epoch that is not a number',
    ask: expiringAt(() => 'soon'),
    answer: internal('invalid syntax'),
  },
  {
    name: 'type STORAGE_GROUP',
    ask: putting({ objectType: ObjectType.STORAGE_GROUP }),
    answer: internal('group type is no longer supported'),
    frostfs: 'unknown',
    v44: internal(),
  },
  {
    name: 'no Tillich-Zemor hash where the container asks for one',
    needs: ['homomorphicHash'],
    skip: ({ network }) => network.homomorphicHashingDisabled && 'The network has turned these hashes off.',
    ask: putting({ homomorphicHash: undefined }),
    answer: internal('homomorphic'),
    frostfs: 'unknown',
  },
  {
    name: 'unsigned init with no session',
    ask: asOwner(putUnsigned, privateContainer, 'hello'),
    answer: internal('session token is missing'),
  },
]);
