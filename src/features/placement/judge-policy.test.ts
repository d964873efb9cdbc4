import { expect, test } from 'vitest';
import { parsePolicy } from '../../neofs/policy/parse.ts';
import { oddityIn } from './judge-policy.ts';

const policy = (test) => `REP 1 SELECT 1 FROM F FILTER ${test} AS F`;
const CLEAN = policy('Continent EQ "North America"');

test.each([
  ['Continent EQ "North\u00a0America"', 'no-break'],
  ['Continent EQ "North\u202fAmerica"', 'unusual space'],
  ['Continent EQ "North America\u200b"', 'invisible'],
  ['Continent EQ " North America"', 'a space at one end'],
  ['Continent EQ "«North America»"', 'quotation marks'],
  ['"Conti\u00adnent" EQ «\u00a0North America\u00a0»', 'invisible'],
])('%j is warned of, and can be mended', (written, cause) => {
  const { warning, mended } = oddityIn(policy(written));
  expect(warning).toContain(cause);
  expect(parsePolicy(mended)).toEqual(parsePolicy(CLEAN));
});

test.each(['Continent EQ «North America»', 'Conti\u200bnent E\u00adQ „North America“'])(
  '%j is read as it was meant',
  (written) => expect(parsePolicy(policy(written))).toEqual(parsePolicy(CLEAN)),
);

test('a value that a node really has is not warned of', () => {
  const nodes = [{ attributes: [{ key: 'City', value: 'New\u00a0York' }] }];
  expect(oddityIn(policy('City EQ "New\u00a0York"'), nodes)).toBeUndefined();
});
