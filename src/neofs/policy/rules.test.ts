import { create } from '@bufbuild/protobuf';
import { expect, test } from 'vitest';
import { PlacementPolicySchema } from '../gen/netmap/types_pb.ts';
import { parsePolicy } from './parse.ts';
import { hasNoRedundancy } from './rules.ts';

test.each([
  ['REP 1', true],
  ['REP 1 IN X CBF 5 SELECT 4 FROM * AS X', true],
  ['REP 2', false],
  ['REP 1 REP 1', false],
  ['EC 4/1', false],
])('%s keeps nothing to spare: %s', (text, expected) => {
  expect(hasNoRedundancy(parsePolicy(text))).toBe(expected);
});

test('a code without parity keeps nothing to spare', () => {
  expect(hasNoRedundancy(create(PlacementPolicySchema, { ecRules: [{ dataPartNum: 3 }] }))).toBe(true);
});
