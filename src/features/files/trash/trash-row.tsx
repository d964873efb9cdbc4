import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { kindOf } from '../../../files/kinds.ts';
import { type TrashLine, totalsOf } from '../../../files/listing/trash-lines.ts';
import { isFolderPath, nameOf, parentOf } from '../../../files/paths.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { folderQuery } from '../../../shared/container/row-place.ts';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { formatCount, formatDate, formatSize } from '../../../ui/format.ts';
import { ignoreSecondClick, lastInput, onLongPress } from '../../../ui/pointer.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { TrashActions } from './trash-actions.tsx';

interface Props {
  line: TrashLine;
  /** It lies in an opened folder, which says where it came from, and when. */
  isInside: boolean;
  chosen: boolean;
  /** Some line is selected, so a tap on a name selects too. */
  isChoosing: boolean;
  onToggle: () => void;
  onRestore: () => void;
  onDelete: () => void;
}

export function TrashRow({
  line,
  isInside,
  chosen,
  isChoosing,
  onToggle,
  onRestore,
  onDelete,
}: Props): ReactNode {
  const { href } = useContainer();
  const { key, path, trashing, items } = line;
  const [{ newest, versions, trashedAt, moved }] = items;
  const { files, size } = totalsOf([line]);
  const name = nameOf(path) || '(no name)';
  const label = visibleText(name);
  const isFolder = isFolderPath(path);
  const home = visibleText(parentOf(path).slice(0, -1));
  const facts = [
    !isInside && (home ? `From ${home}` : 'From the top folder'),
    isFolder ? formatCount(files, 'file') : versions.length > 1 && formatCount(versions.length, 'version'),
    formatSize(size),
    !isInside &&
      trashedAt !== undefined &&
      `${moved ? 'Left by a move on' : 'Trashed'} ${formatDate(trashedAt)}`,
  ];
  return (
    <li data-line={key} className="flex items-center gap-2 pr-2 hover:bg-canvas has-checked:bg-accent-soft">
      <label className="grid w-8 shrink-0 cursor-pointer items-center self-stretch pl-3">
        <input type="checkbox" aria-label={`Select ${label}`} checked={chosen} onChange={onToggle} />
      </label>
      <div className="relative flex min-w-0 flex-1 items-center gap-2">
        <FileIcon kind={isFolder ? 'folder' : kindOf(name, newest.contentType)} />
        <div className="min-w-0 flex-1 py-1.5">
          <Link
            href={
              trashing ? href('/trash', { trashing, ...folderQuery(path) }) : href(`/o/${newest.objectId}`)
            }
            className="flex w-fit max-w-full select-none [-webkit-touch-callout:none] after:absolute after:inset-0"
            onPointerDown={({ pointerType, nativeEvent }) =>
              pointerType === 'touch' && onLongPress(nativeEvent, onToggle)
            }
            onContextMenu={(event) => lastInput() === 'touch' && event.preventDefault()}
            onClick={(event) => {
              if (!isChoosing || lastInput() !== 'touch') return ignoreSecondClick();
              event.preventDefault();
              onToggle();
            }}
          >
            <FileName name={name} />
          </Link>
          <p className="text-xs text-muted wrap-anywhere">{facts.filter(Boolean).join(' · ')}</p>
        </div>
      </div>
      <TrashActions name={label} onRestore={onRestore} onDelete={onDelete} />
    </li>
  );
}
