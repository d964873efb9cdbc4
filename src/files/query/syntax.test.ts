import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../lib/input.ts';
import { LATEST_CAPABILITIES } from '../../neofs/capabilities.ts';
import { MatchType } from '../../neofs/gen/object/types_pb.ts';
import { filtersOf } from './filters.ts';
import { planSearch } from './plan.ts';
import { OPERATORS, parseQuery, printQuery } from './syntax.ts';

const terms = (text: string) => parseQuery(text).map(({ key, operator, value }) => [key, operator, value]);
const sent = (text: string) =>
  planSearch(filtersOf(parseQuery(text)), LATEST_CAPABILITIES).sent.map(
    ({ key, matchType, value }) => `${key} ${MatchType[matchType]} ${value}`,
  );

test('the eight matchers have the numbers of the wire', () => {
  const filters = filtersOf(parseQuery('A=1 A!=1 !A A^=1 A>1 A>=1 A<1 A<=1'));
  expect(filters.map(({ matchType }) => matchType)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test.each([
  ['report', [['FileName', '^=', 'report']]],
  [
    '"annual rep" "My key"="a b"',
    [
      ['FileName', '^=', 'annual rep'],
      ['My key', '=', 'a b'],
    ],
  ],
  [
    '\ufeff  Tag = blue\r\n\u00a0N >= 5 ',
    [
      ['Tag', '=', 'blue'],
      ['N', '>=', '5'],
    ],
  ],
  [
    'Tag=“sky blue” Hash=YQ==',
    [
      ['Tag', '=', 'sky blue'],
      ['Hash', '=', 'YQ=='],
    ],
  ],
  [
    'Tag^= N=1',
    [
      ['Tag', '^=', ''],
      ['N', '=', '1'],
    ],
  ],
  [
    'size>1 "size">1 constructor=x',
    [
      ['$Object:payloadLength', '>', '1'],
      ['size', '>', '1'],
      ['constructor', '=', 'x'],
    ],
  ],
  ['Path="C:\\dir\\"x"', [['Path', '=', 'C:\\dir"x']]],
])('reads %j', (text, expected) => expect(terms(text)).toEqual(expected));

test.each([
  ['Tag="open', /position 5 is never closed/],
  ['=x', /name is missing at position 1/],
  ['Tag= N=1', /needs a value/],
  ['!Tag=x', /takes no value/],
  ['N>1.5', /whole numbers/],
  ['size>big', /not a size/],
  ['time>01/02/2026', /year first/],
  ['$Object:objectID=x', /do not search by/],
  ['a '.repeat(17), /16 conditions/],
])('explains %j', (text, message) => expect(() => filtersOf(parseQuery(text))).toThrow(message));

test('printed conditions read back the same', () => {
  const unit = fc.constantFrom(...'ab "\'\\!=<>^“”я\n\u200b', 'size', 'FileName', '$Object:ownerID');
  const text = fc.string({ unit, minLength: 1, maxLength: 4 });
  const condition = fc
    .record({ key: text, operator: fc.constantFrom(...OPERATORS), value: text })
    .map((each) => ({ ...each, value: each.operator === '!' ? '' : each.value }));
  fc.assert(
    fc.property(fc.array(condition), (all) => void expect(parseQuery(printQuery(all))).toEqual(all)),
    { seed: 1, numRuns: 2000 },
  );
});

test('any text is planned or explained', () => {
  const unit = fc.constantFrom(...'aN19 "\\!=<>^-,.', 'size', 'time', 'owner', '2026-01-01', 'MB');
  const planned = fc.property(fc.string({ unit }), (text) => {
    try {
      expect(sent(text).length).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(planned, { seed: 2, numRuns: 3000 });
});

test('a node is sent one unbroken run of one index, lower bound first', () => {
  expect(sent('FilePath^=/ Tag=rare')).toEqual(['Tag STRING_EQUAL rare']);
  expect(sent('N<10 N>=0 N>0 N<=20')).toEqual(['N NUM_GT 0', 'N NUM_LT 10']);
  expect(sent('Tag!=common')).toEqual(['Tag COMMON_PREFIX ']);
  expect(sent('!FilePath')).toEqual(['$Object:ROOT MATCH_TYPE_UNSPECIFIED ']);
  expect(sent('time=2027-01-01T00:00Z')).toEqual([
    'Timestamp NUM_GE 1798761600',
    'Timestamp NUM_LE 1798761659',
  ]);
});
