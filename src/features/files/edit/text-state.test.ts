import { readFileSync } from 'node:fs';
import { insertNewline, isolateHistory, moveLineDown, moveLineUp, redo, undo } from '@codemirror/commands';
import { SearchCursor } from '@codemirror/search';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toEditable } from '../../../files/text/editable.ts';
import { SEEDED } from '../../../neofs/testing/samples.ts';
import { textWithLineEnds } from './line-ends.ts';
import { textStateOf, typeTab } from './text-state.ts';

/** For each encoding, in hex: what Python writes for some characters, and `odd` bytes that it would never write. */
const BY_PYTHON = readFileSync('src/files/text/testing/python-characters.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

async function open(bytes, encoding = 'utf-8') {
  const editable = await toEditable(bytes, encoding);
  const editor = {
    state: textStateOf(editable),
    dispatch: (transaction) => void (editor.state = transaction.state),
    apply: (change) => editor.dispatch(editor.state.update(change)),
    save: async () => Buffer.from(await editable.toBytes(textWithLineEnds(editor.state))),
  };
  return editor;
}

/** Does a step both in the editor and to `lines`, which hold each character and each end as its bytes. */
function take({ kind, row, column, character }, editor, lines, { typed, ends }) {
  const at = row % lines.length;
  const line = lines[at];
  const cut = column % (line.cells.length + 1);
  const { from, text } = editor.state.doc.line(at + 1);
  const offset = (cells) => from + [...text].slice(0, cells).join('').length;
  const neighbour = line.end || lines[at - 1]?.end || ends.usual;
  const breakLine = (...between) =>
    lines.splice(
      at,
      1,
      ...[line.cells.slice(0, cut), ...between].map((cells) => ({ cells, end: neighbour })),
      { cells: line.cells.slice(cut), end: line.end },
    );
  editor.apply({ selection: { anchor: offset(cut) } });
  if (kind === 'type') {
    if (character === '\t') typeTab(editor);
    else editor.apply(editor.state.replaceSelection(character));
    line.cells.splice(cut, 0, typed[character]);
  } else if (kind === 'enter') {
    insertNewline(editor);
    breakLine();
  } else if (kind === 'paste') {
    editor.apply({ ...editor.state.replaceSelection('\r\na\rb\n'), userEvent: 'input.paste' });
    breakLine([typed.a], [typed.b]);
  } else if (kind === 'delete' && cut < line.cells.length) {
    editor.apply({ changes: { from: offset(cut), to: offset(cut + 1) } });
    line.cells.splice(cut, 1);
  } else if (kind === 'join' && lines[at + 1]?.cells.length) {
    editor.apply({ changes: { from: from + text.length, to: from + text.length + 1 } });
    lines.splice(at, 2, { cells: [...line.cells, ...lines[at + 1].cells], end: lines[at + 1].end });
  } else if (kind === 'replace') {
    const matches = [...new SearchCursor(editor.state.doc, 'a')];
    editor.apply({ changes: matches.map(({ from, to }) => ({ from, to, insert: 'bb' })) });
    for (const each of lines)
      each.cells = each.cells.flatMap((cell) => (cell === typed.a ? [typed.b, typed.b] : [cell]));
  } else if (kind === 'up' ? moveLineUp(editor) : kind === 'down' && moveLineDown(editor)) {
    const upper = kind === 'up' ? at - 1 : at;
    const [first, second] = lines.slice(upper);
    if (!second.end) [first.end, second.end] = ['', first.end];
    lines.splice(upper, 2, second, first);
  }
  editor.apply({ annotations: isolateHistory.of('full') });
}

test.each(BY_PYTHON)('in $encoding, only the bytes that were edited change', (sample) => {
  const { encoding, typed, ends, mark, odd } = sample;
  const cells = fc.array(fc.constantFrom(...Object.values(typed), ...odd), { minLength: 1, maxLength: 6 });
  const step = fc.record({
    kind: fc.constantFrom('type', 'enter', 'paste', 'delete', 'join', 'replace', 'up', 'down'),
    row: fc.nat(20),
    column: fc.nat(20),
    character: fc.constantFrom(...Object.keys(typed)),
  });
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom('', mark),
      fc.array(fc.record({ cells, end: fc.constantFrom(...ends) }), { maxLength: 5 }),
      fc.oneof(cells, fc.constant([])),
      fc.array(step, { maxLength: 12 }),
      async (start, ended, last, steps) => {
        const lines = [...ended, { cells: last, end: '' }].map(({ cells, end }) => ({
          cells: [...cells],
          end,
        }));
        const expected = () => start + lines.map(({ cells, end }) => cells.join('') + end).join('');
        const editor = await open(Buffer.from(expected(), 'hex'), encoding);
        const saved = async () => (await editor.save()).toString('hex');
        const versions = [expected()];
        expect(await saved()).toBe(versions[0]);
        for (const each of steps) {
          const { doc } = editor.state;
          take(each, editor, lines, { typed, ends: { usual: ended[0]?.end ?? ends[0] } });
          expect(await saved()).toBe(expected());
          if (editor.state.doc !== doc) versions.push(expected());
        }
        for (const version of versions.toReversed().slice(1)) {
          undo(editor);
          expect(await saved()).toBe(version);
        }
        for (const version of versions.slice(1)) {
          redo(editor);
          expect(await saved()).toBe(version);
        }
      },
    ),
    { ...SEEDED, numRuns: 40 },
  );
});

test.each([
  ['typing at a line’s end', [{ changes: { from: 1, insert: 'X' } }], 'aX\r\nb\nc\rd'],
  ['deleting a line with the break before it', [{ changes: { from: 1, to: 3 } }], 'a\r\nc\rd'],
  ['deleting a line with the break after it', [{ changes: { from: 2, to: 4 } }], 'a\r\nc\rd'],
  ['deleting the last lines', [{ changes: { from: 3, to: 7 } }], 'a\r\nb'],
  [
    'replacing across line ends',
    [{ changes: [1, 3, 5].map((from) => ({ from, to: from + 1, insert: ',\n' })) }],
    'a,\r\nb,\nc,\rd',
  ],
  [
    'cutting lines and pasting them',
    [
      { changes: { from: 0, to: 4 }, userEvent: 'delete.cut' },
      { changes: { from: 2, insert: 'a\nb\n' }, userEvent: 'input.paste' },
    ],
    'c\ra\r\nb\nd',
  ],
  [
    'dragging a line up',
    [
      {
        changes: [
          { from: 4, to: 6 },
          { from: 0, insert: 'c\n' },
        ],
        userEvent: 'move.drop',
      },
    ],
    'c\ra\r\nb\nd',
  ],
  [
    'a run of Backspace, which is undone as one',
    [6, 5, 4, 3, 2, 1].map((from) => ({ changes: { from, to: from + 1 }, userEvent: 'delete.backward' })),
    'a',
  ],
])('each line keeps its end through %s', async (_, changes, expected) => {
  const editor = await open(Buffer.from('a\r\nb\nc\rd'));
  changes.forEach(editor.apply);
  expect(String(await editor.save())).toBe(expected);
  while (undo(editor));
  expect(String(await editor.save())).toBe('a\r\nb\nc\rd');
});
