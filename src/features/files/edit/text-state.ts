import {
  copyLineDown,
  copyLineUp,
  deleteCharBackwardStrict,
  deleteLine,
  history,
  historyKeymap,
  insertNewline,
  moveLineDown,
  moveLineUp,
  standardKeymap,
} from '@codemirror/commands';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension, type Line, type StateCommand } from '@codemirror/state';
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { Editable } from '../../../files/text/editable.ts';
import { STAND_IN, type StandIns, withoutStandIns } from '../../../files/text/stand-ins.ts';
import { keepLineEnds } from './line-ends.ts';

function linesIn({ doc }: EditorState, { from, to }: { from: number; to: number }): Line[] {
  const first = doc.lineAt(from).number;
  const last = doc.lineAt(to).number;
  return Array.from({ length: last - first + 1 }, (_, offset) => doc.line(first + offset));
}

/** A selection that stops at the start of a line does not include that line. */
function selectedLines(state: EditorState): Line[] {
  const { from, to } = state.selection.main;
  return linesIn(state, { from, to: Math.max(from, to - 1) });
}

/** With several lines selected, each gets a tab. */
export const typeTab: StateCommand = ({ state, dispatch }) => {
  const { from, to } = state.selection.main;
  const change =
    to > state.doc.lineAt(from).to
      ? { changes: selectedLines(state).map((line) => ({ from: line.from, insert: '\t' })) }
      : state.replaceSelection('\t');
  dispatch(state.update(change, { scrollIntoView: true, userEvent: 'input.type' }));
  return true;
};

const removeTab: StateCommand = ({ state, dispatch }) => {
  const indented = selectedLines(state).filter(({ text }) => text.startsWith('\t'));
  const changes = indented.map(({ from }) => ({ from, to: from + 1 }));
  dispatch(state.update({ changes, userEvent: 'delete.dedent' }));
  return true;
};

/** CodeMirror's own Enter, Backspace and indenting rewrite the white space around the cursor. */
const KEYS = keymap.of([
  { key: 'Enter', run: insertNewline, shift: insertNewline },
  { key: 'Backspace', run: deleteCharBackwardStrict, shift: deleteCharBackwardStrict },
  { key: 'Tab', run: typeTab, shift: removeTab },
  { key: 'Alt-ArrowUp', run: moveLineUp, shift: copyLineUp },
  { key: 'Alt-ArrowDown', run: moveLineDown, shift: copyLineDown },
  { key: 'Shift-Mod-k', run: deleteLine },
  ...searchKeymap,
  ...standardKeymap,
  ...historyKeymap,
]);

const OWN_DIRECTION = Decoration.line({ attributes: { dir: 'auto' } });
const DIRECTION_PER_LINE = [
  EditorView.perLineTextDirection.of(true),
  EditorView.decorations.of(({ state, viewport }) =>
    Decoration.set(linesIn(state, viewport).map(({ from }) => OWN_DIRECTION.range(from))),
  ),
];

/** Stand-ins show, and are copied, as what they read as. Pasted back here, they bring their bytes again. */
function showStandIns(standIns: StandIns): Extension {
  let copied = '';
  return [
    highlightSpecialChars({
      addSpecialChars: STAND_IN,
      render(code, description, placeholder) {
        const character = String.fromCodePoint(code);
        const reading = standIns.get(character);
        const span = document.createElement('span');
        if (reading) return Object.assign(span, { textContent: reading });
        const isUnreadable = standIns.has(character) && reading === undefined;
        return Object.assign(span, {
          className: 'cm-specialChar',
          textContent: isUnreadable ? '\ufffd' : placeholder,
          title: isUnreadable ? 'Bytes that cannot be read' : description,
        });
      },
    }),
    EditorView.clipboardOutputFilter.of((text) => withoutStandIns((copied = text), standIns)),
    EditorView.clipboardInputFilter.of((text) =>
      text.replaceAll('\r\n', '\n') === withoutStandIns(copied, standIns) ? copied : text,
    ),
  ];
}

const THEME = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '1.6', overscrollBehavior: 'contain' },
  '.cm-content': { padding: '12px 0', caretColor: 'var(--color-ink)' },
  '.cm-line': { padding: '0 8px', textAlign: 'start' },
  '.cm-gutters, .cm-panels': {
    background: 'var(--color-canvas)',
    color: 'var(--color-muted)',
    borderColor: 'var(--color-line)',
  },
  '.cm-textfield, .cm-button, .cm-button:active': {
    background: 'var(--color-surface)',
    color: 'var(--color-ink)',
    borderColor: 'var(--color-edge)',
    borderRadius: '6px',
    font: 'inherit',
  },
  '.cm-textfield': { width: 'min(16em, 26vw)' },
  '.cm-button': { padding: '0.25em 0.5em', fontSize: '13px' },
  // The text has one selection, so it cannot select every match.
  '.cm-button[name=select]': { display: 'none' },
  '.cm-panel.cm-search': { paddingRight: '32px' },
  '.cm-panel.cm-search [name=close]': { width: '28px', height: '28px', fontSize: '20px', color: 'inherit' },
  '.cm-searchMatch': { background: 'var(--color-warn-soft)', outline: '1px solid var(--color-warn)' },
  '.cm-specialChar': { color: 'var(--color-warn)' },
});

const PHRASES = EditorState.phrases.of({
  next: 'Next',
  previous: 'Previous',
  'match case': 'Match case',
  regexp: 'Pattern',
  'by word': 'Whole words',
  replace: 'Replace',
  'replace all': 'Replace all',
  close: 'Close the search',
});

export const textStateOf = ({ text, standIns }: Editable): EditorState =>
  EditorState.create({
    doc: text,
    extensions: [
      keepLineEnds(text),
      showStandIns(standIns),
      history(),
      search({ top: true }),
      lineNumbers(),
      KEYS,
      DIRECTION_PER_LINE,
      THEME,
      PHRASES,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Text' }),
    ],
  });
