import type { ReactNode } from 'react';
import type { Gathered } from '../../links/gather.ts';
import { totalSize } from '../../links/tree.ts';
import { MAX_SHARED_FILES } from '../../neofs/acl/share.ts';
import { formatCount, formatNumber, formatSize } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Spinner } from '../../ui/progress.tsx';

/** How many files a link would name, against the limit. `soFar` is shown while they are counted. */
export function FileCount({ gathered, soFar }: { gathered?: Gathered; soFar: number }): ReactNode {
  if (!gathered) return <Spinner label={`Counting the files… ${soFar > 0 ? formatNumber(soFar) : ''}`} />;
  const { count, files } = gathered;
  if (count === 0) return <Notice tone="warn">There are no files in it to share.</Notice>;
  if (count > MAX_SHARED_FILES)
    return (
      <Notice
        tone="warn"
        title={`These are ${formatCount(count, 'file')}, and a link holds up to ${MAX_SHARED_FILES}`}
      >
        Share the subfolders one by one, or choose “Read everything”. To share just these in one link, copy
        them to a container of their own, or store them as a zip.
      </Notice>
    );
  return (
    <p className="text-muted">
      {formatCount(count, 'file')}, {formatSize(totalSize(files))}. A link holds up to {MAX_SHARED_FILES}{' '}
      files.
    </p>
  );
}
