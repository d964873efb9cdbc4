import { Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { IndexQuery } from '../../../files/index/find.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { useIndexResults } from '../../../shared/index/use-index-results.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { EmptyState } from '../../../ui/notice.tsx';
import { FileList } from '../list/file-list.tsx';
import { IndexProgress } from '../list/index-progress.tsx';
import { useColumns } from '../preferences.ts';
import { folderOf } from '../row-display.ts';

const NEWEST_FIRST: IndexQuery = { filesOnly: true, sort: { key: 'stored', descending: true } };

export default function RecentPage(): ReactNode {
  const [columns] = useColumns();
  const containerIds = [useContainer().containerId];
  const model = useIndexResults({ containerIds, query: NEWEST_FIRST, need: { keys: columns } });
  const listing = useStore(model);
  return (
    <>
      <IndexProgress
        indexes={model.indexes}
        statuses={listing.statuses}
        unread={['On this network, finding recent files reads every file’s header.', 'Find them']}
      />
      <FileList
        label="Recent files"
        listing={listing}
        columns={columns}
        locationOf={folderOf}
        fixedOrder={NEWEST_FIRST.sort}
        empty={
          listing.statuses[0]?.state === 'read' && (
            <EmptyState icon={Clock} title="No files yet">
              What is added or changed shows here, the latest first.
            </EmptyState>
          )
        }
      />
    </>
  );
}
