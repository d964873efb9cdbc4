import { useQuery } from '@tanstack/react-query';
import { X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { fromEditable, NEW_TEXT, toEditable } from '../../../files/text/editable.ts';
import { unreadableIn } from '../../../files/text/encodings.ts';
import { withCharset } from '../../../files/text/saving.ts';
import { ContainerContext, useClientFor } from '../../../shared/container/open-container.tsx';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Button, IconButton } from '../../../ui/button.tsx';
import { Dialog, Modal } from '../../../ui/dialog.tsx';
import { EncodingChoice } from '../../../ui/encoding-choice.tsx';
import { Input } from '../../../ui/field.tsx';
import { formatCount } from '../../../ui/format.ts';
import { shortcutKey } from '../../../ui/keys.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Spinner } from '../../../ui/progress.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { CodeEditor } from './code-editor.tsx';
import type { Editing } from './editing.ts';
import { readText, type StoredText } from './read-text.ts';
import { SaveNotices } from './save-notices.tsx';
import { type SaveRequest, useSaving } from './use-saving.ts';

const LINE_ENDS = { '\n': 'Unix line ends', '\r\n': 'Windows line ends', '\r': 'Old Mac line ends' };

type Props = Editing & { onClose: () => void };

function useLeaveWarning(active: boolean): void {
  useEffect(() => {
    if (!active) return;
    const controller = new AbortController();
    addEventListener('beforeunload', (event) => event.preventDefault(), controller);
    return () => controller.abort();
  }, [active]);
}

function Editor({
  containerId,
  folder,
  file,
  stored,
  onSaved,
  onClose,
}: Props & { stored?: StoredText }): ReactNode {
  const saving = useSaving(containerId, folder, stored?.baseline);
  const { baseline, busy } = saving;
  const [typedName, setTypedName] = useState('Untitled.txt');
  const name = baseline?.path.slice(folder.length) ?? typedName;
  // Until the first edit, another encoding reads the bytes anew. After it, it is what the text is saved in.
  const [encoding, setEncoding] = useState(stored?.encoding ?? NEW_TEXT.encoding);
  const [readAs, setReadAs] = useState(encoding);
  const { text, format } = useMemo(
    () => (stored ? toEditable(stored.bytes, readAs) : { text: '', format: NEW_TEXT }),
    [stored, readAs],
  );
  const unreadable = useMemo(() => unreadableIn(text), [text]);
  const readEdited = useRef<() => string>(undefined);
  // A save reads the count from the ref, since the last keys before Ctrl+S may not have been rendered yet.
  const editCount = useRef(0);
  const [edits, setEdits] = useState(0);
  const countEdit = (): void => setEdits(++editCount.current);
  const [savedEdits, setSavedEdits] = useState(0);
  const [relabelled, setRelabelled] = useState(false);
  const [leaving, setLeaving] = useState(false);
  const unsaved = edits !== savedEdits;
  useLeaveWarning(unsaved);

  function choose(chosen: string): void {
    setEncoding(chosen);
    setRelabelled(true);
    if (editCount.current === 0) setReadAs(chosen);
    else countEdit();
  }
  function save(choice?: SaveRequest['choice']): void {
    if (busy) return;
    const wide = /^utf-(16|32)/.test(encoding);
    const byteOrderMark = encoding === readAs ? format.byteOrderMark : wide;
    const edited = readEdited.current?.() ?? text;
    const included = editCount.current;
    saving.save({
      name,
      choice,
      encode: () => fromEditable(edited, { ...format, encoding, byteOrderMark }),
      contentType: relabelled ? withCharset(stored?.contentType ?? '', encoding) : stored?.contentType,
      onSaved: () => setSavedEdits(included),
    });
  }
  function close(): void {
    onClose();
    if (baseline?.objectId && baseline.objectId !== file?.objectId) onSaved?.(baseline.objectId);
  }
  const leave = (): void => (editCount.current === savedEdits ? close() : setLeaving(true));
  function onKeyDown(event: KeyboardEvent): void {
    const key = shortcutKey(event.nativeEvent);
    if (event.defaultPrevented || !event.currentTarget.contains(event.target as Node)) return;
    // A browser closes a dialog on a repeated Escape, whatever the dialog says, unless the key itself is taken.
    if (key === 'Escape') leave();
    else if (key === 's' && (event.ctrlKey || event.metaKey)) save();
    else return;
    event.preventDefault();
  }

  return (
    <Modal label="Editor" onClose={leave} className="size-full max-h-none max-w-none">
      <div onKeyDown={onKeyDown} className="flex h-full flex-col">
        <div className="flex shrink-0 items-center gap-2 border-b bg-canvas px-2 py-1.5">
          <IconButton label="Close" icon={X} onClick={leave} />
          <h2 className="min-w-0 flex-1 truncate font-semibold">
            {baseline ? (
              <VisibleText text={name} />
            ) : (
              <Input aria-label="Name" value={name} onValue={setTypedName} className="max-w-xs" />
            )}
          </h2>
          <p role="status" className="text-xs text-muted">
            {unsaved ? 'Not saved' : baseline !== stored?.baseline && 'Saved'}
          </p>
          <Button variant="primary" title="Ctrl+S" busy={busy} onClick={() => save()}>
            Save
          </Button>
        </div>
        <SaveNotices containerId={containerId} name={name} saving={saving} onSave={save} />
        {unreadable > 0 && savedEdits === 0 && (
          <Notice banner tone="warn">
            This encoding cannot read {formatCount(unreadable, 'character')}, and saving stores “�” there. The
            version that you opened stays in the history.
          </Notice>
        )}
        <CodeEditor
          label="Text"
          initial={text}
          keepsReturns={!format.lineEnd}
          onChange={(read) => {
            readEdited.current = read;
            countEdit();
          }}
        />
        <div className="flex min-h-9 shrink-0 flex-wrap items-center justify-end gap-x-3 border-t bg-canvas px-3 text-xs text-muted">
          {format.lineEnd ? LINE_ENDS[format.lineEnd] : 'Mixed line ends'}
          <EncodingChoice value={encoding} guessed={stored?.guessed && !relabelled} onChange={choose} />
        </div>
      </div>
      {leaving && (
        <ConfirmDialog
          title="Close without saving?"
          action="Discard my changes"
          danger
          onConfirm={close}
          onClose={() => setLeaving(false)}
        >
          <p>What you have typed since the last save will be lost.</p>
        </ConfirmDialog>
      )}
    </Modal>
  );
}

function StoredEditor({ file, ...props }: Props & Required<Pick<Editing, 'file'>>): ReactNode {
  const { containerId, folder, onClose } = props;
  const client = useClientFor()(containerId);
  const { data, error, refetch } = useQuery({
    queryKey: ['edited', containerId, file.objectId],
    queryFn: ({ signal }) => readText(client, containerId, folder + file.name, file.objectId, signal),
    staleTime: Infinity,
    gcTime: 0,
  });
  if (data) return <Editor {...props} file={file} stored={data} />;
  return (
    <Dialog title={<VisibleText text={file.name} />} size="sm" onClose={onClose}>
      {error ? <ErrorCard error={error} onRetry={() => void refetch()} /> : <Spinner label="Opening" />}
    </Dialog>
  );
}

export default function EditorDialog({ file, ...props }: Props): ReactNode {
  return (
    <ContainerContext value={props.container}>
      {file ? <StoredEditor {...props} file={file} /> : <Editor {...props} />}
    </ContainerContext>
  );
}
