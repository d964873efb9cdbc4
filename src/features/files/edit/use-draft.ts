import type { EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { type RefObject, useState } from 'react';
import { type Editable, toEditable } from '../../../files/text/editable.ts';
import type { Bytes } from '../../../lib/bytes.ts';
import { isSameText, textWithLineEnds } from './line-ends.ts';
import type { OpenedText } from './read-text.ts';
import { textStateOf } from './text-state.ts';

/** The text that is being edited, and how it stands to what is stored. */
export interface Draft {
  editable: Editable;
  initial: EditorState;
  state: EditorState;
  /** What the next save writes. */
  encoding: string;
  /** The person has named the encoding. */
  isChosen: boolean;
  unsaved: boolean;
  /** Counts keys that have not been rendered yet. */
  isUnsavedNow: () => boolean;
  onChange: (state: EditorState) => void;
  convertTo: (encoding: string) => void;
  /** Starts over from the stored bytes. */
  readAs: (encoding: string) => Promise<void>;
  /** The text as it is now. What is typed from here on stays unsaved. */
  snapshot: () => { encode: () => Promise<Bytes>; onSaved: (bytes: Bytes) => void };
}

export function useDraft(opened: OpenedText, viewRef: RefObject<EditorView | undefined>): Draft {
  const [editable, setEditable] = useState(opened.editable);
  const [initial, setInitial] = useState(() => textStateOf(editable));
  const [state, setState] = useState(initial);
  const [chosen, setChosen] = useState<string>();
  const encoding = chosen ?? editable.encoding;
  const [saved, setSaved] = useState({ state, encoding, bytes: opened.bytes });
  const differs = (text: EditorState): boolean =>
    encoding !== saved.encoding || !isSameText(text, saved.state);
  return {
    editable,
    initial,
    state,
    encoding,
    isChosen: chosen !== undefined,
    unsaved: differs(state),
    isUnsavedNow: () => differs(viewRef.current?.state ?? state),
    onChange: setState,
    convertTo: setChosen,
    async readAs(other) {
      const read = await toEditable(saved.bytes, other);
      const start = textStateOf(read);
      setEditable(read);
      setInitial(start);
      setState(start);
      setChosen(other);
      setSaved({ ...saved, state: start, encoding: other });
    },
    snapshot() {
      const now = viewRef.current?.state ?? state;
      return {
        encode: () => editable.toBytes(textWithLineEnds(now), encoding),
        onSaved: (bytes) => setSaved({ state: now, encoding, bytes }),
      };
    },
  };
}
