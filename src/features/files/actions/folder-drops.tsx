import { type DragEvent, type ReactNode, useRef, useState } from 'react';
import { refOf, type Row } from '../../../files/folder/row.ts';
import { nameOf } from '../../../files/paths.ts';
import type { FileRef } from '../../../files/planning/gather.ts';
import { containerName, useContainer } from '../../../shared/container/open-container.tsx';
import { DropZone } from '../../../ui/drop-zone.tsx';
import { formatCount } from '../../../ui/format.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { labelOf } from '../row-display.ts';
import { reasonNotToMoveOrCopy, useMoveOrCopy } from './use-move-or-copy.ts';

const ROWS_TYPE = 'application/x-neofs-explorer-rows';

/** What this tab is dragging. The drag itself carries no names, so no other page can read or forge one. */
let dragged: readonly FileRef[] = [];

export function startDragging({ dataTransfer }: DragEvent, rows: readonly Row[]): void {
  dragged = rows.map(refOf);
  dataTransfer.setData(ROWS_TYPE, 'rows');
  dataTransfer.effectAllowed = 'copyMove';
  const label = document.createElement('div');
  label.className =
    'fixed -top-20 max-w-64 truncate rounded-md bg-accent px-2.5 py-1 font-medium text-on-accent';
  label.textContent =
    rows.length === 1 && rows[0] ? visibleText(labelOf(rows[0])) : formatCount(rows.length, 'item');
  document.body.append(label);
  dataTransfer.setDragImage(label, -12, -8);
  setTimeout(() => label.remove());
}

const targetAt = (target: EventTarget | null | undefined): HTMLElement | undefined =>
  (target instanceof Element && target.closest<HTMLElement>('[data-folder]')) || undefined;
const modeOf = ({ ctrlKey, altKey }: DragEvent): 'copy' | 'move' => (ctrlKey || altKey ? 'copy' : 'move');

interface Props {
  /** Where files from the desktop go, unless they land on another folder. */
  folder: string;
  onFiles: (data: DataTransfer, folder: string) => void;
  children: ReactNode;
}

/** Makes each element with a `data-folder` take dropped rows and files. Ctrl or Alt copies rows instead of moving them. */
export function FolderDrops({ folder, onFiles, children }: Props): ReactNode {
  const { containerId, info } = useContainer();
  const moveOrCopy = useMoveOrCopy();
  const lit = useRef<HTMLElement>(undefined);
  const [over, setOver] = useState<string>();
  function light(element: HTMLElement | undefined): void {
    lit.current?.removeAttribute('data-drop-target');
    element?.setAttribute('data-drop-target', '');
    lit.current = element;
    setOver(element?.dataset.folder);
  }
  function takesRows(event: DragEvent, into: string | undefined): into is string {
    const carriesRows = event.dataTransfer.types.includes(ROWS_TYPE) && dragged.length > 0;
    return (
      carriesRows && into !== undefined && !reasonNotToMoveOrCopy(modeOf(event), dragged, containerId, into)
    );
  }
  function onDragOver(event: DragEvent): void {
    const target = targetAt(event.target);
    const rows = takesRows(event, target?.dataset.folder);
    light(rows || event.dataTransfer.types.includes('Files') ? target : undefined);
    if (!rows) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = modeOf(event);
  }
  return (
    <div
      className="contents"
      onDragEnter={onDragOver}
      onDragOver={onDragOver}
      onDragLeave={({ currentTarget, relatedTarget }) =>
        !currentTarget.contains(relatedTarget as Node) && light(undefined)
      }
      onDragEnd={() => {
        dragged = [];
        light(undefined);
      }}
      onDrop={(event) => {
        const into = targetAt(event.target)?.dataset.folder;
        light(undefined);
        if (!takesRows(event, into)) return;
        event.preventDefault();
        moveOrCopy(modeOf(event), dragged, into);
      }}
    >
      <DropZone
        label={`Upload to ${visibleText(nameOf(over ?? folder) || containerName(info))}`}
        onFiles={(data, target) => onFiles(data, targetAt(target)?.dataset.folder ?? folder)}
      >
        {children}
      </DropZone>
    </div>
  );
}
