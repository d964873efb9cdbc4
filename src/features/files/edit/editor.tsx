import { redo, undo } from '@codemirror/commands';
import type { Command, EditorView } from '@codemirror/view';
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { withCharset } from '../../../files/text/saving.ts';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { Input } from '../../../ui/field.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { shortcutKey } from '../../../ui/keys.ts';
import { Notice } from '../../../ui/notice.tsx';
import { toast } from '../../../ui/toast.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { CodeEditor } from './code-editor.tsx';
import { addressOf, type Editing, editing } from './editing.ts';
import { EditorFooter } from './editor-footer.tsx';
import { EditorWindow } from './editor-window.tsx';
import { EncodingDialog } from './encoding-dialog.tsx';
import type { OpenedText } from './read-text.ts';
import { SaveNotices } from './save-notices.tsx';
import { useDraft } from './use-draft.ts';
import { useLeaving } from './use-leaving.ts';
import { type SaveRequest, useSaving } from './use-saving.ts';

export function Editor({ session, opened }: { session: Editing; opened: OpenedText }): ReactNode {
  const { containerId, folder, file } = session;
  const viewRef = useRef<EditorView>(undefined);
  const draft = useDraft(opened, viewRef);
  const saving = useSaving(containerId, folder, opened.baseline);
  const { baseline, busy } = saving;
  const [typedName, setTypedName] = useState('Untitled.txt');
  const name = baseline?.path.slice(folder.length) ?? typedName;
  const [question, setQuestion] = useState<'leave' | 'encoding'>();
  const [released, setReleased] = useState(false);

  const { leave, discard, leaveAfterSave } = useLeaving({
    address: addressOf(session, baseline?.path ?? folder),
    isUnsaved: draft.isUnsavedNow,
    onAsk: () => setQuestion('leave'),
    onClosed() {
      editing.set(undefined);
      if (!baseline?.objectId || baseline.objectId === file?.objectId) return;
      toast(`Saved “${visibleText(name)}”`);
      session.onSaved?.(baseline.objectId);
    },
  });

  function save(choice?: SaveRequest['choice'], onDone?: () => void): void {
    const contentType = draft.isChosen ? withCharset(opened.contentType, draft.encoding) : opened.contentType;
    saving.save({ name, choice, contentType, ...draft.snapshot() }, onDone);
    viewRef.current?.focus();
  }
  function run(command: Command): void {
    viewRef.current?.focus();
    if (viewRef.current) command(viewRef.current);
  }
  function release(isReleased: boolean): void {
    viewRef.current?.setTabFocusMode(isReleased);
    setReleased(isReleased);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const key = shortcutKey(event.nativeEvent);
    // The viewer of someone else's version is a child, but has a dialog and keys of its own.
    if (!question && !event.currentTarget.contains(event.target as Node)) return;
    // The page's own shortcuts, such as Ctrl+Z for a change to files, must not see these keys.
    event.stopPropagation();
    const inText = viewRef.current?.hasFocus ?? false;
    if (key !== 'Shift') release(key === 'Escape' && inText && !released && !event.defaultPrevented);
    if (event.defaultPrevented) return;
    const withControl = (event.ctrlKey || event.metaKey) && !event.altKey && !question;
    const inField = event.nativeEvent.composedPath()[0] instanceof HTMLInputElement;
    // A browser closes a dialog on a repeated Escape, whatever the dialog says, unless the key itself is taken.
    if (key === 'Escape') {
      if (question) setQuestion(undefined);
      else if (!inText || released) leave();
    } else if (withControl && key === 's') save();
    else if (withControl && key === 'z' && !inField) run(event.shiftKey ? redo : undo);
    else return;
    event.preventDefault();
  }

  const dismiss = (): void => setQuestion(undefined);
  const hasUnreadable =
    draft.encoding === draft.editable.encoding && [...draft.editable.standIns.values()].includes(undefined);
  return (
    <EditorWindow
      title={
        baseline ? (
          <FileName name={name} />
        ) : (
          <Input aria-label="Name" dir="auto" value={name} onValue={setTypedName} className="max-w-xs" />
        )
      }
      actions={
        <>
          <p role="status" className="shrink-0 text-xs text-muted">
            {draft.unsaved ? 'Not saved' : !busy && baseline !== opened.baseline && 'Saved'}
          </p>
          <Button variant="primary" title="Ctrl+S" busy={busy} onClick={() => save()}>
            Save
          </Button>
        </>
      }
      onClose={leave}
      onKeyDown={onKeyDown}
    >
      <SaveNotices containerId={containerId} name={name} saving={saving} onSave={save} />
      {hasUnreadable && baseline === opened.baseline && (
        <Notice banner>Bytes that cannot be read show as “�”, and saving keeps them.</Notice>
      )}
      <div onPointerDown={() => release(false)} className="contents">
        <CodeEditor initial={draft.initial} viewRef={viewRef} onChange={draft.onChange} />
      </div>
      <EditorFooter
        draft={draft}
        guessed={opened.guessed && !draft.isChosen}
        released={released}
        onCommand={run}
        onEncoding={() => setQuestion('encoding')}
      />
      {question === 'encoding' && (
        <EncodingDialog draft={draft} onChanged={saving.forgetFailure} onClose={dismiss} />
      )}
      {question === 'leave' && (
        <Dialog
          title="Save your changes?"
          size="sm"
          onClose={dismiss}
          footer={
            <>
              <Button className="mr-auto text-danger" onClick={discard}>
                Discard
              </Button>
              <Button onClick={dismiss}>Cancel</Button>
              <Button
                data-autofocus
                variant="primary"
                onClick={() => {
                  dismiss();
                  save(undefined, leaveAfterSave);
                }}
              >
                Save and close
              </Button>
            </>
          }
        >
          <p>If you discard them, what you have typed since the last save is lost.</p>
        </Dialog>
      )}
    </EditorWindow>
  );
}
