import type { ReactNode } from 'react';
import { buryVersions } from '../../../files/remove.ts';
import { useClientFor } from '../../../shared/container/object-header.ts';
import { formatCount } from '../../../ui/format.ts';
import { BatchDialog } from './batch-dialog.tsx';
import type { ActionProps } from './commands.tsx';

export default function DeleteDialog(props: ActionProps): ReactNode {
  const clientFor = useClientFor();
  return (
    <BatchDialog
      {...props}
      danger
      action="Delete"
      done="Deleted"
      describe={({ files, olderVersions }) =>
        `This deletes ${files}${olderVersions > 0 ? ` and ${formatCount(olderVersions, 'older version')}` : ''} for good. It cannot be undone.`
      }
      plan={(items) =>
        items.map((item) => ({
          item,
          run: (signal) =>
            buryVersions(clientFor(item.containerId), item.containerId, item.objects, { signal }),
        }))
      }
    />
  );
}
