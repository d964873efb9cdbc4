import { deleteObject } from '../../neofs/lifecycle/remove.ts';
import { headObject, headRaw } from '../../neofs/objects/head.ts';
import type { Filter } from '../../neofs/search/terms.ts';
import * as Status from '../../neofs/status/names.ts';
import { internal, ok, refused } from '../harness/answer.ts';
import { asOwner } from '../harness/asking.ts';
import { group, type Group, needing } from '../harness/case.ts';
import { fixture, given, partOf, type World } from '../harness/world.ts';
import { containerFixture } from '../steps/containers.ts';
import { getRange, getText, getWith } from '../steps/reading.ts';
import { countOf, where } from '../steps/searching.ts';
import { ALPHABET, formSplitObject, sendPieces } from '../steps/split-objects.ts';

const ownContainer = containerFixture();

const splitFixture = (text: string, FilePath: string) =>
  fixture(async (world) => formSplitObject(world.owner, await ownContainer(world), text, { FilePath }));

const whole = splitFixture(ALPHABET, '/whole');
const unlinked = splitFixture([...ALPHABET].reverse().join(''), '/unlinked');
const begun = splitFixture(ALPHABET, '/begun');

const wholeRoot = partOf(whole, 'root');
const middlePart = partOf(whole, 'middle');

const counting = (...filters: Filter[]) => asOwner(countOf, ownContainer, ...filters);

async function pointersOf(world: World): Promise<string> {
  const { root, first, last, link } = await whole(world);
  const answer = await headRaw(world.owner, root);
  if (!('split' in answer)) return 'a header';
  const pointers = [
    ['first_part', answer.split.firstPart, first],
    ['last_part', answer.split.lastPart, last],
    ['link', answer.split.link, link],
  ] as const;
  return pointers
    .filter(([, id]) => id)
    .map(([name, id, piece]) => (id === piece.objectId ? name : `a wrong ${name}`))
    .join(', ');
}

export const split: Group = group('split', [
  {
    name: '26 bytes as parts of 10, then the link',
    ask: async (world) => {
      const { first, middle, last, link } = await whole(world);
      await sendPieces(first, middle, last, link);
    },
    answer: ok(),
  },
  { name: 'Get of the root', ask: asOwner(getText, wholeRoot), answer: ok(`"${ALPHABET}"`) },
  {
    name: 'Head of the root',
    ask: async (world) =>
      `${(await headObject(world.owner, await wholeRoot(world))).header.payloadLength} bytes`,
    answer: ok('26 bytes'),
  },
  {
    name: 'GetRange across three parts',
    ask: asOwner(getRange, wholeRoot, 8n, 14n),
    answer: ok('"ijklmnopqrstuv"'),
  },
  {
    name: 'Get with a range across two parts',
    needs: ['getWithRange'],
    ask: asOwner(getWith, wholeRoot, { range: { offset: 18n, length: 4n } }),
    answer: ok('"stuv"'),
  },
  {
    name: 'GetRange past the end of the root',
    ask: asOwner(getRange, wholeRoot, 20n, 7n),
    answer: refused(Status.OUT_OF_RANGE),
  },
  {
    name: 'raw Head of the root',
    ask: pointersOf,
    answer: ok('first_part, last_part, link'),
    several: ['first_part, link', 'first_part, last_part'].map(ok),
    frostfs: ['last_part, link', 'link', 'last_part'].map(ok),
  },
  { name: 'raw Get of the root', ask: asOwner(getWith, wholeRoot, { raw: true }), answer: ok('split info') },
  { name: 'results with no filter', ask: counting(), answer: ok('5') },
  { name: 'results for ROOT', ask: counting(where('$Object:ROOT', 'flag')), answer: ok('1') },
  { name: 'results for PHY', ask: counting(where('$Object:PHY', 'flag')), answer: ok('4') },
  {
    name: 'results for split.parent = the root',
    ask: async (world) =>
      counting(where('$Object:split.parent', '=', (await wholeRoot(world)).objectId))(world),
    answer: ok('2'),
  },
  ...needing('splitV2', [
    {
      name: 'results for split.first = the first part',
      ask: async (world) =>
        counting(where('$Object:split.first', '=', (await whole(world)).first.objectId))(world),
      answer: ok('3'),
    },
    {
      name: 'tombstone for a part of a linked chain',
      ask: asOwner(deleteObject, middlePart),
      answer: internal('found link object'),
    },
  ]),
  { name: 'tombstone for the root', ask: asOwner(deleteObject, wholeRoot), answer: ok() },
  {
    name: 'Get of the root afterwards',
    ask: asOwner(getText, wholeRoot),
    answer: refused(Status.OBJECT_ALREADY_REMOVED),
  },
  {
    name: 'Get of a part afterwards',
    ask: asOwner(getText, middlePart),
    // A part reads as removed until the node has collected it.
    answer: [refused(Status.OBJECT_NOT_FOUND), refused(Status.OBJECT_ALREADY_REMOVED)],
  },
  {
    name: 'Get of a root whose link was never put',
    ask: async (world) => {
      const { root, first, middle, last } = await unlinked(world);
      await given(sendPieces(first, middle, last));
      return getText(world.owner, root);
    },
    answer: ok('"zyxwvutsrqponmlkjihgfedcba"'),
  },
  {
    name: 'results for FilePath of that root',
    ask: counting(where('FilePath', '=', '/unlinked')),
    answer: ok('1'),
  },
  {
    name: 'link that lists parts out of order',
    needs: ['splitV2'],
    ask: async (world) => (await unlinked(world)).disorderedLink.send(),
    answer: internal('has wrong previous object'),
  },
  {
    name: 'results for FilePath when only the first part was put',
    ask: async (world) => {
      await given((await begun(world)).first.send());
      return counting(where('FilePath', '=', '/begun'))(world);
    },
    answer: ok('0'),
  },
  { name: 'tombstone for that first part', ask: asOwner(deleteObject, partOf(begun, 'first')), answer: ok() },
]);
