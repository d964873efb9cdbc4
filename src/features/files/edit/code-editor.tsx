import type { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { type ReactNode, type RefObject, useEffect, useEffectEvent, useRef } from 'react';

interface Props {
  /** A new one starts the editor over. */
  initial: EditorState;
  viewRef: RefObject<EditorView | undefined>;
  onChange: (state: EditorState) => void;
}

export function CodeEditor({ initial, viewRef, onChange }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const changed = useEffectEvent(onChange);
  useEffect(() => {
    if (!host.current) return;
    // The content policy allows no style element, and in a shadow root CodeMirror needs none.
    const root = host.current.shadowRoot ?? host.current.attachShadow({ mode: 'open' });
    const view = new EditorView({
      root,
      parent: root,
      state: initial,
      dispatchTransactions(transactions) {
        view.update(transactions);
        if (transactions.some(({ docChanged }) => docChanged)) changed(view.state);
      },
    });
    viewRef.current = view;
    view.focus();
    return () => view.destroy();
  }, [initial, viewRef]);
  // Safari on a phone zooms in on text under 16 px when it gets the focus.
  return (
    <div
      ref={host}
      data-focus-home
      tabIndex={-1}
      onFocus={({ nativeEvent }) =>
        nativeEvent.composedPath()[0] === host.current && viewRef.current?.focus()
      }
      className="min-h-0 flex-1 bg-surface outline-none text-[13px] pointer-coarse:text-[16px]"
    />
  );
}
