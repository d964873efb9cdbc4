import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { foldersTo, nameOf } from '../../files/paths.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { folderQuery } from '../../shared/container/row-place.ts';
import { cx } from '../../ui/cx.ts';
import { VisibleText } from '../../ui/visible-text.tsx';

const MAX_STEPS = 32;

interface Props {
  folder: string;
  current?: boolean;
  /** The container's page that each step leads to. The files by default. */
  page?: string;
}

export function Breadcrumb({ folder, current, page = '' }: Props): ReactNode {
  const { href } = useContainer();
  return (
    <nav aria-label="Folder" className="min-w-0 flex-1">
      <ol className="-ml-1.5 flex flex-wrap items-center">
        {['', ...foldersTo(folder).slice(-MAX_STEPS)].map((path) => (
          <li key={path} className="flex min-w-0 items-center">
            {path && <ChevronRight className="size-3.5! text-muted" />}
            <Link
              href={href(page, folderQuery(path))}
              data-folder={path}
              aria-current={current && path === folder ? 'page' : undefined}
              className={cx(
                'max-w-56 truncate rounded px-1.5 leading-7 hover:bg-hover',
                current && path === folder ? 'font-semibold' : 'text-muted',
              )}
            >
              {path ? <VisibleText text={nameOf(path) || '(no name)'} /> : 'All files'}
            </Link>
          </li>
        ))}
      </ol>
    </nav>
  );
}
