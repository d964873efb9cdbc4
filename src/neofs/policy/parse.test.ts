import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toBase64 } from '../../lib/bytes.ts';
import { PlacementPolicySchema } from '../gen/netmap/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import { SEEDED, seeded } from '../testing/samples.ts';
import { describePolicy } from './describe.ts';
import { PlacementError } from './filters.ts';
import { parsePolicy } from './parse.ts';
import { qualifyingNodes } from './placement.ts';
import { printPolicy } from './print.ts';
import { REAL_CASES, SIX_NODES } from './testing/real-placement.ts';
import { PolicyError } from './tokens.ts';

const encode = (text) => toBase64(stable(PlacementPolicySchema, parsePolicy(text)));
const POLICIES = REAL_CASES.filter((_, index) => index % 3 === 0);

it.each(POLICIES)('reads $policy into the bytes that neofs-cli wrote, and prints it back', (real) => {
  expect(encode(real.policy)).toBe(real.policyBase64);
  expect(encode(printPolicy(parsePolicy(real.policy)))).toBe(real.policyBase64);
});

it('takes pasted text for the clean text', () => {
  const clean = encode('REP 1 SELECT 1 IN DISTINCT Country FROM F FILTER Continent EQ "North America" AS F');
  expect(
    encode(
      '\ufeff rep\u00a01\r\nSelect 1 in distinct Country from F\r\n\tfilter Continent eq “North America” as F\u200b\r\n',
    ),
  ).toBe(clean);
});

it('binds AND tighter than OR, and says so in words', () => {
  const policy = parsePolicy(
    'REP 2 CBF 1 SELECT 2 IN Country FROM F FILTER A EQ 1 OR B LT 2 AND C NE x AS F',
  );
  expect(describePolicy(policy)).toEqual([
    'Keep 2 copies of each file on 2 nodes where A is 1 or (B is below 2 and C is not x), each with a different Country.',
    'No spare nodes are set aside.',
  ]);
});

it.each([
  ['', '', 'Expected REP or EC'],
  ['REP 0', '0', 'at least 1'],
  ['REP 9', 'REP 9', 'at most 8 copies'],
  ['REP 4294967296', '4294967296', 'too large'],
  ['EC 2 1', '1', '“/”'],
  ['REP 1 EC 60/5 CBF 1', 'EC 60/5', 'at most 64 parts'],
  ['REP 8 CBF 9', 'REP 8', '8 × CBF 9 = 72'],
  ['REP 1 IN X', 'REP 1 IN X', 'No selector is named “X”'],
  ['REP 1 SELECT 1 FROM F', 'F', 'No filter is named “F”'],
  ['REP 1 SELECT 1 FROM * CBF 2', 'CBF', 'in this order'],
  ['REP 1 FILTER Country = DE AS F', '=', 'Compare with EQ'],
  ['REP 1 FILTER Continent EQ North America AS F', 'America', 'needs quotes'],
  ['REP 1 FILTER CountryCode EQ NE AS F', 'NE', 'keyword'],
  ['REP 1 FILTER Price LT cheap AS F', 'cheap', 'whole numbers'],
  ['REP 1 FILTER @F AS F', 'F', 'No filter before this one'],
  ['REP 1 FILTER A EQ "b AS F', '"', 'not closed'],
  ['REP 1 FILTER A EQ b AS F FILTER A EQ c AS F', 'F', 'already taken'],
  [`REP 1 FILTER ${'('.repeat(9000)}`, '(', 'at most 32 deep'],
  [`REP 1${' '.repeat(32_763)}x`, 'x', 'at most 32768 characters'],
])('points at the mistake in case %#', (text, blamed, message) => {
  let error;
  try {
    parsePolicy(text);
  } catch (thrown) {
    error = thrown;
  }
  expect(error.message).toContain(message);
  expect(text.slice(error.start, error.end)).toBe(blamed);
});

describe('fuzzing', () => {
  /** Any text is either refused at a place inside it, or gives a policy that prints back and can be tried. */
  function survives(text) {
    let policy;
    try {
      policy = parsePolicy(text);
    } catch (error) {
      expect(error).toBeInstanceOf(PolicyError);
      expect(error.start >= 0 && error.start <= error.end && error.end <= text.length).toBe(true);
      return false;
    }
    expect(parsePolicy(printPolicy(policy))).toEqual(policy);
    expect(describePolicy(policy).join()).not.toContain('undefined');
    try {
      qualifyingNodes(policy, SIX_NODES);
    } catch (error) {
      expect(error).toBeInstanceOf(PlacementError);
    }
    return true;
  }

  const WORDS = `REP EC CBF SELECT FILTER IN AS FROM SAME same DISTINCT AND or EQ LT * ( ) @ / 0 1 007 F X " ' \\ “ ” "" "*" “'"” '"' 😀`;
  const word = fc.oneof(fc.constantFrom(...WORDS.split(' ')), fc.string({ unit: 'binary', maxLength: 3 }));

  it('survives real policies with words added, dropped or replaced', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.array(word, { maxLength: 1 })), { maxLength: 3 });
    fc.assert(
      fc.property(fc.constantFrom(...POLICIES), edits, ({ policy }, changes) => {
        const words = policy.split(' ');
        for (const [at, dropped, added] of changes) words.splice(at % words.length, dropped, ...added);
        survives(words.join(' '));
      }),
      seeded(500),
    );
  });

  it('survives any text', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => void survives(`REP 1 FILTER A EQ ${text} AS F`)),
      SEEDED,
    );
  });

  it('prints back any nesting and any quoted value', () => {
    const value = fc.constantFrom(
      'Europe',
      '0',
      '007',
      '"a b"',
      `'say "x"'`,
      `"it's"`,
      '"\\"\'"',
      '"AND"',
      '""',
      'AS',
      'or',
    );
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc
          .tuple(fc.constantFrom('Country', '"UN-LOCODE"', 'IN'), value)
          .map(([key, text]) => `${key} NE ${text}`),
        fc.constant('@BASE'),
        tie('expression').map((inner) => `(${inner})`),
        fc
          .tuple(tie('expression'), fc.constantFrom('AND', 'OR'), tie('expression'))
          .map((parts) => parts.join(' ')),
      ),
    }));
    const policyWith = (text) => `REP 1 SELECT 1 FROM F FILTER Price LE 12 AS BASE FILTER ${text} AS F`;
    fc.assert(
      fc.property(expression, (text) => survives(policyWith(text))),
      SEEDED,
    );
  });

  it('refuses curly quotes around text that no straight quote could hold', () => {
    expect(() => parsePolicy(`REP 1 FILTER A EQ “'"” AS F`)).toThrow('both kinds of quote');
  });
});
