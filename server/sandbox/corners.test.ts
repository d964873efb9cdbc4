import { expect, test } from 'vitest';
import { runCollection } from '../../src/conformance/collections/run.ts';
import { connect } from '../../src/neofs/network/connect.ts';
import { realNodes } from '../testing/real-node.ts';
import { startTestNode } from '../testing/test-node.ts';

const denyByHeader = {
  operation: 'PUT',
  action: 'DENY',
  targets: [{ role: 'OTHERS' }],
  filters: [{ headerType: 'OBJECT', key: 'A', matchType: 'STRING_EQUAL', value: 'a' }],
};
const needs = {
  open: { kind: 'container', basicACL: '0x0FBFBFFF', rules: [denyByHeader] },
  closed: { kind: 'container', basicACL: 'private' },
  empty: { kind: 'object', in: 'closed', attributes: [{ key: 'N', value: '1' }] },
  locked: { kind: 'object', in: 'closed', payload: 'text:x', state: 'locked' },
};
const search = (...filters) => ({
  method: 'ObjectService/SearchV2',
  body: {
    containerID: '{{closed}}',
    version: 1,
    count: 9,
    filters: filters.map(([key, matchType, value]) => ({ key, matchType, value })),
  },
});
const get = (body, more) => ({
  method: 'ObjectService/Get',
  body: { address: '{{closed}}/{{empty}}', ...body },
  ...more,
});
const put = (header, more) => ({
  method: 'ObjectService/Put',
  body: { init: { header: { containerID: '{{open}}', ...header } } },
  ...more,
});
const rows = (count) => ({ fields: { 'body.result.length': count } });
const unsigned = { session: 'v1', spoil: ['drop-object-signature'] };

/** Random calls found these. The answers are those of one neofs-node 0.55.0. */
const CORNERS = [
  ['a leading hash that is not hex', search(['$Object:payloadHash', 'STRING_EQUAL', 'zz']), { status: 1028 }],
  [
    'NOT_PRESENT on a header key, before a bad number',
    search(['N', 'NUM_GT', 'x'], ['$Object:version', 'NOT_PRESENT', '']),
    rows(0),
  ],
  [
    'a numeric filter after a text one on the first key',
    search(['N', 'STRING_EQUAL', '1'], ['N', 'NUM_GT', '5']),
    rows(1),
  ],
  ['a denial before a bad range', get({ range: { offset: '1' } }, { key: 'stranger' }), { status: 2048 }],
  ['a suffix of an empty payload', get({ extendedRange: { lastPos: '5' } }), { status: 0 }],
  [
    'a locked object under a TTL of 1',
    { method: 'ObjectService/Delete', body: { address: '{{closed}}/{{locked}}' }, ttl: 1 },
    { status: 2050 },
  ],
  [
    'an empty attribute under a rule',
    put({ attributes: [{}] }, { key: 'other' }),
    { status: 2048, message: 'invalid header' },
  ],
  [
    'an unknown container before a bad owner',
    put({ containerID: '{{randomId}}', ownerID: '3yZe7d' }),
    { status: 3072 },
  ],
  ['a version that never existed', put({ version: '1.0' }), { status: 0 }],
  ['an ID with no signature is the node’s to form', put({}, unsigned), { status: 4096 }],
  ['an empty attribute before the node’s key', put({ attributes: [{}] }, unsigned), { status: 1024 }],
];

test.skipIf(realNodes.length > 1)('the node answers as 0.55.0 does in the corners', async ({ skip }) => {
  const node = await startTestNode();
  try {
    const client = await connect(node.endpoint);
    if (client.capabilities.version.minor !== 25) skip();
    const checks = CORNERS.map(([name, call, expected]) => ({ name, call, expect: expected }));
    const outcomes = await runCollection(client, { name: '', needs, checks });
    expect(outcomes.filter(({ passed }) => !passed).map(({ name, detail }) => `${name}: ${detail}`)).toEqual(
      [],
    );
  } finally {
    await node.close();
  }
});
