import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { createRelay } from '../../../server/relay/relay.ts';
import { utf8 } from '../../lib/bytes.ts';
import { signerAddress, verifySignature } from '../../neofs/crypto/signatures.ts';
import { pairWallet } from './dapp.ts';
import { type DemoRequest, DemoWallet } from './demo-wallet.ts';

const TRANSACTION = `0x${'ab'.repeat(32)}`;
const relay = createRelay();
const server = createServer().on('upgrade', relay.handleUpgrade);
const fetched = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('No HTTP call is expected.'));
const playInvoke = vi.fn(async () => TRANSACTION);
let settings: { relayUrl: string; projectId: string };
let demo: DemoWallet;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  settings = {
    relayUrl: `ws://127.0.0.1:${(server.address() as AddressInfo).port}/relay`,
    projectId: 'local',
  };
  demo = await DemoWallet.open(settings, playInvoke);
});

afterAll(async () => {
  await demo.close();
  relay.close();
  server.close();
});

const nextRequest = (): Promise<DemoRequest> =>
  vi.waitUntil(() => demo.state.get().requests[0]!, { timeout: 60_000 });

async function offer() {
  const pairing = await pairWallet(settings, 'private', new AbortController().signal);
  await demo.pair(` ${pairing.uri}\r\n`);
  return pairing;
}

test('a wallet pairs, signs, refuses, invokes and disconnects through the local relay alone', async () => {
  const pairing = await offer();
  expect(pairing.uri).toMatch(/^wc:[0-9a-f]{64}@2\?.*&wccv=3$/);
  await demo.approve(await nextRequest());
  const wallet = await pairing.wallet;
  expect(wallet).toMatchObject({ name: 'Demo wallet', address: demo.address });

  const signing = wallet.sign(utf8('NeoFS'), { note: 'Why' });
  expect(await nextRequest()).toMatchObject({ type: 'sign', message: 'TmVvRlM=', note: 'Why' });
  await demo.approve(await nextRequest());
  const signature = await signing;
  expect([
    signature.scheme,
    signerAddress(signature),
    await verifySignature(signature, utf8('NeoFS')),
  ]).toEqual([2, demo.address, 'valid']);

  const refusal = expect(wallet.sign(utf8('no'))).rejects.toMatchObject({ fault: 'refused' });
  await demo.reject(await nextRequest());
  await refusal;

  const call = {
    scriptHash: `0x${'cd'.repeat(20)}`,
    operation: 'transfer',
    abortOnFail: true,
    args: [{ type: 'Integer', value: '5' }],
  };
  await expect(wallet.invoke({ ...call, chain: 'mainnet', scopes: 'CalledByEntry' })).rejects.toMatchObject({
    fault: 'other-chain',
  });
  const invoking = wallet.invoke({ ...call, chain: 'play', scopes: 'CalledByEntry' });
  await demo.approve(await nextRequest());
  expect(await invoking).toBe(TRANSACTION);
  expect(playInvoke).toHaveBeenCalledWith(demo.address, call);

  const unanswered = expect(wallet.sign(utf8('late'))).rejects.toMatchObject({ fault: 'gone' });
  await nextRequest();
  await demo.disconnect(demo.state.get().pairings[0]!.topic);
  await Promise.all([wallet.gone, unanswered]);
  await wallet.disconnect();
  expect(fetched).not.toHaveBeenCalled();
});

test('a refused pairing says so', async () => {
  const refusal = expect((await offer()).wallet).rejects.toThrow(
    'check that the wallet is set to a private Neo chain',
  );
  await demo.reject(await nextRequest());
  await refusal;
});

test('the page’s own disconnect reaches the wallet', async () => {
  const pairing = await offer();
  await demo.approve(await nextRequest());
  await (await pairing.wallet).disconnect();
  await vi.waitUntil(() => demo.state.get().pairings.length === 0, { timeout: 60_000 });
});
