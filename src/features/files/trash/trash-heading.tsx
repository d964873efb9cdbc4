import { ChevronRight, OctagonX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { fileRulesOf } from '../../../files/history.ts';
import type { TrashLine } from '../../../files/listing/trash-lines.ts';
import { foldersTo, nameOf } from '../../../files/paths.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { folderQuery } from '../../../shared/container/row-place.ts';
import { Button } from '../../../ui/button.tsx';
import { cx } from '../../../ui/cx.ts';
import { FileName } from '../../../ui/file-name.tsx';
import { formatDate } from '../../../ui/format.ts';
import { Disclosure } from '../../../ui/page.tsx';

export function TrashHeading({ onEmpty }: { onEmpty: () => void }): ReactNode {
  const { bucket, versioned } = fileRulesOf(useContainer().info);
  return (
    <div>
      <div className="flex items-center justify-between gap-4">
        <p className="text-muted">Files in the trash are still stored and paid for.</p>
        <Button icon={OctagonX} onClick={onEmpty}>
          Empty the trash
        </Button>
      </div>
      <div className="max-w-2xl text-muted">
        <Disclosure summary="Learn more">
          <p>
            Links to a trashed file still open it. An outside gateway may still serve it, or give an empty
            file for its path. To end that, delete it for good.
          </p>
          {bucket && !versioned && (
            <p>
              This bucket has no versioning, so when an S3 client writes or deletes a key, that erases its
              history and trash.
            </p>
          )}
        </Disclosure>
      </div>
    </div>
  );
}

/** The way from the trash down to `folder`, which lies in a trashed one. */
export function FolderHeading({ line, folder }: { line: TrashLine; folder: string }): ReactNode {
  const { href } = useContainer();
  const { trashing, items } = line;
  const [{ trashedAt }] = items;
  const step = 'flex max-w-56 rounded px-1.5 leading-7 hover:bg-hover';
  return (
    <div>
      <nav aria-label="Folder">
        <ol className="-ml-1.5 flex flex-wrap items-center">
          <li>
            <Link href={href('/trash')} className={cx(step, 'text-muted')}>
              Trash
            </Link>
          </li>
          {foldersTo(folder)
            .filter((path) => path.startsWith(line.path))
            .map((path) => (
              <li key={path} className="flex min-w-0 items-center">
                <ChevronRight className="size-3.5! text-muted" />
                <Link
                  href={href('/trash', { trashing, ...folderQuery(path) })}
                  aria-current={path === folder ? 'page' : undefined}
                  className={cx(step, path === folder ? 'font-semibold' : 'text-muted')}
                >
                  <FileName name={nameOf(path) || '(no name)'} />
                </Link>
              </li>
            ))}
        </ol>
      </nav>
      {trashedAt !== undefined && <p className="text-muted">Trashed {formatDate(trashedAt)}</p>}
    </div>
  );
}
