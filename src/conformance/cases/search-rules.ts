import type { BodyInit } from '../../neofs/client/client.ts';
import { ObjectService, type SearchV2RequestSchema } from '../../neofs/gen/object/service_pb.ts';
import { idRef } from '../../neofs/messages/ids.ts';
import { cursorPast } from '../../neofs/search/cursor.ts';
import type { Filter } from '../../neofs/search/terms.ts';
import * as Status from '../../neofs/status/names.ts';
import { badRequest, internal, ok, refused, UNIMPLEMENTED } from '../harness/answer.ts';
import { group, type Group, needing } from '../harness/case.ts';
import type { World } from '../harness/world.ts';
import { privateContainer } from '../steps/containers.ts';
import { unknownId } from '../steps/objects.ts';
import { where } from '../steps/searching.ts';

const GOOD = { version: 1, count: 10, filters: [where('A', '=', 'a')] };

const searching = (changes: BodyInit<typeof SearchV2RequestSchema>, ttl?: number) => async (world: World) =>
  world.owner.with({ ttl }).unary(ObjectService.method.searchV2, {
    ...GOOD,
    containerId: idRef(await privateContainer(world)),
    ...changes,
  } as typeof changes);

const keys = (count: number): string[] => [...'ABCDEFGHI'].slice(0, count);
const filtersOn = (count: number): Filter[] => keys(count).map((key) => where(key, '=', 'a'));

export const searchRules: Group = group('search limits', [
  {
    name: 'SearchV2 at its limits: 8 filters, 8 attributes, count 1000',
    ask: searching({ filters: filtersOn(8), attributes: keys(8), count: 1000 }),
    answer: ok(),
    v44: UNIMPLEMENTED,
  },
  ...needing('searchV2', [
    {
      name: '9 filters',
      ask: searching({ filters: filtersOn(9) }),
      answer: internal('9 exceeds the limit 8'),
    },
    {
      name: '9 attributes',
      ask: searching({ attributes: keys(9) }),
      answer: internal('9 exceeds the limit 8'),
    },
    {
      name: 'count 1001',
      ask: searching({ count: 1001 }),
      answer: internal('1001 exceeds the limit 1000'),
    },
    { name: 'count 0', ask: searching({ count: 0 }), answer: internal('zero count') },
    { name: 'query version 2', ask: searching({ version: 2 }), answer: internal('version') },
    { name: 'TTL 0', ask: searching({}, 0), answer: internal('TTL') },
    {
      name: 'first attribute is not the first filter',
      ask: searching({ attributes: ['B'] }),
      answer: internal('primary attribute must be filtered 1st'),
    },
    {
      name: 'filter on objectID',
      ask: searching({ filters: [where('$Object:objectID', '=', 'a')] }),
      answer: internal('prohibited attribute $Object:objectID'),
    },
    {
      name: 'filter with no key',
      ask: searching({ filters: [where('', '=', 'a')] }),
      answer: internal('missing attribute'),
    },
    {
      name: 'ROOT with a matcher',
      ask: searching({ filters: [where('$Object:ROOT', '=')] }),
      answer: internal('non-zero matcher'),
    },
    {
      name: 'N > "1.5"',
      ask: searching({ filters: [where('N', '>', '1.5')] }),
      answer: badRequest('non-integer value in numeric filter'),
      v50: ok(),
    },
    {
      name: 'cursor that is not Base64',
      ask: searching({ cursor: '!' }),
      answer: badRequest('invalid cursor'),
      v50: internal('invalid cursor'),
    },
    {
      name: 'cursor of another attribute',
      ask: searching({ attributes: ['A'], cursor: cursorPast('B', 'b') }),
      answer: badRequest('invalid cursor'),
      v50: internal('invalid cursor'),
    },
    {
      name: 'SearchV2 in an unknown container',
      ask: (world) => searching({ containerId: idRef(unknownId()) })(world),
      answer: refused(Status.CONTAINER_NOT_FOUND),
    },
  ]),
]);
