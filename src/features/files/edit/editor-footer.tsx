import { redo, redoDepth, undo, undoDepth } from '@codemirror/commands';
import { openSearchPanel } from '@codemirror/search';
import type { Command } from '@codemirror/view';
import { ArrowRightToLine, Redo2, Search, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { encodingLabel } from '../../../files/text/encodings.ts';
import { IconButton } from '../../../ui/button.tsx';
import type { Icon } from '../../../ui/tone.ts';
import { lineEndNames } from './line-ends.ts';
import { typeTab } from './text-state.ts';
import type { Draft } from './use-draft.ts';

interface Props {
  draft: Draft;
  guessed: boolean;
  /** Esc was pressed in the text. */
  released: boolean;
  onCommand: (command: Command) => void;
  onEncoding: () => void;
}

/** The keys that a touch keyboard lacks, and the file's format. */
export function EditorFooter({ draft, guessed, released, onCommand, onEncoding }: Props): ReactNode {
  const [lineEnd, ...otherEnds] = lineEndNames(draft.state);
  const tool = (label: string, icon: Icon, command: Command, isIdle = false): ReactNode => (
    <IconButton
      label={label}
      icon={icon}
      aria-disabled={isIdle}
      className="aria-disabled:opacity-40 pointer-coarse:size-10"
      // The text keeps the focus, and so a touch keyboard stays open.
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => onCommand(command)}
    />
  );
  return (
    <div className="flex shrink-0 items-center border-t bg-canvas px-2 py-0.5 text-xs text-muted">
      {tool('Undo', Undo2, undo, undoDepth(draft.state) === 0)}
      {tool('Redo', Redo2, redo, redoDepth(draft.state) === 0)}
      {tool('Find and replace', Search, openSearchPanel)}
      <span className="hidden pointer-coarse:flex">{tool('Type a tab', ArrowRightToLine, typeTab)}</span>
      <p aria-live="polite" className="min-w-0 flex-1 truncate px-2 text-ink">
        {released && 'Tab now leaves the text, and Esc closes the editor.'}
      </p>
      <span title="Line ends" className="shrink-0 px-2">
        {otherEnds.length > 0 ? 'Mixed line ends' : lineEnd}
      </span>
      <button
        type="button"
        title="Change the encoding"
        aria-haspopup="dialog"
        onClick={onEncoding}
        className="h-8 truncate rounded-md px-2 hover:bg-hover hover:text-ink pointer-coarse:h-10"
      >
        <span className="sr-only">Encoding: </span>
        {guessed && <span className="font-medium text-warn">Guessed: </span>}
        {encodingLabel(draft.encoding)}
      </button>
    </div>
  );
}
