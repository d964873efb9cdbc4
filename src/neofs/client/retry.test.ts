import { expect, test, vi } from 'vitest';
import { TransportError } from '../errors.ts';
import { retrying, withBackOff } from './retry.ts';

test('backs off after transient failures, and gives up after ten pauses', async () => {
  vi.useFakeTimers();
  const cut = new TransportError('cut', 'cut');
  const step = vi.fn().mockRejectedValue(cut);
  const outcome = withBackOff()(step).catch((error) => error);
  await vi.runAllTimersAsync();
  vi.useRealTimers();
  expect(await outcome).toBe(cut);
  expect(step).toHaveBeenCalledTimes(11);
});

test('does not repeat a step that failed for good, or begin one after an abort', async () => {
  const step = vi.fn().mockRejectedValue(new Error('refused'));
  await expect(withBackOff()(step)).rejects.toThrow('refused');
  await expect(withBackOff(AbortSignal.abort())(step)).rejects.toMatchObject({ name: 'AbortError' });
  expect(step).toHaveBeenCalledOnce();
});

test('runs an interrupted step again after the pause, without counting a failure', async () => {
  let steps = new AbortController();
  const failed = vi.fn();
  const attempt = retrying({
    paused: () =>
      steps.signal.aborted ? Promise.resolve().then(() => void (steps = new AbortController())) : undefined,
    signal: () => steps.signal,
    failed,
  });
  const step = vi.fn().mockResolvedValue('done');
  step.mockImplementationOnce(async (signal) => {
    steps.abort();
    signal.throwIfAborted();
  });
  expect(await attempt(step)).toBe('done');
  expect(failed).not.toHaveBeenCalled();
});
