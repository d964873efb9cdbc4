import type { ReactNode } from 'react';
import { type TrashLine, totalsOf } from '../../../files/listing/trash-lines.ts';
import { formatCount, formatNumber, formatSize } from '../../../ui/format.ts';
import { usePaged } from '../../../ui/pager.tsx';
import { toggled } from '../../../ui/toggled.ts';
import { useShortcuts } from '../shortcuts.ts';
import { TrashActions } from './trash-actions.tsx';
import { TrashRow } from './trash-row.tsx';

const LINES_PER_PAGE = 100;

interface Props {
  lines: readonly TrashLine[];
  /** They are the contents of a trashed folder. */
  isInside: boolean;
  chosenKeys: readonly string[];
  onChoose: (keys: string[]) => void;
  onRestore: (lines: readonly TrashLine[]) => void;
  onDelete: (lines: readonly TrashLine[]) => void;
}

export function TrashList({ lines, isInside, chosenKeys, onChoose, onRestore, onDelete }: Props): ReactNode {
  const [shown, pager] = usePaged(lines, LINES_PER_PAGE, 'items');
  const keys = new Set(chosenKeys);
  const chosen = lines.filter(({ key }) => keys.has(key));
  const chooseAll = (): void => onChoose(lines.map(({ key }) => key));
  useShortcuts({
    'Ctrl+a': chooseAll,
    Escape: chosen.length > 0 ? () => onChoose([]) : undefined,
    Delete() {
      const atFocus = document.activeElement?.closest<HTMLElement>('[data-line]')?.dataset.line;
      const doomed = chosen.length > 0 ? chosen : lines.filter(({ key }) => key === atFocus);
      if (doomed.length > 0) onDelete(doomed);
    },
  });
  const { files, size } = totalsOf(lines);
  const holding = `${formatSize(size)} in ${formatCount(files, 'file')}`;
  const summary = isInside ? `This folder holds ${holding}` : `The trash holds ${holding}`;
  return (
    <>
      <div className="card overflow-hidden">
        <div className="flex min-h-12 items-center gap-2 border-b bg-canvas pr-2">
          <label className="grid w-8 shrink-0 cursor-pointer items-center self-stretch pl-3">
            <input
              type="checkbox"
              aria-label="Select all"
              checked={chosen.length === lines.length}
              onChange={({ target }) => (target.checked ? chooseAll() : onChoose([]))}
            />
          </label>
          <span role="status" className="min-w-0 flex-1 font-medium">
            {chosen.length > 0 ? `${formatNumber(chosen.length)} selected` : summary}
          </span>
          {chosen.length > 0 && (
            <TrashActions onRestore={() => onRestore(chosen)} onDelete={() => onDelete(chosen)} />
          )}
        </div>
        <ul aria-label="Trash" className="divide-y">
          {shown.map((line) => (
            <TrashRow
              key={line.key}
              line={line}
              isInside={isInside}
              chosen={keys.has(line.key)}
              isChoosing={chosen.length > 0}
              onToggle={() => onChoose(toggled(chosenKeys, line.key))}
              onRestore={() => onRestore([line])}
              onDelete={() => onDelete([line])}
            />
          ))}
        </ul>
      </div>
      {pager}
    </>
  );
}
