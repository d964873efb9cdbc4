import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createRelay } from '../../../server/relay/relay.ts';
import { NAMESPACE, openSignClient } from './sign-client.ts';

const CHAIN = `${NAMESPACE}:private`;
const offered = { chains: [CHAIN], methods: [], events: [] };

/** Two clients with a session between them. */
async function paired() {
  vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('No HTTP call is expected.'));
  const relay = createRelay();
  const server = createServer().on('upgrade', relay.handleUpgrade);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const relayUrl = `ws://127.0.0.1:${(server.address() as AddressInfo).port}/relay`;
  const open = (name: string) =>
    openSignClient({ relayUrl, projectId: 'local' }, name, { name, description: name });
  const page = await open('page');
  const wallet = await open('wallet');
  onTestFinished(async () => {
    await Promise.all([page.close(), wallet.close()]);
    relay.close();
    server.close();
  });
  wallet.client.on('session_proposal', ({ id }) =>
    wallet.client.approve({ id, namespaces: { [NAMESPACE]: { ...offered, accounts: [`${CHAIN}:N`] } } }),
  );
  const { uri, approval } = await page.client.connect({ optionalNamespaces: { [NAMESPACE]: offered } });
  await wallet.client.pair({ uri: uri! });
  const { topic } = await approval();
  await page.client.ping({ topic });
  return { page, wallet, topic };
}

test('a message that arrives just as the client looks for leftover ones is handled once', async () => {
  const { page, wallet, topic } = await paired();
  const pinged = vi.fn();
  wallet.client.on('session_ping', pinged);
  // The client does this by itself one second after it has started.
  wallet.client.core.relayer.once('relayer_message', () =>
    wallet.client.engine.processPendingMessageEvents(),
  );
  await page.client.ping({ topic });
  // Requests are handled in turn, so by this answer a repeat would have been handled too.
  await page.client.extend({ topic });
  expect(pinged).toHaveBeenCalledOnce();
});

test('a client that is closed does not connect again for a late message', async () => {
  const { page, topic } = await paired();
  const { crypto, relayer } = page.client.core;
  await page.close();
  // Each connection begins with a new token for the relay.
  const signJWT = vi.spyOn(crypto, 'signJWT');
  void relayer.publish(topic, 'late');
  await nextTurn();
  expect(signJWT).not.toHaveBeenCalled();
});
