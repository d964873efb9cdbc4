import { invertedEffects } from '@codemirror/commands';
import {
  type EditorState,
  type Extension,
  StateEffect,
  StateField,
  type Transaction,
} from '@codemirror/state';

/** CodeMirror knows one kind of line break, so the kinds are kept beside it: a letter for each line that has an end. */
type Ends = string;

const BREAKS = { u: '\n', w: '\r\n', m: '\r' };
const NAMES = { u: 'LF', w: 'CRLF', m: 'CR' };
type Letter = keyof typeof BREAKS;

interface LineEnds {
  ends: Ends;
  /** For a line that has no neighbour. */
  usual: Letter;
  /** What was last cut or dragged. Where it is put down again, it has its own ends. */
  lifted?: { text: string; ends: Ends };
}

/** A swap of some lines with the one above or below. Each takes its end along, but the text's last line has none. */
function afterMove(ends: Ends, { changes, startState: { doc } }: Transaction): Ends {
  const ranges: [from: number, to: number][] = [];
  changes.iterChangedRanges((from, to) => ranges.push([from, to]), true);
  const [[from, firstTo] = [0, 0], [, to] = [0, 0]] = ranges;
  const first = doc.lineAt(from).number - 1;
  const last = doc.lineAt(to).number - 1;
  const own = ends.slice(first, last + 1);
  const isDown = from === firstTo;
  const turned = isDown ? own.slice(-1) + own.slice(0, -1) : own.slice(1) + own.slice(0, 1);
  return ends.slice(0, first) + turned + ends.slice(last + 1);
}

function afterChange({ ends, usual, lifted }: LineEnds, transaction: Transaction): LineEnds {
  const { doc } = transaction.startState;
  if (transaction.isUserEvent('delete.cut') || transaction.isUserEvent('move.drop'))
    transaction.changes.iterChangedRanges((from, to) => {
      const own = ends.slice(doc.lineAt(from).number - 1, doc.lineAt(to).number - 1);
      if (from < to) lifted = { text: doc.sliceString(from, to), ends: own };
    }, true);
  const isPutDown = transaction.isUserEvent('input.paste') || transaction.isUserEvent('move.drop');

  let changed = '';
  let done = 0;
  transaction.changes.iterChanges((from, to, _from, _to, inserted) => {
    const start = doc.lineAt(from);
    const end = doc.lineAt(to);
    const added = inserted.lines - 1;
    if (added === 0 && start.number === end.number) return;
    // Where whole lines go along with the break before them, the line above them is untouched, and keeps its end.
    const spares =
      inserted.length === 0 &&
      from === start.to &&
      to === end.to &&
      end.number < doc.lines &&
      (start.length > 0 || transaction.isUserEvent('delete.line'));
    const first = Math.max(done, start.number - (spares ? 0 : 1));
    const last = Math.max(first, end.number - (spares ? 0 : 1));
    const replaced = ends.slice(first, last);
    const neighbour = replaced.at(-1) ?? ends[first] ?? ends.at(-1) ?? usual;
    const own = isPutDown && lifted?.text === inserted.toString() ? lifted.ends : replaced;
    changed += ends.slice(done, first) + own.slice(0, added).padEnd(added, neighbour);
    done = last;
  }, true);
  return { ends: changed + ends.slice(done), usual, lifted };
}

const restore = StateEffect.define<Ends>();

const field = StateField.define<LineEnds>({
  create: () => ({ ends: '', usual: 'u' }),
  update(value, transaction) {
    // Edits that are undone together bring one effect each, with the earliest last.
    const restored = transaction.effects.findLast((effect) => effect.is(restore));
    if (restored) return { ...value, ends: restored.value };
    if (!transaction.docChanged) return value;
    return transaction.isUserEvent('move.line')
      ? { ...value, ends: afterMove(value.ends, transaction) }
      : afterChange(value, transaction);
  },
});

/** Keeps each line's own end through every edit. A new line takes its neighbour's. */
export function keepLineEnds(text: string): Extension {
  const ends = (text.match(/\r\n?|\n/g) ?? [])
    .map((end) => (end === BREAKS.u ? 'u' : end === BREAKS.w ? 'w' : 'm'))
    .join('');
  return [
    field.init(() => ({ ends, usual: (ends[0] ?? 'u') as Letter })),
    invertedEffects.of(({ docChanged, startState }) =>
      docChanged ? [restore.of(startState.field(field).ends)] : [],
    ),
  ];
}

export function textWithLineEnds(state: EditorState): string {
  const { ends } = state.field(field);
  let line = 0;
  return state.doc.toString().replace(/\n/g, () => BREAKS[ends[line++] as Letter]);
}

export const isSameText = (a: EditorState, b: EditorState): boolean =>
  a.doc.eq(b.doc) && a.field(field).ends === b.field(field).ends;

/** The kinds that the text has, such as `CRLF`. */
export function lineEndNames(state: EditorState): string[] {
  const { ends, usual } = state.field(field);
  return Object.entries(NAMES).flatMap(([letter, name]) => ((ends || usual).includes(letter) ? [name] : []));
}
