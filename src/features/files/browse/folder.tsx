import { FolderOpen, SearchX } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { createStore, type Store } from '../../../lib/store.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Boundary } from '../../../ui/boundary.tsx';
import { Button, LinkButton } from '../../../ui/button.tsx';
import { EmptyState, Notice } from '../../../ui/notice.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { FileList, type FileListProps } from '../list/file-list.tsx';
import { useColumns } from '../preferences.ts';
import { type FolderListing, useFolder } from './use-folder.ts';

const WholeFolder = lazy(() => import('./whole-folder.tsx'));

interface ListProps extends Omit<FileListProps, 'listing'> {
  listing: FolderListing;
  refined: Store<FolderListing | undefined>;
}

function List({ refined, listing: plain, ...list }: ListProps): ReactNode {
  const listing = useStore(refined) ?? plain;
  return (
    <>
      {listing.lookFurther && (
        <Notice
          banner
          actions={
            <Button size="sm" busy={listing.loading} onClick={listing.lookFurther}>
              Look for them
            </Button>
          }
        >
          There may be more files here: those stored with no path, as neofs-cli does.
        </Notice>
      )}
      <FileList {...list} listing={listing} />
    </>
  );
}

interface Props {
  folder: string;
  filter: string;
  /** The person asked for the sizes of folders. */
  sizesAsked: boolean;
  /** How often the person has asked for a fresh list. */
  refreshes: number;
  /** Files are on their way here, so it is not to be called empty. */
  filling: boolean;
  onUpload: () => void;
}

/** One folder. Its first rows come straight from the node, and what `WholeFolder` adds is loaded after them. */
export function Folder({ folder, filter, sizesAsked, refreshes, filling, onUpload }: Props): ReactNode {
  const { client, href } = useContainer();
  const [columns] = useColumns();
  const listing = useFolder(folder, '', columns);
  const [refined] = useState(() => createStore<FolderListing | undefined>(undefined));
  const isAwaited = folder !== '' && listing.loading && client.connection.limiter.isHighLatency;
  const isPlain =
    !isAwaited &&
    !filter &&
    !listing.hasMore &&
    !listing.rows.some(({ kind }) => kind === 'folder') &&
    !listing.lookFurther;
  const empty = filter ? (
    <EmptyState
      icon={SearchX}
      title={`Nothing in this folder matches “${visibleText(filter)}”`}
      actions={<LinkButton href={href('/search', { q: filter })}>Search the whole container</LinkButton>}
    />
  ) : (
    <EmptyState
      icon={FolderOpen}
      title={filling ? 'Files are on their way' : folder ? 'This folder is empty' : 'No files yet'}
      actions={!filling && <Button onClick={onUpload}>Pick files</Button>}
    >
      {!filling && 'Drop files or folders here, or paste them.'}
    </EmptyState>
  );
  return (
    <>
      <Boundary
        fallback={() =>
          filter && (
            <Notice banner tone="warn">
              The filter cannot be loaded. Reload the page.
            </Notice>
          )
        }
      >
        <Suspense>
          {!isPlain && (
            <WholeFolder
              {...{ folder, filter, columns, listing, sizesAsked, refreshes }}
              onListing={refined.set}
            />
          )}
        </Suspense>
      </Boundary>
      <List
        key={filter}
        label="Files"
        refined={refined}
        listing={filter ? { ...listing, rows: [], hasMore: false, searching: true } : listing}
        columns={columns}
        empty={empty}
      />
    </>
  );
}
