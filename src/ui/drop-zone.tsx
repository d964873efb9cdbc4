import { Upload } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import { useDocumentEvent } from './use-document-event.ts';

interface Props {
  /** Shown while files are held over it. */
  label: ReactNode;
  /** Called during the event, while the browser still lets the files be read. */
  onFiles: (data: DataTransfer, droppedOn?: EventTarget) => void;
  children: ReactNode;
}

const carriesFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer.types.includes('Files');

/** Takes files that are dropped on it, or pasted anywhere on its page. */
export function DropZone({ label, onFiles, children }: Props): ReactNode {
  const [over, setOver] = useState(false);
  useDocumentEvent('paste', (event) => {
    if (!event.clipboardData?.files.length || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    onFiles(event.clipboardData);
  });
  return (
    <div
      className="relative flex min-h-0 flex-1 flex-col"
      onDragOver={(event) => {
        if (!carriesFiles(event)) return;
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={({ currentTarget, relatedTarget }) =>
        !currentTarget.contains(relatedTarget as Node) && setOver(false)
      }
      onDrop={(event) => {
        if (!carriesFiles(event)) return;
        event.preventDefault();
        setOver(false);
        onFiles(event.dataTransfer, event.target);
      }}
    >
      {children}
      {over && (
        <div className="pointer-events-none absolute inset-1 z-20 flex items-end justify-center rounded-xl border-2 border-dashed border-accent p-12">
          <p className="flex items-center gap-2 rounded-lg bg-accent px-4 py-2 font-semibold text-on-accent wrap-anywhere shadow-pop">
            <Upload /> {label}
          </p>
        </div>
      )}
    </div>
  );
}
