import { expect, onTestFinished, test, vi } from 'vitest';
import { InputError } from '../../lib/input.ts';
import {
  isTransient,
  NeoFSError,
  TransportError,
  UnreachableError,
  VerificationError,
} from '../../neofs/errors.ts';
import { connectPeer } from './rpc.ts';

function peerOf<Calls extends Record<string, (...args: never[]) => unknown>>(calls: Calls) {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  connectPeer(port2, calls);
  return connectPeer<Calls>(port1, {});
}

test('answers find their calls in any order, and a failure of what was only told disturbs none', async () => {
  let release: (value: string) => void;
  const told = vi.fn(() => Promise.reject(new Error('Nobody waits for this.')));
  const peer = peerOf({
    told,
    slow: () => new Promise((resolve) => (release = resolve)),
    double: (n: number) => 2 * n,
  });
  const slow = peer.call('slow');
  peer.tell('told');
  expect(await peer.call('double', 4)).toBe(8);
  release!('late');
  expect([await slow, told.mock.calls]).toEqual(['late', [[]]]);
});

test.each([
  [new InputError('no'), false],
  [new NeoFSError({ code: 1029, message: 'busy' }), true],
  [new TransportError('grpc', 'down', { grpcStatus: 14 }), true],
  [new UnreachableError('It'), true],
  [new VerificationError('payload', 'wrong'), false],
])('%s arrives with its class and fields', async (thrown, transient) => {
  const error = await peerOf({ fail: () => Promise.reject(thrown) })
    .call('fail')
    .catch((error) => error);
  expect(error).toBeInstanceOf(thrown.constructor);
  expect(error).toMatchObject({ ...thrown, message: thrown.message });
  expect(isTransient(error)).toBe(transient);
});

test('closing fails the calls that wait, and later ones', async () => {
  const peer = peerOf({ never: () => new Promise(() => {}) });
  const waiting = peer.call('never');
  const reason = new Error('gone');
  peer.close(reason);
  await expect(waiting).rejects.toBe(reason);
  await expect(peer.call('never')).rejects.toBe(reason);
});
