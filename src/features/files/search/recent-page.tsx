import { Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { IndexQuery } from '../../../files/index/find.ts';
import { EmptyState } from '../../../ui/notice.tsx';
import { FileList } from '../list/file-list.tsx';
import { folderOf } from '../list/table-view.tsx';
import { useColumns } from '../preferences.ts';
import { IndexLine } from '../index/index-line.tsx';
import { useFound } from '../index/use-found.ts';
import { useIndexes } from '../index/use-index.ts';

const NEWEST_FIRST: IndexQuery = { filesOnly: true, sort: { key: 'stored', descending: true } };

export default function RecentPage(): ReactNode {
  const [columns] = useColumns();
  const indexes = useIndexes({ keys: columns });
  return (
    <>
      <IndexLine
        indexes={indexes}
        unread={['On this network, finding recent files reads every file’s header.', 'Find them']}
      />
      <FileList
        label="Recent files"
        listing={useFound(indexes, NEWEST_FIRST)}
        columns={columns}
        placeOf={folderOf}
        fixedOrder={NEWEST_FIRST.sort}
        empty={
          indexes.statuses[0]?.state === 'read' && (
            <EmptyState icon={Clock} title="No files yet">
              What is added or changed shows here, the latest first.
            </EmptyState>
          )
        }
      />
    </>
  );
}
