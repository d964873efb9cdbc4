import { expect, test } from 'vitest';
import { NeoFSError } from '../../neofs/errors.ts';
import { parsePolicy } from '../../neofs/policy/parse.ts';
import { explainRefusal } from './explain-refusal.ts';

test('only the time-out of an erasure-coded container is put down to erasure coding', () => {
  const [timeout, other] = [3075, 1024].map((code) => new NeoFSError({ code, message: '' }));
  expect(String(explainRefusal(timeout, parsePolicy('EC 2/1')))).toContain('erasure coding turned off');
  expect(explainRefusal(timeout, parsePolicy('REP 2'))).toBe(timeout);
  expect(explainRefusal(other, parsePolicy('EC 2/1'))).toBe(other);
});
