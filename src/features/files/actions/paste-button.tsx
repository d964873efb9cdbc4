import { ClipboardPaste, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { formatCount } from '../../../ui/format.ts';
import { useDocumentEvent } from '../../../ui/use-document-event.ts';
import { isForPage } from '../shortcuts.ts';
import { clipboard, setClipboard } from './clipboard.ts';
import { useMoveOrCopy } from './use-move-or-copy.ts';

const oneKindOfLineEnd = (text: string): string => text.replaceAll('\r\n', '\n');

/** Pastes cut or copied files into a folder, by its button or by the keyboard. It loads with the list, so that no Ctrl+V comes too early. */
export function PasteButton({ folder }: { folder: string }): ReactNode {
  const held = useStore(clipboard);
  const moveOrCopy = useMoveOrCopy();
  function paste(): void {
    if (!held) return;
    if (held.mode === 'move') setClipboard(undefined);
    moveOrCopy(held.mode, held.refs, folder);
  }
  useDocumentEvent('paste', (event) => {
    const text = oneKindOfLineEnd(event.clipboardData?.getData('text/plain') ?? '');
    const replaced =
      event.clipboardData?.files.length || (text && held?.text && text !== oneKindOfLineEnd(held.text));
    if (!replaced && isForPage(event)) paste();
  });
  return (
    held && (
      <div className="flex items-center">
        <Button size="sm" icon={ClipboardPaste} title="Ctrl+V" onClick={paste}>
          Paste {formatCount(held.refs.length, 'item')}
        </Button>
        <IconButton size="sm" label="Do not paste" icon={X} onClick={() => setClipboard(undefined)} />
      </div>
    )
  );
}
