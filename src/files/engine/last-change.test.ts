import { expect, test } from 'vitest';
import { LastChange } from './last-change.ts';

/** Changes that end when, and as, the test says. */
function scene() {
  const last = new LastChange();
  const undone = [];
  const outcomeOf = ({ action, subject }, state, begun = true) => ({
    state,
    record: { job: { action, subject, steps: [{}] }, progress: new Map(begun ? [[0, { done: true }]] : []) },
  });
  let undoEnds = (change) => outcomeOf(change, 'done');
  function start(action, subject) {
    let end;
    const running = last.run({ action, subject }, async (change) => {
      if (!change.takesOver) return new Promise((resolve) => (end = resolve));
      undone.push(change.subject);
      return undoEnds(change);
    });
    return async (state = 'done', begun = true) => {
      end(outcomeOf({ action, subject }, state, begun));
      await running;
    };
  }
  const failUndo = () => (undoEnds = () => ({ state: 'failed' }));
  return { last, undone, start, failUndo };
}

test('a change is taken back once, however often Undo is pressed', async () => {
  const { last, undone, start } = scene();
  await start('trash', 'a')();
  await Promise.all([last.undo(), last.undo()]);
  expect(await last.undo()).toBe(false);
  expect(undone).toEqual(['a']);
});

test('Undo waits for the change that is running, and leaves the one before alone', async () => {
  const { last, undone, start } = scene();
  await start('move', 'earlier')();
  const end = start('trash', 'running');
  const undoing = last.undo();
  await end();
  await undoing;
  expect(undone).toEqual(['running']);
});

test('the change that was started last counts, whichever ends last', async () => {
  const { last, undone, start } = scene();
  const endSlow = start('move', 'slow');
  await start('trash', 'quick')();
  await endSlow();
  await last.undo();
  expect(undone).toEqual(['quick']);
});

test.each(['stopped', 'failed'])('a change that %s before it began keeps the earlier Undo', async (state) => {
  const { last, undone, start } = scene();
  await start('trash', 'a')();
  await start('delete', 'b')(state, false);
  await last.undo();
  expect(undone).toEqual(['a']);
});

test.each([
  ['delete', 'done'],
  ['upload', 'done'],
  ['save', 'done'],
  ['move', 'stopped'],
  ['move', 'failed'],
])('after a %s that is %s, nothing older is taken back', async (action, state) => {
  const { last, undone, start } = scene();
  await start('trash', 'a')();
  await start(action, 'b')(state);
  expect(await last.undo()).toBe(false);
  expect(undone).toEqual([]);
});

test('an Undo that failed can be tried again, until the person signs out', async () => {
  const { last, undone, start, failUndo } = scene();
  await start('rename', 'a')();
  failUndo();
  await last.undo();
  await last.undo();
  last.forget();
  await last.undo();
  expect(undone).toEqual(['a', 'a']);
});
