import { expect, test } from 'vitest';
import { MAX_LOG_BYTES } from '../../inspect/log/bounded-log.ts';
import { clearTraffic, recordCall, trafficStore } from './traffic.ts';

const stream = (size) => ({ messages: [[new Uint8Array(size)]], count: 1, size });
const call = (id, size, message) => ({
  id,
  method: '',
  endpoint: '',
  startedAt: 0,
  requests: stream(0),
  replies: stream(size),
  message,
});
const ids = () => trafficStore.get().calls.map(({ id }) => id);

test('a call that ends replaces its start, in place', () => {
  clearTraffic();
  for (const each of [call('a', 0), call('b', 0), call('a', 10)]) recordCall(each);
  expect([ids(), trafficStore.get().calls[0].replies.size]).toEqual([['a', 'b'], 10]);
});

test('the log stays within its bytes, and a failure outlives the calls around it', () => {
  clearTraffic();
  recordCall(call('failed', 100, 'denied'));
  for (let index = 0; index < 100; index++) recordCall(call(`${index}`, 2 ** 20));
  const { bytes, dropped, calls } = trafficStore.get();
  expect(bytes).toBeLessThanOrEqual(MAX_LOG_BYTES);
  expect([ids()[0], ids().at(-1), dropped + calls.length]).toEqual(['failed', '99', 101]);
  for (let index = 0; index < 100; index++) recordCall(call(`failed ${index}`, 2 ** 20, 'denied'));
  expect(trafficStore.get().bytes).toBeLessThanOrEqual(MAX_LOG_BYTES);
});
