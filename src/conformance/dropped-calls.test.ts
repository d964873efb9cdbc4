import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDirectNode } from '../../server/testing/direct-node.ts';
import { withoutGetRange } from '../../server/testing/newer-node.ts';
import { askNode } from '../neofs/acl/ask-node.ts';
import { Operation } from '../neofs/gen/acl/types_pb.ts';
import { readRange } from '../neofs/objects/read-range.ts';
import { newUser } from '../neofs/testing/user.ts';
import { read } from './cases/read.ts';
import { runCollection } from './collections/run.ts';
import { compareNodes } from './compare/compare.ts';
import { resultOfCheck } from './report.ts';
import { runGroups } from './run.ts';

const REASON = /no longer has this call. Its API 2.27 is newer than 2.25/;
let node, newer, known, address;
beforeAll(async () => {
  node = await startDirectNode({ sandbox: true });
  newer = await newUser(withoutGetRange(node.endpoint, 27));
  known = await newUser(withoutGetRange(node.endpoint, 25));
  const containerId = await newer.createContainer('Ranges');
  address = { containerId, objectId: await newer.put(containerId, '/a', 'hello world', {}, 4) };
});
afterAll(() => node.close());

test('the suite skips GetRange on a newer node, and blames a known one', async () => {
  const unpassed = async ({ client }) =>
    (await runGroups(client, [read])).results.filter(({ verdict }) => verdict !== 'passed');
  const names = read.cases.map(({ name }) => name).filter((name) => name.startsWith('GetRange'));
  const actual = expect.stringMatching(REASON);
  expect(await unpassed(newer)).toMatchObject(names.map((name) => ({ name, verdict: 'skipped', actual })));
  expect(await unpassed(known)).toMatchObject(names.map((name) => ({ name, verdict: 'failed' })));
});

test('so does a collection, together with the checks that build on the call', async () => {
  const body = { address: `${address.containerId}/${address.objectId}`, range: { length: 5 } };
  const call = { method: 'ObjectService/GetRange', body };
  const checks = [
    { name: 'Reads', call, save: { start: 'body.chunk' } },
    { name: 'Uses it', call: { ...call, method: 'ObjectService/Get' }, expect: { message: '{{start}}' } },
    { name: 'Expects it to be gone', call, expect: { grpcStatus: 12 } },
  ];
  const verdicts = async ({ client }) =>
    (await runCollection(client, { name: '', checks })).map((each) => resultOfCheck('', each).verdict);
  expect(await verdicts(newer)).toEqual(['skipped', 'skipped', 'passed']);
  expect(await verdicts(known)).toEqual(['failed', 'failed', 'passed']);
});

test('a comparison leaves the call out', async () => {
  const second = await startDirectNode({ sandbox: true });
  const { client } = await newUser(second.endpoint, newer.privateKey);
  const { skipped, sent, cases } = await compareNodes(newer.client, client, { seed: 1, calls: 25 }).finally(
    second.close,
  );
  expect([[...skipped.keys()], sent, cases]).toEqual([['ObjectService/GetRange'], 25, []]);
});

test('“Can they?” gives the reason, and ranges are still read, by Get', async () => {
  const asking = ({ client }) => askNode(client, Operation.GETRANGE, address);
  await expect(asking(newer)).rejects.toMatchObject({
    name: 'UnsupportedError',
    message: expect.stringMatching(REASON),
  });
  await expect(asking(known)).rejects.toMatchObject({ grpcStatus: 12 });
  expect(newer.client.capabilities).toMatchObject({ version: { minor: 25 }, reportedVersion: { minor: 27 } });
  let text = '';
  for await (const chunk of readRange(newer.client, address, { offset: 3n, length: 6n }))
    text += Buffer.from(chunk);
  expect(text).toBe('lo wor');
});
