import { expect, test, vi } from 'vitest';
import { generatePrivateKey } from '../../neofs/crypto/keys.ts';
import { NetmapService } from '../../neofs/gen/netmap/service_pb.ts';
import { trafficObserver, trafficStore } from '../shell/traffic.ts';
import { vault } from './account-store.ts';
import { createKey, forgetAccounts, importKey } from './sign-in.ts';

const startCall = (id: string) =>
  trafficObserver({
    id,
    method: NetmapService.method.networkInfo,
    path: '',
    endpoint: 'node',
    flavour: 'neofs',
    requests: [],
  });

test('forgetting any one account empties the traffic log, and a call that was running stays out', async () => {
  await importKey(generatePrivateKey());
  await importKey(generatePrivateKey());
  startCall('ended').end({});
  const running = startCall('running');
  expect(trafficStore.get().calls).toHaveLength(2);
  await forgetAccounts(vault.state.get().accounts.slice(0, 1));
  running.end({});
  expect(trafficStore.get().calls).toEqual([]);
});

test('the browser is asked to keep a made or imported key, and a refusal stops nothing', async () => {
  const persist = vi.fn().mockRejectedValue(new Error('refused'));
  vi.stubGlobal('navigator', { storage: { persist } });
  await createKey();
  await importKey(generatePrivateKey());
  vi.unstubAllGlobals();
  expect(persist).toHaveBeenCalledTimes(2);
});
