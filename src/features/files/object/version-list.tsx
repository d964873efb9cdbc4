import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { ListedObject } from '../../../files/entries.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { formatDate, formatSize, shortId } from '../../../ui/format.ts';
import { Badge } from '../../../ui/notice.tsx';
import { usePaged } from '../../../ui/pager.tsx';
import { hrefOf, objectRow } from '../row.ts';

const VERSIONS_PER_PAGE = 10;

interface Props {
  containerId: string;
  versions: readonly ListedObject[];
  /** The one whose page this is. */
  shownId?: string;
}

export function VersionList({ containerId, versions, shownId }: Props): ReactNode {
  const container = useContainer();
  const [shown, pager] = usePaged(versions, VERSIONS_PER_PAGE, 'versions');
  const [newest] = versions;
  return (
    <section aria-label="Versions" className="space-y-1.5">
      <h3 className="font-medium">Versions</h3>
      <ul className="card divide-y overflow-hidden">
        {shown.map((version) => (
          <li key={version.objectId}>
            <Link
              href={hrefOf(objectRow(containerId, version), container)}
              aria-current={version.objectId === shownId ? 'page' : undefined}
              className="flex flex-wrap items-center gap-x-2 px-3 py-1.5 -outline-offset-2 hover:bg-canvas aria-[current]:bg-hover"
            >
              <span className="flex-1">
                {version.timestamp === undefined ? 'No date' : formatDate(version.timestamp)}
              </span>
              {version === newest && <Badge tone="ok">Newest</Badge>}
              <span className="w-full text-xs text-muted">
                {formatSize(version.size)}
                {version.owner !== newest?.owner && `, by another account: ${shortId(version.owner)}`}
              </span>
            </Link>
          </li>
        ))}
      </ul>
      {pager}
    </section>
  );
}
