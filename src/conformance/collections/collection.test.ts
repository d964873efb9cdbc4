import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestNode } from '../../../server/testing/test-node.ts';
import { connect } from '../../neofs/network/connect.ts';
import { readCollection, writeCollection } from './collection-file.ts';
import { STATUS_EXAMPLES } from './examples.ts';
import { prerequisites, runCollection } from './run.ts';

const v1 = readFileSync(new URL('../testing/collection-v1.json', import.meta.url), 'utf8');
const one = (check) => ({ name: '', checks: [{ name: '', ...check }] });
let node, client;
beforeAll(async () => {
  node = await startTestNode();
  client = await connect(node.endpoint);
});
afterAll(() => node.close());

test('the examples produce every status that they name', async () => {
  const outcomes = await runCollection(
    client,
    readCollection(writeCollection({ ...STATUS_EXAMPLES, keep: true })),
  );
  expect(outcomes.filter(({ passed }) => !passed).map(({ name, detail }) => `${name}: ${detail}`)).toEqual(
    [],
  );
  expect(new Set(outcomes.map(({ call }) => call.status))).toEqual(
    new Set([0, 1024, 1026, 1028, 2048, 2049, 2052, 2053, 3072, 3073, 3074, 4096, 4097]),
  );
});

test('a version 1 file runs, in any encoding', async () => {
  const collection = readCollection(Buffer.from(`\ufeff${v1.replaceAll('\n', '\r\n')}`, 'utf16le'));
  expect((await runCollection(client, collection)).map(({ passed }) => passed)).toEqual([true, true]);
});

test.each([
  [{ expect: { status: 2049 } }, 'Expected status 2049, got status 0.'],
  [{ expect: { grpcStatus: 12 } }, 'Expected gRPC status 12, got status 0.'],
  [{ expect: { message: 'no' } }, 'Expected a message with “no”, got status 0.'],
  [
    { expect: { fields: { 'body.nodeInfo.addresses.length': 9 } } },
    'Expected body.nodeInfo.addresses.length to be “9”, got “1”.',
  ],
  [
    { expect: { fields: { 'body.nodeInfos': 1 } } },
    'netmap.LocalNodeInfoResponse has no field “body.nodeInfos”. Did you mean “body.nodeInfo”?',
  ],
  [
    { expect: { fields: { 'body.nodeInfo.addresses.5': 1 } } },
    'Expected body.nodeInfo.addresses.5 to be “1”, but the reply has no such field.',
  ],
  ...[
    [{ above: 1 }, 'be above “1”'],
    [{ below: '1' }, 'be below “1”'],
    [{ atLeast: 1, atMost: 0 }, 'be at most “0”'],
    [{ not: 1 }, 'differ from “1”'],
    [{ contains: '1', startsWith: '2' }, 'start with “2”'],
    [{ present: false }, 'be absent'],
  ].map(([wanted, words]) => [
    {
      expect: { fields: { 'body.node_info': { present: true }, 'body.node_info.addresses.length': wanted } },
    },
    `Expected body.node_info.addresses.length to ${words}, got “1”.`,
  ]),
  [
    { save: { x: 'body.nodeInfo.addresses.5' } },
    'The reply has no body.nodeInfo.addresses.5 to save as {{x}}.',
  ],
])('check %# fails, saying why', async (check, detail) => {
  const [outcome] = await runCollection(
    client,
    one({ call: { method: 'NetmapService/LocalNodeInfo' }, ...check }),
  );
  expect([outcome.passed, outcome.detail]).toEqual([false, detail]);
});

test.each([
  [v1.replace('"version": 1', '"version": 4'), /format version 4/],
  [v1.replace('"status"', '"stats"'), /checks.1.expect.stats is not a known key/],
  [v1.replace('3072', '"3072"'), /checks.1.expect.status should be a number/],
  [v1.replace('LocalNodeInfo', 'Nothing'), /Line 9: There is no method/],
  [v1.slice(0, 100), /Line 5.*cut short/],
  ['[]', /not a collection/],
])('file %# is refused with its cause', (text, cause) => {
  expect(() => readCollection(text)).toThrow(cause);
});

test('the sample in the manual runs as it is printed', async () => {
  const [, sample] = /```json\n([^]*?)```/.exec(
    readFileSync(new URL('../../../docs/qa.md', import.meta.url), 'utf8'),
  );
  const outcomes = await runCollection(client, readCollection(sample));
  expect(outcomes.map(({ passed, detail }) => passed || detail)).toEqual([true, true, true, true]);
});

test('tokens stay out of an export unless asked for', () => {
  const call = {
    method: 'ObjectService/Put',
    bearer: 'secret1',
    session: '{{ mine }}',
    body: { init: { header: { sessionTokenV2: { appdata: 'secret2' } } } },
  };
  const collection = { ...one({ call }), variables: { mine: 'secret3', other: 'kept' } };
  expect(writeCollection(collection).match(/secret\d|kept/g)).toEqual(['kept']);
  expect(writeCollection(collection, { tokens: true }).match(/secret\d/g)).toHaveLength(3);
});

test('an example runs only the steps that it needs', () => {
  const { checks } = STATUS_EXAMPLES;
  const { call } = checks.find(({ expect }) => expect?.status === 2052);
  const saves = (known) => prerequisites(call, checks, known).flatMap(({ save }) => Object.keys(save));
  expect(saves({})).toEqual(['container', 'doomed', 'removed']);
  expect(saves({ container: 'x' })).toEqual(['doomed', 'removed']);
});
