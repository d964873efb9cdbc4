import { ObjectType } from '../../neofs/gen/object/types_pb.ts';
import { deleteObject, lockObject } from '../../neofs/lifecycle/remove.ts';
import type { Attribute } from '../../neofs/messages/attributes.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { putObject } from '../../neofs/objects/prepare.ts';
import * as Status from '../../neofs/status/names.ts';
import { answerOfFailure, internal, ok, refused } from '../harness/answer.ts';
import { asOwner } from '../harness/asking.ts';
import { group, type Group, needing } from '../harness/case.ts';
import { fixture, given, type World } from '../harness/world.ts';
import { containerFixture } from '../steps/containers.ts';
import { deleteByNode, formText, sendText, unknownIn } from '../steps/objects.ts';
import { getRange, getText } from '../steps/reading.ts';
import { countOf, where } from '../steps/searching.ts';
import { epochsAhead } from '../steps/sessions.ts';

const ownContainer = containerFixture();

const stored = (text: string) =>
  fixture(async (world) => {
    const signed = await formText(world.owner, await ownContainer(world), text, { Role: text });
    return { signed, ...(await sendText(world.owner, signed, text)) };
  });

const doomed = stored('doomed');
const kept = stored('kept');
const spare = stored('spare');

const tombstone = fixture(async (world) => {
  const target = await doomed(world);
  return { ...target, ...(await deleteObject(world.owner, target)) };
});

const lock = fixture(async (world) => {
  const target = await kept(world);
  return { ...target, ...(await lockObject(world.owner, target, epochsAhead(world))) };
});

const unknownObject = unknownIn(ownContainer);

/** A tombstone for a good target, with only the attributes given. */
async function putTombstone(world: World, attributes: (target: string) => Attribute[]): Promise<void> {
  const { containerId, objectId } = await spare(world);
  await putObject(world.owner, { containerId, type: ObjectType.TOMBSTONE, attributes: attributes(objectId) });
}

export const remove: Group = group('remove', [
  { name: 'tombstone', ask: tombstone, answer: ok() },
  {
    name: 'Head afterwards',
    ask: asOwner(headObject, doomed),
    answer: refused(Status.OBJECT_ALREADY_REMOVED),
  },
  {
    name: 'GetRange afterwards',
    ask: asOwner(getRange, doomed, 0n, 1n),
    answer: refused(Status.OBJECT_ALREADY_REMOVED),
  },
  {
    name: 'results for its attribute afterwards',
    ask: asOwner(countOf, ownContainer, where('Role', '=', 'doomed')),
    answer: ok('0'),
  },
  {
    name: 'results for type TOMBSTONE',
    ask: asOwner(countOf, ownContainer, where('$Object:objectType', '=', 'TOMBSTONE')),
    answer: ok('1'),
  },
  {
    name: 'the removed object put again',
    ask: async (world) => sendText(world.owner, (await doomed(world)).signed, 'doomed'),
    answer: internal('code = 2052'),
    frostfs: 'unknown',
  },
  {
    name: 'tombstone for an unknown object',
    ask: asOwner(deleteObject, unknownObject),
    answer: refused(Status.OBJECT_NOT_FOUND),
    several: internal('not found'),
    frostfs: 'unknown',
  },
  ...needing('associatedObjects', [
    {
      name: 'tombstone with no expiration',
      ask: (world) => putTombstone(world, (target) => [{ key: '__NEOFS__ASSOCIATE', value: target }]),
      answer: internal('missing expiration epoch attribute'),
    },
    {
      name: 'tombstone with no target',
      ask: (world) =>
        putTombstone(world, () => [{ key: '__NEOFS__EXPIRATION_EPOCH', value: String(epochsAhead(world)) }]),
      answer: internal('zero associated object'),
    },
    {
      name: 'tombstone for a tombstone',
      ask: asOwner(deleteObject, tombstone),
      answer: internal('target is TOMBSTONE'),
      v50: internal('TOMBSTONE'),
    },
  ]),
  { name: 'lock', ask: lock, answer: ok() },
  {
    name: 'tombstone for a locked object',
    ask: asOwner(deleteObject, kept),
    answer: internal('code = 2050'),
    frostfs: [refused(Status.LOCKED), internal()],
  },
  { name: 'Get of the locked object afterwards', ask: asOwner(getText, kept), answer: ok('"kept"') },
  {
    name: 'lock on a lock',
    ask: async (world) => lockObject(world.owner, await lock(world), epochsAhead(world)),
    answer: internal('code = 2051'),
    frostfs: [refused(Status.LOCK_NON_REGULAR_OBJECT), internal()],
  },
  { name: 'tombstone for a lock', ask: asOwner(deleteObject, lock), answer: internal() },
  {
    name: 'lock on an unknown object',
    ask: async (world) => lockObject(world.owner, await unknownObject(world), epochsAhead(world)),
    answer: ok(),
    frostfs: 'unknown',
  },
  {
    name: 'locks found by __NEOFS__ASSOCIATE',
    needs: ['associatedObjects'],
    ask: async (world) => {
      const { containerId, objectId } = await kept(world);
      return countOf(world.owner, containerId, where('__NEOFS__ASSOCIATE', '=', objectId));
    },
    answer: ok('1'),
  },
  {
    name: 'Delete with no session',
    ask: async (world) => {
      const target = await spare(world);
      const { header } = await given(headObject(world.owner, await deleteByNode(world.owner, target)));
      const { status } = await headObject(world.owner, target).then(() => ({ status: 0 }), answerOfFailure);
      return `a ${ObjectType[header.objectType]}, then Head gives ${status}`;
    },
    answer: ok('a TOMBSTONE, then Head gives 2052'),
    // A node outside the container puts its tombstone as a stranger would.
    several: internal('code = 2048'),
  },
]);
