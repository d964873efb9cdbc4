import { useEffect } from 'react';
import { undoableJob } from '../../files/engine/last-change.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { openQuestions } from '../../shared/transfers/questions.ts';
import { endedChange, lastChange } from '../../shared/transfers/transfer-queue.ts';
import { shortcutKey } from '../../ui/keys.ts';
import { hideToast, toast } from '../../ui/toast.tsx';
import { useDocumentEvent } from '../../ui/use-document-event.ts';
import { outcomeText } from './outcome-text.ts';

/** Where Ctrl+Z is about text. */
const TYPING = ':is(input:not([type=checkbox]), textarea):focus, dialog[open] :is(form, [data-text-editor])';

async function undo(): Promise<void> {
  hideToast();
  if (!(await lastChange.undo())) toast('There is nothing to undo', 'neutral');
}

/** Tells of each change as it ends, and takes it back by the toast's button or by Ctrl+Z. */
export function useChangeToast(): void {
  const ended = useStore(endedChange);
  useEffect(() => {
    if (!ended) return;
    endedChange.set(undefined);
    const text = outcomeText(ended.change, ended.outcome);
    const action = undoableJob(ended.outcome) && { label: 'Undo', onClick: () => void undo() };
    if (text) toast(text, 'ok', action);
  }, [ended]);
  useDocumentEvent('keydown', (event) => {
    const { ctrlKey, metaKey, shiftKey, altKey, repeat } = event;
    if (shortcutKey(event) !== 'z' || !(ctrlKey || metaKey) || shiftKey || altKey || repeat) return;
    if (document.querySelector(TYPING) || openQuestions.get().length > 0) return;
    event.preventDefault();
    void undo();
  });
}
