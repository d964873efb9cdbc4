import { Boxes } from 'lucide-react';
import type { ReactNode } from 'react';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { setQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { EmptyState, Notice } from '../../../ui/notice.tsx';
import { FileList } from '../list/file-list.tsx';
import { useColumns } from '../preferences.ts';
import { folderOf } from '../row-display.ts';
import { useNodeResults } from '../search/use-node-results.ts';

export default function RawList(): ReactNode {
  const { containerId } = useContainer();
  const [columns] = useColumns();
  const listing = useStore(
    useNodeResults({ containerIds: [containerId], filters: [], columns, everyKind: true }),
  );
  return (
    <>
      <Notice
        banner
        action={{
          label: 'Back to files',
          onClick: () => setQueryParams({ raw: undefined }, { replace: false }),
        }}
      >
        Every stored object, with older versions, parts, links, locks and tombstones.
      </Notice>
      <FileList
        label="Objects"
        listing={listing}
        columns={columns}
        locationOf={folderOf}
        empty={<EmptyState icon={Boxes} title="This container holds no objects" />}
      />
    </>
  );
}
