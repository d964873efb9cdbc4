import { X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { IconButton } from '../../../ui/button.tsx';
import { Modal } from '../../../ui/dialog.tsx';
import { hideToast } from '../../../ui/toast.tsx';

interface Props {
  title: ReactNode;
  actions?: ReactNode;
  onClose: () => void;
  onKeyDown?: (event: KeyboardEvent) => void;
  children: ReactNode;
}

/** Fills the part of the window that a touch keyboard leaves free. */
export function EditorWindow({ title, actions, onClose, onKeyDown, children }: Props): ReactNode {
  const frameRef = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const frame = frameRef.current;
    const dialog = frame?.closest('dialog');
    const viewport = visualViewport;
    if (!frame || !dialog || !viewport) return;
    const controller = new AbortController();
    const fit = (): void => {
      // Zooming with two fingers shrinks the visual viewport too.
      const isZoomed = viewport.scale > 1.01;
      frame.style.height = isZoomed ? '' : `${viewport.height}px`;
      frame.style.marginTop = isZoomed ? '' : `${viewport.offsetTop}px`;
    };
    fit();
    // The Undo of an earlier change to files would be taken for the text's.
    hideToast();
    viewport.addEventListener('resize', fit, controller);
    viewport.addEventListener('scroll', fit, controller);
    // A browser closes a dialog on a phone's repeated Back, whatever the dialog says.
    dialog.addEventListener('close', () => dialog.isConnected && dialog.showModal(), controller);
    return () => controller.abort();
  }, []);
  return (
    <Modal label="Editor" onClose={onClose} className="size-full max-h-none max-w-none overflow-hidden">
      <div
        ref={frameRef}
        data-text-editor
        tabIndex={-1}
        onKeyDown={onKeyDown}
        className="flex h-full flex-col outline-none"
      >
        <div className="flex shrink-0 items-center gap-2 border-b bg-canvas px-2 py-1.5">
          <IconButton label="Close" icon={X} onClick={onClose} />
          <h2 className="min-w-0 flex-1 font-semibold">{title}</h2>
          {actions}
        </div>
        {children}
      </div>
    </Modal>
  );
}
