import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { foldersTo, nameOf } from '../../../files/paths.ts';
import type { LinkedFile } from '../../../links/content.ts';
import { entriesIn } from '../../../links/tree.ts';
import { queryString, useFragmentParam, useQueryParams, useRawPath } from '../../../shared/shell/location.ts';
import { cx } from '../../../ui/cx.ts';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';

/** A link's sender chooses the paths, and could nest thousands of folders. */
const MAX_DEPTH = 32;

export const folderName = (path: string): string => nameOf(path) || '(no name)';

/** The open subfolder stays in the fragment, so that its name reaches no server. */
const FOLDER_PARAM = 'in';

export const useOpenFolder = (): string => useFragmentParam(FOLDER_PARAM) ?? '';

interface FolderLinkProps {
  path: string;
  className: string;
  children: ReactNode;
}

/** `address`, opened at one of its folders. */
export function atFolder(address: string, path: string): string {
  const [page, fragment] = address.split('#');
  const params = new URLSearchParams(fragment);
  if (path) params.set(FOLDER_PARAM, path);
  else params.delete(FOLDER_PARAM);
  return `${page}${params.size > 0 ? `#${params}` : ''}`;
}

/** Gives the same link, opened at another of its folders and with no file in the viewer. */
export function useFolderHref(): (path: string) => string {
  const page = useRawPath() + queryString({ ...Object.fromEntries(useQueryParams()), view: undefined });
  return (path) => atFolder(page + location.hash, path);
}

export function FolderLink({ path, ...props }: FolderLinkProps): ReactNode {
  const href = useFolderHref()(path);
  return <Link href={href} aria-current={path === useOpenFolder() ? 'page' : undefined} {...props} />;
}

interface Props {
  /** The name of the top folder. */
  name: string;
}

interface BranchProps extends Props {
  path: string;
  files: readonly LinkedFile[];
  depth: number;
}

function Branch({ name, path, files, depth }: BranchProps): ReactNode {
  const open = useOpenFolder();
  const subfolders = open.startsWith(path) && depth < MAX_DEPTH ? entriesIn(files, path).subfolders : [];
  return (
    <li>
      <FolderLink
        path={path}
        className={cx(
          'flex h-8 items-center gap-2 rounded-md px-2 hover:bg-hover',
          path === open && 'bg-hover font-medium',
        )}
      >
        <FileIcon kind="folder" />
        <span className="truncate">
          <VisibleText text={name} />
        </span>
      </FolderLink>
      {subfolders.length > 0 && (
        <ul className="ml-3.5 border-l pl-1">
          {subfolders.map((folder) => (
            <Branch key={folder.path} {...folder} name={folderName(folder.path)} depth={depth + 1} />
          ))}
        </ul>
      )}
    </li>
  );
}

/** The folders of a link, unfolded along the way to the open one. */
export function FolderTree(props: Props & Pick<BranchProps, 'files'>): ReactNode {
  return (
    <nav aria-label="Folders" className="w-52 shrink-0 max-md:hidden">
      <ul>
        <Branch {...props} path="" depth={0} />
      </ul>
    </nav>
  );
}

export function Trail({ name }: Props): ReactNode {
  const open = useOpenFolder();
  return (
    <nav aria-label="Folder" className="min-w-0 flex-1">
      <ol className="-ml-1.5 flex flex-wrap items-center">
        {['', ...foldersTo(open).slice(-MAX_DEPTH)].map((path) => (
          <li key={path} className="flex min-w-0 items-center">
            {path && <ChevronRight className="size-3.5! text-muted" />}
            <FolderLink
              path={path}
              className={cx(
                'max-w-56 truncate rounded px-1.5 leading-7 hover:bg-hover',
                path === open ? 'font-semibold' : 'text-muted',
              )}
            >
              <VisibleText text={path ? folderName(path) : name} />
            </FolderLink>
          </li>
        ))}
      </ol>
    </nav>
  );
}
