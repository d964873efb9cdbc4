import { PRESETS, STICKY_BIT, toggleBit } from '../../neofs/acl/basic.ts';
import { deleteObject } from '../../neofs/lifecycle/remove.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { byBasicAcl, ok } from '../harness/answer.ts';
import { asStranger } from '../harness/asking.ts';
import { type Group, groupNeeding } from '../harness/case.ts';
import { fixture, type World } from '../harness/world.ts';
import { containerFixture, privateContainer, publicReadContainer } from '../steps/containers.ts';
import { deleteByNode, formText, hello, putText, sendText, unknownId } from '../steps/objects.ts';
import { getRange, getText } from '../steps/reading.ts';
import { countOf } from '../steps/searching.ts';

/** With the sticky bit, which no preset has. */
const stickyContainer = containerFixture({ basicAcl: toggleBit(PRESETS['public-read-write'], STICKY_BIT) });
const appendContainer = containerFixture({ basicAcl: PRESETS['public-append'] });

const notice = fixture(async (world) => putText(world.owner, await publicReadContainer(world), 'notice'));
const appended = fixture(async (world) => putText(world.stranger, await appendContainer(world), 'mine'));

async function putForAnother(world: World, containerId: string): Promise<void> {
  await sendText(world.stranger, await formText(world.friend, containerId, 'hers'), 'hers');
}

export const basicAcl: Group = groupNeeding('basic acl', 'eacl', [
  { name: 'stranger gets from private', ask: asStranger(getText, hello), answer: byBasicAcl('GET') },
  {
    name: 'stranger heads an unknown object in private',
    ask: async (world) => headObject(world.stranger, { ...(await hello(world)), objectId: unknownId() }),
    answer: byBasicAcl('HEAD'),
  },
  {
    name: 'stranger searches private',
    ask: asStranger(countOf, privateContainer),
    answer: byBasicAcl('SEARCH'),
  },
  {
    name: 'stranger reads a range from private',
    ask: asStranger(getRange, hello, 0n, 1n),
    answer: byBasicAcl('RANGE'),
  },
  { name: 'stranger gets from public-read', ask: asStranger(getText, notice), answer: ok('"notice"') },
  {
    name: 'stranger puts into public-read',
    ask: asStranger(putText, publicReadContainer, 'mine'),
    answer: byBasicAcl('PUT'),
  },
  {
    name: 'stranger calls Delete in public-read',
    ask: asStranger(deleteByNode, notice),
    answer: byBasicAcl('DELETE'),
  },
  { name: 'stranger puts into public-append', ask: appended, answer: ok() },
  {
    name: 'stranger puts a tombstone for their own object in public-append',
    ask: asStranger(deleteObject, appended),
    answer: byBasicAcl('DELETE'),
  },
  {
    name: 'not sticky: put of an object that another key owns',
    ask: async (world) => putForAnother(world, await appendContainer(world)),
    answer: ok(),
  },
  {
    name: 'sticky: put of an object that another key owns',
    ask: async (world) => putForAnother(world, await stickyContainer(world)),
    answer: byBasicAcl('PUT'),
  },
  {
    name: 'sticky: put of the sender’s own object',
    ask: asStranger(putText, stickyContainer, 'mine'),
    answer: ok(),
  },
]);
