import { deleteObject } from '../../neofs/lifecycle/remove.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { byRule, ok } from '../harness/answer.ts';
import { actingAs, asOwner, asStranger } from '../harness/asking.ts';
import { type Group, groupNeeding, needing } from '../harness/case.ts';
import { partOf } from '../harness/world.ts';
import { putText } from '../steps/objects.ts';
import { getRange, getText, getWith } from '../steps/reading.ts';
import { ruledContainer, ruledObjects } from '../steps/rules.ts';
import { countOf, where } from '../steps/searching.ts';

const secret = partOf(ruledObjects, 'secret');
const chain = partOf(ruledObjects, 'chain');

const asFriend = actingAs(({ friend }) => friend);
const withPass = actingAs(({ stranger }) => stranger.with({ xHeaders: [{ key: 'Pass', value: 'yes' }] }));

const strangerPuts = (text: string, attributes?: Record<string, string>) =>
  asStranger(putText, ruledContainer, text, attributes);

const strangerHeads = (name: 'level9' | 'level5' | 'levelHigh') =>
  asStranger(headObject, partOf(ruledObjects, name));

export const eacl: Group = groupNeeding('eacl', 'eacl', [
  {
    name: 'a table is set, and read back as it was sent',
    ask: async (world) => void (await ruledContainer(world)),
    answer: ok(),
  },
  { name: 'stranger gets Class=secret', ask: asStranger(getText, secret), answer: byRule('GET') },
  { name: 'the named account gets Class=secret', ask: asFriend(getText, secret), answer: ok('"s"') },
  { name: 'the owner gets Class=secret', ask: asOwner(getText, secret), answer: ok('"s"') },
  {
    name: 'stranger gets Class=secret with the X-header Pass=yes',
    ask: withPass(getText, secret),
    answer: ok('"s"'),
  },
  {
    name: 'stranger gets an object that no rule matches',
    ask: asStranger(getText, partOf(ruledObjects, 'level5')),
    answer: ok('"five"'),
  },
  {
    name: 'stranger searches Class=secret',
    ask: asStranger(countOf, partOf(secret, 'containerId'), where('Class', '=', 'secret')),
    answer: ok('2'),
  },
  {
    name: 'stranger reads Class=secret by GetRange',
    ask: asStranger(getRange, secret, 0n, 1n),
    answer: ok('"s"'),
    v44: byRule('RANGE'),
    frostfs: 'unknown',
  },
  {
    name: 'stranger reads Class=secret by Get with a range',
    needs: ['getWithRange'],
    ask: asStranger(getWith, secret, { range: { offset: 0n, length: 1n } }),
    answer: byRule('GET'),
  },
  {
    name: 'stranger gets the root of a split Class=secret',
    ask: asStranger(getText, partOf(chain, 'root')),
    answer: byRule('GET'),
  },
  {
    name: 'stranger gets the middle part of a split Class=secret',
    ask: asStranger(getText, partOf(chain, 'middle')),
    answer: ok('"klmnopqrst"'),
  },
  ...needing('numericMatchers', [
    { name: 'stranger heads Level=9', ask: strangerHeads('level9'), answer: byRule('HEAD') },
    { name: 'stranger heads Level=5', ask: strangerHeads('level5'), answer: ok() },
    { name: 'stranger heads Level=high', ask: strangerHeads('levelHigh'), answer: ok() },
    { name: 'stranger puts without Class', ask: strangerPuts('a'), answer: byRule('PUT') },
    {
      name: 'stranger puts 101 bytes',
      ask: strangerPuts('a'.repeat(101), { Class: 'open' }),
      answer: byRule('PUT'),
    },
  ]),
  { name: 'stranger puts 100 bytes', ask: strangerPuts('a'.repeat(100), { Class: 'open' }), answer: ok() },
  { name: 'owner puts a tombstone', ask: asOwner(deleteObject, secret), answer: byRule('DELETE') },
]);
