import { fromBinary } from '@bufbuild/protobuf';
import { describe, expect, it } from 'vitest';
import { fromBase64, utf8 } from '../../lib/bytes.ts';
import { PlacementPolicySchema } from '../gen/netmap/types_pb.ts';
import { nodeAttribute } from './filters.ts';
import { parsePolicy } from './parse.ts';
import { containerNodes, objectNodes, qualifyingNodes } from './placement.ts';
import { murmur64 } from './rendezvous.ts';
import { REAL_CASES, SIX_NODES } from './testing/real-placement.ts';

const indexes = (placement) => placement.map(({ nodes }) => nodes.map((node) => SIX_NODES.indexOf(node)));
const countries = (text) =>
  qualifyingNodes(parsePolicy(text), SIX_NODES).map(({ nodes }) =>
    nodes.map((node) => nodeAttribute(node, 'CountryCode')).join(),
  );

it('hashes as MurmurHash3 x64-128 does', () => {
  expect(murmur64(utf8(''))).toBe(0n);
  expect(murmur64(utf8('hello'))).toBe(0xcbd8a7b341bd9b02n);
  expect(murmur64(utf8('The quick brown fox jumps over the lazy dog'))).toBe(0xe34bbc7bbc071b6cn);
});

it.each(REAL_CASES)('chooses the nodes that a real network chose for $policy', (real) => {
  const policy = fromBinary(PlacementPolicySchema, fromBase64(real.policyBase64));
  const container = containerNodes(policy, SIX_NODES, real.container);
  expect(indexes(container)).toEqual(real.containerNodes);
  expect(indexes(objectNodes(container, SIX_NODES, real.object))).toEqual(real.objectNodes);
});

describe('trying a policy', () => {
  it('lists the nodes that qualify for each rule', () => {
    expect(countries('REP 2')).toEqual(['US,SG,DE,FI,SE,BR']);
    expect(countries('REP 2 SELECT 2 IN SAME Continent FROM *')).toEqual(['DE,FI,SE']);
    expect(
      countries(
        'REP 1 IN A REP 1 IN B SELECT 1 FROM E AS A SELECT 1 FROM C AS B FILTER Continent EQ Europe AS E FILTER Price GE 14 AS C',
      ),
    ).toEqual(['DE,FI,SE', 'SG,BR']);
  });

  it.each([
    ['REP 7', 'needs 7 nodes, and the network has only 6'],
    ['EC 6/2', 'needs 8 nodes'],
    [
      'REP 1 SELECT 1 FROM F FILTER Country EQ Peru AS F',
      '1 node where Country is Peru, and the network has none',
    ],
    ['REP 5 SELECT 5 IN DISTINCT Continent FROM *', 'each with a different Continent, and there are only 4'],
    ['REP 4 SELECT 4 IN SAME Continent FROM *', 'the largest such group has 3'],
    ['REP 3 IN X CBF 1 SELECT 2 FROM * AS X', 'each of 3 copies, and SELECT gives only 2'],
    ['REP 1 SELECT 1 FROM F FILTER Country GT 0 AS F', 'has none'],
  ])('says why %s cannot be met', (text, reason) => {
    expect(() => countries(text)).toThrow(reason);
  });

  it('runs each filter once, however often it is referred to', () => {
    const doubling = Array.from({ length: 200 }, (_, n) => `FILTER @F${n} AND @F${n} AS F${n + 1}`);
    expect(countries(`REP 1 SELECT 1 FROM F200 FILTER Price LT 11 AS F0 ${doubling.join(' ')}`)).toEqual([
      'DE',
    ]);
  });
});
