import { afterAll, expect, test, vi } from 'vitest';
import { control } from '../../server/testing/controls.ts';
import { startTestNode } from '../../server/testing/test-node.ts';
import { openChainOf } from '../chain/open.ts';
import { httpRpc } from '../chain/rpc.ts';
import { storedSize } from '../chain/stored-size.ts';
import { NeoFSClient } from '../neofs/client/client.ts';
import { createContainer } from '../neofs/containers/write.ts';
import { TransportError } from '../neofs/errors.ts';
import { parsePolicy } from '../neofs/policy/parse.ts';
import { newUser } from '../neofs/testing/user.ts';
import { explainUnpaid } from './files/run-change.ts';
import { forecastBalance, isUnpaid, UnknownSizeError } from './neofs.ts';

const node = await startTestNode({ sandbox: true });
afterAll(node.close);
await control(node, 'settings', { basicIncomeRate: 2 ** 30 });
const chain = `${node.url}/chain`;
const user = await newUser(node.endpoint);
const { client, address } = user;
const container = (policy: string) =>
  createContainer(client, { basicAcl: 0x0fffffff, policy: parsePolicy(policy) });
const [double, single] = [await container('REP 2'), await container('REP 1')];
await user.put(double, '/a', new Uint8Array(100));
await user.put(single, '/b', new Uint8Array(50));
await control(node, 'credit', { address, units: '1000' });

/** Changes the answer to every search, while `work` runs. */
async function withSearches<T>(change: (reply, sender: NeoFSClient) => unknown, work: () => Promise<T>) {
  const { unary } = NeoFSClient.prototype;
  const spy = vi.spyOn(NeoFSClient.prototype, 'unary').mockImplementation(async function (method, ...rest) {
    const reply = await unary.call(this, method, ...rest);
    return method.name === 'SearchV2' ? change(reply, this) : reply;
  });
  return work().finally(() => spy.mockRestore());
}

const SPOILED = {
  'an incomplete search': (reply) => ({ ...reply, status: 1 }),
  'a missing size': (reply) => ({ ...reply, message: { body: { result: [{ attributes: [] }] } } }),
  'a failed search': () => Promise.reject(new TransportError('cut', 'It broke.')),
};

test.each([undefined, chain, `${node.url}/no-chain`])(
  'all containers and copies count, with the chain %s',
  async (url) => {
    expect(await forecastBalance(client, { chain: url })).toMatchObject({
      balance: 1000n,
      storedBytes: 250n,
      chargePerEpoch: 250n,
    });
  },
);

test.each(Object.entries(SPOILED))('after %s only the chain gives a date', async (_, spoil) => {
  await expect(withSearches(spoil, () => forecastBalance(client))).rejects.toThrow(UnknownSizeError);
  expect((await withSearches(spoil, () => forecastBalance(client, { chain }))).storedBytes).toBe(250n);
});

test('a file that the nodes have not reported yet counts', async () => {
  const grown = ({ message, ...reply }) => {
    message.body.result[0].attributes[1] = '200';
    return { ...reply, message };
  };
  expect((await withSearches(grown, () => forecastBalance(client, { chain }))).storedBytes).toBe(600n);
});

test('the limit holds over all containers together', async () => {
  await expect(storedSize(client, address, { maxObjects: 1 })).rejects.toThrow('over 1 files');
  const sources = { maxObjects: 1, chain: () => openChainOf(client, httpRpc(chain)) };
  expect(await storedSize(client, address, sources)).toEqual({ bytes: 250n, lags: true });
});

test('counting cannot prompt a wallet', async () => {
  const prompting = client.with({ identity: { ...client.identity, refused: vi.fn() } });
  const check = (reply, sender: NeoFSClient) => (sender.identity.refused ? undefined : reply);
  expect((await withSearches(check, () => forecastBalance(prompting))).storedBytes).toBe(250n);
});

test('the charge fails when the forecast says, and the refusal names its cause', async () => {
  await control(node, 'epoch', { count: 4 });
  const { runsOutAt } = await forecastBalance(client);
  expect(runsOutAt).toBeLessThanOrEqual(Date.now());
  await user.put(single, '/paid', '');
  await control(node, 'epoch', { count: 1 });
  const error = explainUnpaid('putFile', await user.put(single, '/c', 'c').catch((failure) => failure));
  expect(isUnpaid(error)).toBe(true);
  expect(String(error)).toContain('putFile: The container is unpaid. Its owner’s balance ran out');
});
