import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';

const THEME = EditorView.theme({
  '&': { height: '100%', fontSize: '13px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '1.6' },
  '.cm-content': { padding: '12px 0', caretColor: 'var(--color-ink)' },
  '.cm-gutters, .cm-panels': {
    background: 'var(--color-canvas)',
    color: 'var(--color-muted)',
    borderColor: 'var(--color-line)',
  },
  '.cm-textfield, .cm-button': {
    background: 'var(--color-surface)',
    color: 'var(--color-ink)',
    borderColor: 'var(--color-edge)',
    fontSize: '12px',
  },
  '.cm-searchMatch': { background: 'var(--color-warn-soft)', outline: '1px solid var(--color-warn)' },
  '.cm-specialChar': { color: 'var(--color-muted)' },
});

interface Props {
  label: string;
  /** The text to start from. A new one starts the editor over. */
  initial: string;
  /** Where a file mixes line ends, its carriage returns stay in the text and show as a sign. */
  keepsReturns: boolean;
  /** Called on each change, with a way to read the text. */
  onChange: (read: () => string) => void;
}

export function CodeEditor({ label, initial, keepsReturns, onChange }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const changed = useEffectEvent(onChange);
  useEffect(() => {
    if (!host.current) return;
    // The content policy allows no style element, and in a shadow root CodeMirror needs none.
    const root = host.current.shadowRoot ?? host.current.attachShadow({ mode: 'open' });
    const view = new EditorView({
      root,
      parent: root,
      doc: initial,
      extensions: [
        THEME,
        lineNumbers(),
        history(),
        search({ top: true }),
        highlightSpecialChars(),
        keymap.of([...searchKeymap, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.updateListener.of(
          ({ docChanged, state }) => docChanged && changed(() => state.doc.toString()),
        ),
        keepsReturns ? EditorState.lineSeparator.of('\n') : [],
      ],
    });
    view.focus();
    return () => view.destroy();
  }, [label, initial, keepsReturns]);
  return <div ref={host} className="min-h-0 flex-1 bg-surface" />;
}
