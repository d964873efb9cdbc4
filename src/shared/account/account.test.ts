import { expect, test } from 'vitest';
import { generatePrivateKey } from '../../neofs/crypto/keys.ts';
import { NetmapService } from '../../neofs/gen/netmap/service_pb.ts';
import { trafficObserver, trafficStore } from '../network/traffic.ts';
import { vault } from './account-store.ts';
import { forgetAccounts, importKey } from './sign-in.ts';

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
