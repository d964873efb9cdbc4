import { afterAll, beforeAll, expect, test } from 'vitest';
import { control } from '../../../../server/testing/controls.ts';
import { realNodes } from '../../../../server/testing/real-node.ts';
import { startTestNode } from '../../../../server/testing/test-node.ts';
import { sendCall } from '../../../inspect/console/send-call.ts';
import { statusOfCall } from '../../../inspect/log/reason.ts';
import { listContainers } from '../../../neofs/containers/read.ts';
import { getNetworkInfo } from '../../../neofs/network/info.ts';
import { allStatuses } from '../../../neofs/status/describe.ts';
import { decodeDetail } from '../../../neofs/status/details.ts';
import { newUser } from '../../../neofs/testing/user.ts';
import { EXAMPLES } from './examples.ts';
import { runExample } from './run-example.ts';

const isReal = realNodes.length > 0;
const lockSeconds = isReal ? 40 : 8;
let node, user;
beforeAll(async () => {
  node = await startTestNode();
  user = await newUser(node.endpoints);
});
afterAll(() => node.close());

test('every code on the map has an example, and only those that no request can cause are staged', () => {
  expect(Object.keys(EXAMPLES).map(Number)).toEqual(allStatuses('neofs').map(({ code }) => code));
  expect(Object.keys(EXAMPLES).filter((code) => EXAMPLES[code].staged)).toEqual([
    '1',
    '1025',
    '1027',
    '1029',
    '2054',
  ]);
});

test(
  'each example gets its own code, all at once, and leaves no container behind',
  { timeout: 120_000 },
  async () => {
    const { client } = user;
    const mine = await user.createContainer('Mine');
    const examples = Object.entries(EXAMPLES).filter(
      ([, { staged, needs = [] }]) => !(staged && isReal) && needs.every((each) => client.capabilities[each]),
    );
    const keys: string[] = [];
    const fund = async (address: string) => void keys.push(address);
    const runs = await Promise.all(
      examples.map(([, example]) => runExample(client, example, { lockSeconds, fund })),
    );
    const answers = runs
      .map(({ call }) => statusOfCall(call))
      .map((status) => status?.buriedCode ?? status?.code);
    expect
      .soft(answers, runs.map(({ call }) => call.message).join('\n'))
      .toEqual(examples.map(([code]) => Number(code)));

    expect((await Promise.all(runs.map(({ removed }) => removed))).flat()).toEqual([]);
    const owned = await Promise.all([user.address, ...keys].map((owner) => listContainers(client, owner)));
    expect(owned.flat()).toEqual([mine]);
  },
);

test.skipIf(isReal)(
  'a staged status is for its own call, and a wrong magic is told the right one',
  async () => {
    const { client } = user;
    const ask = (value?: string) =>
      sendCall(client, {
        method: 'NetmapService/NetworkInfo',
        xHeaders: value ? [{ key: 'Sandbox-Status', value }] : [],
      });
    const calls = await Promise.all([undefined, '1025', undefined, '0', 'busy', '4294967296'].map(ask));
    expect(calls.map(({ status }) => status)).toEqual([0, 1025, 0, 1028, 1028, 1028]);
    expect(decodeDetail(1025, statusOfCall(calls[1])!.details[0]).text).toBe(
      String((await getNetworkInfo(client)).magic),
    );
  },
);

test.skipIf(isReal)('an example whose preparation fails still removes its container', async () => {
  let key = '';
  await control(node, 'fault', { method: 'ObjectService/Put', effect: 'status', code: 7171, count: 1 });
  const fund = async (address: string) => void (key = address);
  await expect(runExample(user.client, EXAMPLES[2052], { lockSeconds, fund })).rejects.toMatchObject({
    code: 7171,
  });
  await expect.poll(() => listContainers(user.client, key), { timeout: 10_000 }).toEqual([]);
});
