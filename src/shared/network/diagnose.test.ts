import { afterEach, expect, test, vi } from 'vitest';
import { TransportError } from '../../neofs/errors.ts';
import { diagnose } from './diagnose.ts';

afterEach(() => void vi.unstubAllGlobals());

/** The cause of an endpoint's silence, in a browser that knows only these permissions. */
async function causeOfSilence(url: string, states: Record<string, string>, page = 'https://app.test') {
  const query = async ({ name }) =>
    states[name] ? { state: states[name] } : Promise.reject(new TypeError());
  vi.stubGlobal('navigator', { onLine: true, permissions: { query } });
  vi.stubGlobal('location', new URL(page));
  vi.stubGlobal('isSecureContext', true);
  vi.stubGlobal('fetch', () => Promise.reject(new TypeError()));
  return (await diagnose(url, new TransportError('unreachable', ''))).cause;
}

test.each([
  ['http://127.0.0.1:7070', { 'loopback-network': 'denied' }, /because local network access was denied/],
  ['http://192.168.1.5:7070', { 'local-network': 'denied' }, /because local network access was denied/],
  ['http://localhost:7070', { 'local-network-access': 'denied' }, /because local network access was denied/],
  ['https://node.test', { 'local-network': 'denied' }, /down, or it is on your local network/],
  ['http://127.0.0.1:7070', { 'loopback-network': 'granted', 'local-network-access': 'denied' }, /bare gRPC/],
  ['http://127.0.0.1:7070', {}, /bare gRPC/],
])('silence at %s with %o', async (url, states, cause) => {
  expect(await causeOfSilence(url, states)).toMatch(cause);
});

test('a page on this device needs no permission', async () => {
  const denied = { 'loopback-network': 'denied' };
  expect(await causeOfSilence('http://127.0.0.1:1', denied, 'http://localhost:7070')).toMatch(/bare gRPC/);
});

test.each([
  ['self-signed certificate', /signed its own certificate/],
  ['self-signed certificate in certificate chain', /private authority/],
  ['certificate has expired', /name and dates/],
])('a proxy that says “%s”', async (grpcMessage, words) => {
  const error = new TransportError('grpc', '', { grpcStatus: 14, grpcMessage });
  expect(Object.values(await diagnose('https://node.test', error)).join(' ')).toMatch(words);
});
