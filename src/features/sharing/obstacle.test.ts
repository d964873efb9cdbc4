import { expect, test } from 'vitest';
import { denyOthers } from '../../neofs/acl/container-kinds.ts';
import { obstacleIn } from './obstacle.ts';

test.each([
  [0x0fbfbfff, 'upload', undefined],
  [0x0fbf8cff, 'files', undefined],
  [0x0fbf8cff, 'upload', /^Only the owner can ever add files.*“others” bit of PUT/],
  [0x0fbfbeff, 'upload', /^Links can never let anyone add files.*“bearer” bit of PUT/],
  [0x0fbcbfff, 'container', /^Only the owner can ever list.*“others” bit of SEARCH/],
  [0x0fbfbfef, 'files', /^Links can never let anyone read.*“bearer” bit of HEAD/],
  [0x1c8c8ccc, 'container', /^Only the owner can ever read.*0x1C8C8CCC/],
])('the basic ACL %i, with rules that deny, against a link of the kind %s', (basicAcl, kind, words) => {
  const obstacle = obstacleIn({ basicAcl, owner: 'owner', records: denyOthers() }, kind);
  expect(obstacle && `${obstacle.cause} ${obstacle.details}`).toEqual(words && expect.stringMatching(words));
});
