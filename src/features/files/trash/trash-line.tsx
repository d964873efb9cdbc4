import { OctagonX, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { kindOf } from '../../../files/kinds.ts';
import { isFolderPath, nameOf, parentOf } from '../../../files/paths.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { Button } from '../../../ui/button.tsx';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { formatCount, formatDate, formatSize } from '../../../ui/format.ts';
import { Menu } from '../../../ui/menu.tsx';
import { visibleText, VisibleText } from '../../../ui/visible-text.tsx';
import type { TrashRow } from './trash-rows.ts';

interface Props {
  row: TrashRow;
  chosen: boolean;
  onToggle: () => void;
  onRestore: () => void;
  onDelete: () => void;
}

export function TrashLine({
  row: { path, items, size, files },
  chosen,
  onToggle,
  onRestore,
  onDelete,
}: Props): ReactNode {
  const { href } = useContainer();
  const [{ newest, versions, trashedAt }] = items;
  const name = nameOf(path) || '(no name)';
  const isFolder = isFolderPath(path);
  const facts = [
    `From ${visibleText(parentOf(path).slice(0, -1)) || 'the top folder'}`,
    isFolder ? formatCount(files, 'file') : versions.length > 1 && formatCount(versions.length, 'version'),
    formatSize(size),
    trashedAt !== undefined && `Trashed ${formatDate(trashedAt)}`,
  ];
  return (
    <li className="flex items-center gap-2 pr-2 has-checked:bg-accent-soft">
      <label className="grid w-8 shrink-0 cursor-pointer items-center self-stretch pl-3">
        <input
          type="checkbox"
          aria-label={`Select ${visibleText(name)}`}
          checked={chosen}
          onChange={onToggle}
        />
      </label>
      <FileIcon kind={isFolder ? 'folder' : kindOf(name, newest.contentType)} />
      <div className="min-w-0 flex-1 py-1.5">
        <p className="truncate">
          {isFolder ? (
            <VisibleText text={name} />
          ) : (
            <Link href={href(`/o/${newest.objectId}`)} className="hover:underline">
              <VisibleText text={name} />
            </Link>
          )}
        </p>
        <p className="text-xs text-muted wrap-anywhere">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <Button
        size="sm"
        aria-label={`Restore ${visibleText(name)}`}
        className="max-sm:hidden"
        onClick={onRestore}
      >
        Restore
      </Button>
      <Menu
        label={`Actions for ${visibleText(name)}`}
        items={[
          { label: 'Restore', icon: RotateCcw, onSelect: onRestore },
          { label: 'Delete for good', icon: OctagonX, danger: true, onSelect: onDelete },
        ]}
      />
    </li>
  );
}
