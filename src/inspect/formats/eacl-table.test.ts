import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../lib/input.ts';
import { parseRuleText, printRuleText } from '../../neofs/acl/rule-text.ts';
import { sameRules } from '../../neofs/acl/rules.ts';
import { KEY_A, sample, sampleText, SEEDED, seeded } from '../../neofs/testing/samples.ts';
import { readTable } from './eacl-table.ts';

const { records } = readTable(sample('eacl.json'));
const RULES = `allow get,head obj:Class=public others
allow put,delete address:${KEY_A.address}
deny put obj:$Object:payloadLength>1048576 others
deny get,head,getrange,search,put,delete others
`;
const utf16 = (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'));

test.each([
  ['rule text', RULES],
  ['the printed form', sample('eacl.txt')],
  ['JSON in a code fence', `\u200b\`\`\`json\r\n${sampleText('eacl.json')}\n\`\`\`\n`],
  ['JSON in UTF-16', utf16(sampleText('eacl.json'))],
  [
    'rule text from Notepad',
    utf16(`# Правила\r\n${RULES.replaceAll('\n', ' \r\n').replaceAll('deny', 'DENY')}`),
  ],
])('%s gives the table that neofs-cli wrote as JSON', (_, input) => {
  expect(records).toHaveLength(11);
  expect(sameRules(readTable(input).records, records)).toBe(true);
});

test.each([
  ['allow get others\npermit get others', /Line 2: A rule starts with allow or deny/],
  [Buffer.from('allow get obj:Class=café others\n', 'latin1'), /Save it as UTF-8/],
  ['deny fetch others', /“fetch” is not an operation/],
  ['deny put obj:Size>big others', /“big” is not a whole number/],
  ["deny get 'obj:A=b others", /quote is not closed/],
  ['deny get address:Nobody', /“Nobody” is not an account/],
  ['deny get others\n'.repeat(2001), /at most 2000 rules/],
])('a bad rule is explained (%#)', (text, message) => expect(() => readTable(text)).toThrow(message));

test.each([RULES, sampleText('eacl.json')])('a value keeps its zero-width marks (%#)', (text) =>
  expect(readTable(text.replace('public', 'می\u200cشود')).records[0].filters[0].value).toBe('می\u200cشود'),
);

test('printed rules parse back, whatever their values hold', () => {
  const value = fc.string({ unit: fc.constantFrom(...'a я\'"“\\#=<>!:,$'), minLength: 1 });
  fc.assert(
    fc.property(value, (text) => {
      const [first] = records;
      const rule = { ...first, filters: [{ ...first.filters[0], value: text }] };
      expect(parseRuleText(printRuleText([rule]))[0].filters[0].value).toBe(text);
    }),
    SEEDED,
  );
});

test('damaged input is read or refused, and nothing else', () => {
  const damaged = fc
    .tuple(
      fc.constantFrom(RULES, sampleText('eacl.txt'), sampleText('eacl.json')),
      fc.nat(900),
      fc.nat(30),
      fc.string({ unit: 'binary' }),
    )
    .map(([text, at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut));
  fc.assert(
    fc.property(fc.oneof(damaged, fc.uint8Array()), (input) => {
      try {
        return Array.isArray(readTable(input).records);
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    seeded(500),
  );
});
