import { expect, test } from 'vitest';
import { PRESETS } from '../../neofs/acl/basic.ts';
import { parseBasicAcl } from '../../neofs/acl/parse-basic.ts';
import { parseRuleText } from '../../neofs/acl/rule-text.ts';
import { KEY_A, KEY_B } from '../../neofs/testing/samples.ts';
import { headlineOf } from './answer-words.ts';
import { differencesOf } from './bit-words.ts';

const CLOSE = 'deny get,head,put,delete,search,getrange others';
const OPEN = 'eacl-public-read-write';

test.each([
  ['private', '', 'Only the owner has access.'],
  ['0', '', 'Strangers have no access, and neither has the owner.'],
  [OPEN, CLOSE, 'Only the owner and people with a link have access.'],
  [
    '0x0EAEAEEE',
    `allow get address:${KEY_B.address}\n${CLOSE}`,
    'Only the owner and the named accounts have access.',
  ],
  ['public-read-write', CLOSE, 'Anyone can read, upload and delete files.'],
  ['public-read', '', 'Anyone can read the files, but not change them.'],
  ['public-append', '', 'Anyone can read the files. Anyone can upload.'],
  ['eacl-public-read', 'deny get others', 'Anyone can read the files, but not change them.'],
  [
    'eacl-public-read',
    'deny get,getrange others',
    'Anyone can see names and details, but not read the files.',
  ],
  [OPEN, `allow get obj:A=1 others\n${CLOSE}`, 'Anyone can read files where a rule allows.'],
  [OPEN, `allow delete obj:A=1 others\n${CLOSE}`, 'Strangers cannot read the files. Anyone can delete.'],
])('%s with %j: %s', (acl, text, headline) =>
  expect(
    headlineOf({ basicAcl: parseBasicAcl(acl), owner: KEY_A.address, records: parseRuleText(text) }),
  ).toBe(headline),
);

test('two values are compared in words', () => {
  expect(differencesOf(PRESETS['public-read'], PRESETS['eacl-public-append'])).toEqual([
    'Only 0x1FBF8CFF is final, so that rules and links are ignored.',
    'Only 0x0FBF9FFF lets everyone else upload.',
    'Only 0x0FBF9FFF has the bits that let a link’s token decide who may upload and delete.',
  ]);
  expect(differencesOf(0x80000004, 0)).toEqual(['The two values differ only in bits that nodes ignore.']);
});
