import { randomBytes, toHex } from '../../lib/bytes.ts';
import { PRESETS } from '../../neofs/acl/basic.ts';
import { getContainer, getEacl, listContainers } from '../../neofs/containers/read.ts';
import { deleteContainer, type NewContainer } from '../../neofs/containers/write.ts';
import { Action, Operation, Role } from '../../neofs/gen/acl/types_pb.ts';
import { ContainerService } from '../../neofs/gen/container/service_pb.ts';
import { systemKey } from '../../neofs/messages/attributes.ts';
import { idRef } from '../../neofs/messages/ids.ts';
import * as Status from '../../neofs/status/names.ts';
import { internal, ok, refused } from '../harness/answer.ts';
import { group, type Group } from '../harness/case.ts';
import { fixture, type World } from '../harness/world.ts';
import { newContainer, offerContainer, privateContainer, publicReadContainer } from '../steps/containers.ts';
import { unknownId } from '../steps/objects.ts';
import { rule } from '../steps/rules.ts';

const freeName = fixture(async ({ owner }) => [
  { key: systemKey(owner.capabilities, 'NAME'), value: `check-${toHex(randomBytes(8))}` },
  { key: systemKey(owner.capabilities, 'ZONE'), value: 'container' },
]);

const named = fixture(async (world) => newContainer(world, { attributes: await freeName(world) }));

const offering = (changes: Partial<NewContainer>) => (world: World) => offerContainer(world, changes);

export const container: Group = group('container', [
  {
    name: 'Get of an unknown container',
    ask: ({ stranger }) => getContainer(stranger, unknownId()),
    answer: refused(Status.CONTAINER_NOT_FOUND),
  },
  {
    name: 'Get of a private container by a stranger',
    ask: async (world) =>
      (await getContainer(world.stranger, await privateContainer(world))).hashesToId
        ? 'hashes to its ID'
        : 'has another hash',
    answer: ok('hashes to its ID'),
  },
  {
    name: 'GetExtendedACL with no table',
    needs: ['eacl'],
    ask: async (world) =>
      world.stranger.unary(ContainerService.method.getExtendedACL, {
        containerId: idRef(await privateContainer(world)),
      }),
    answer: refused(Status.EACL_NOT_FOUND),
  },
  {
    name: 'Put with no replicas',
    ask: offering({ policy: { containerBackupFactor: 1 } }),
    answer: internal('missing both REP and EC rules'),
    v44: internal('missing'),
  },
  {
    name: 'Put with REP 9',
    ask: offering({ policy: { replicas: [{ count: 9 }] } }),
    answer: internal('invalid node set descriptor'),
    frostfs: 'unknown',
    v44: ok('created'),
  },
  {
    name: 'Put with a nonce that is not a UUID',
    ask: (world) => offerContainer(world, {}, () => ({ nonce: randomBytes(15) })),
    answer: internal('invalid UUID'),
  },
  { name: 'Put with a free name', ask: async (world) => void (await named(world)), answer: ok() },
  {
    name: 'Put with a name that is taken',
    ask: async (world) => {
      await named(world);
      return offerContainer(world, { attributes: await freeName(world) });
    },
    answer: internal('name is already taken'),
    frostfs: 'unknown',
  },
  {
    name: 'List of another owner’s three',
    ask: async (world) => {
      const three = await Promise.all([privateContainer(world), publicReadContainer(world), named(world)]);
      const listed = await listContainers(world.stranger, world.owner.account);
      return three.filter((id) => listed.includes(id)).length;
    },
    answer: ok('3'),
  },
  {
    name: 'List of an owner with none',
    ask: async ({ stranger }) => (await listContainers(stranger)).length,
    answer: ok('0'),
  },
  {
    name: 'Delete by the owner',
    ask: async (world) => deleteContainer(world.uncancellable(world.owner), await named(world)),
    answer: ok(),
  },
  {
    name: 'List afterwards',
    ask: async (world) =>
      (await listContainers(world.stranger, world.owner.account)).includes(await named(world))
        ? 'still listed'
        : 'gone',
    answer: ok('gone'),
    // It keeps lists in a cache that a deletion does not always reach.
    v44: [ok('gone'), ok('still listed')],
    frostfs: 'unknown',
  },
  {
    name: 'Put with a table in the same call',
    needs: ['eaclWithContainer'],
    ask: async (world) => {
      const records = [rule(Action.DENY, Operation.GET, Role.OTHERS)];
      const id = await newContainer(world, { basicAcl: PRESETS['eacl-public-read'], records });
      return `${(await getEacl(world.stranger, id))?.records.length ?? 0} rule`;
    },
    answer: ok('1 rule'),
  },
]);
