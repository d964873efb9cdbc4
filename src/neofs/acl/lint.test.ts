import { expect, test } from 'vitest';
import { Operation } from '../gen/acl/types_pb.ts';
import { KEY_A, KEY_B } from '../testing/samples.ts';
import { PRESETS } from './basic.ts';
import { lintRules, openEnds } from './lint.ts';
import { parseRuleText } from './rule-text.ts';

const setup = (text, preset = 'eacl-public-read-write') => ({
  basicAcl: PRESETS[preset],
  owner: KEY_A.address,
  records: parseRuleText(text),
});
const kinds = (...given) => lintRules(setup(...given)).map(({ index, kind }) => `${index} ${kind}`);

test.each([
  ['deny get others', []],
  ['deny get system', ['0 refused']],
  ['allow get obj:$Object:objectID=photo.jpg others', ['0 never']],
  [`deny get others\nallow get address:${KEY_B.address}`, ['1 shadowed']],
  [`allow get address:${KEY_B.address}\ndeny get others`, []],
  ['deny get obj:Class=secret others', ['0 leak']],
  ['deny get obj:Class=secret others\ndeny getrange,search others', []],
  ['deny put obj:Dept=«legal» others', ['0 odd']],
  ['deny put user', ['0 lockout']],
])('%s', (text, expected) => expect(kinds(text)).toEqual(expected));

test('an ALLOW cannot open what the basic ACL closes', () =>
  expect(kinds('allow put others', 'eacl-public-read')).toEqual(['0 overridden']));

test('a table ends open for what it does not mention', () =>
  expect(openEnds(setup('deny get,head,getrange,put others')).toSorted()).toEqual([
    Operation.DELETE,
    Operation.SEARCH,
  ]));
