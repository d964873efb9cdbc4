import { expect, onTestFinished, test } from 'vitest';
import { Chain } from '../../../src/chain/chain.ts';
import { containerUsage, unpaidSince } from '../../../src/chain/usage.ts';
import { createContainer } from '../../../src/neofs/containers/write.ts';
import { deleteObject } from '../../../src/neofs/lifecycle/remove.ts';
import { getBalance } from '../../../src/neofs/network/info.ts';
import { headObject } from '../../../src/neofs/objects/head.ts';
import { newUser } from '../../../src/neofs/testing/user.ts';
import { control } from '../../testing/controls.ts';
import { startTestNode } from '../../testing/test-node.ts';

/** Two copies of 100 bytes, at one unit for a byte and an epoch. */
async function charged(units: number) {
  const node = await startTestNode({ sandbox: true });
  onTestFinished(node.close);
  const user = await newUser(node.endpoint);
  const policy = { replicas: [{ count: 2 }] };
  const containerId = await createContainer(user.client, { basicAcl: 0x0fffffff, policy });
  const put = (attributes = {}) => user.put(containerId, '/a', new Uint8Array(100), attributes);
  const address = { containerId, objectId: await put() };
  const credit = (more: number) => control(node, 'credit', { address: user.address, units: String(more) });
  await credit(units);
  const { epoch } = await control(node, 'settings', { basicIncomeRate: 2 ** 30 });
  const chain = new Chain(async (method, params) => {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
    return (await (await fetch(`${node.url}/chain`, { method: 'POST', body })).json()).result;
  });
  const advance = (count: number) => control(node, 'epoch', { count });
  const standing = async () => ({
    balance: (await getBalance(user.client, user.address)).value,
    bytes: (await containerUsage(chain, containerId)).bytes,
    unpaid: await unpaidSince(chain, containerId),
  });
  return { client: user.client, address, epoch: epoch as number, put, credit, advance, standing };
}

test('a failed charge stops writes until a later one succeeds', async () => {
  const { client, address, epoch, put, credit, advance, standing } = await charged(350);
  await advance(1);
  expect(await standing()).toEqual({ balance: 150n, bytes: 200n, unpaid: 'paid' });
  await advance(1);
  expect(await standing()).toEqual({ balance: 50n, bytes: 200n, unpaid: BigInt(epoch + 1) });
  const refusal = { code: 1024, nodeMessage: `container is unpaid since epoch ${epoch + 1}` };
  await expect(put()).rejects.toMatchObject(refusal);
  await expect(deleteObject(client, address)).rejects.toMatchObject(refusal);
  await credit(150);
  await advance(1);
  expect(await standing()).toEqual({ balance: 0n, bytes: 200n, unpaid: 'paid' });
  await put();
});

test('a container that is unpaid since N is erased at N + 3', async () => {
  const { client, address, advance } = await charged(1);
  await advance(2);
  await headObject(client, address);
  await advance(1);
  await expect(headObject(client, address)).rejects.toMatchObject({ code: 2049 });
});

test.each([5, 9, 10, 11, 14])('%i epochs at once end as they do one at a time', async (count) => {
  const ends = [];
  for (const steps of [[count], Array.from({ length: count }, () => 1)]) {
    const { epoch, put, advance, standing } = await charged(2350);
    await put({ __NEOFS__EXPIRATION_EPOCH: String(epoch + 2) });
    for (const step of steps) await advance(step);
    ends.push(await standing());
  }
  expect(ends[0]).toEqual(ends[1]);
});

test('the most epochs that can be asked for are all charged', async () => {
  const { advance, standing } = await charged(20_000_007);
  await advance(100_000);
  expect(await standing()).toEqual({ balance: 7n, bytes: 200n, unpaid: 'paid' });
});
