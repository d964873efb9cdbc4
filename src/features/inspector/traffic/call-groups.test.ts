import { expect, test } from 'vitest';
import { rowsOf } from './call-groups.ts';

const none = { messages: [], count: 0, size: 0 };
const call = (id, method, startedAt, more) => ({
  id,
  method: `ObjectService/${method}`,
  startedAt,
  durationMs: 100,
  requests: none,
  replies: none,
  ...more,
});
const action = { id: '1', label: 'Rename' };
const calls = [
  call('a', 'Get', 0, { action }),
  call('b', 'SearchV2', 50),
  call('c', 'Head', 400),
  call('d', 'Put', 500, { action }),
  call('e', 'Head', 900),
].reverse();
const drawn = (isOpen) => rowsOf(calls, isOpen).map((row) => row.label ?? row.id);

test('an action’s calls stand together, and so do others that follow each other closely', () => {
  expect(drawn(() => true)).toEqual(['e', 'Rename', 'd', 'a', 'List', 'c', 'b']);
  expect(drawn(() => false)).toEqual(['e', 'Rename', 'List']);
  expect(drawn(undefined)).toEqual(['e', 'd', 'c', 'b', 'a']);
});
