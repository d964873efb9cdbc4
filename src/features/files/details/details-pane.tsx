import { X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Link } from 'wouter';
import type { Row } from '../../../files/folder/row.ts';
import { useHeader } from '../../../shared/container/object-header.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { Thumbnail } from '../../../shared/container/thumbnail.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { IconButton } from '../../../ui/button.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { toggle } from '../preferences.ts';
import { hrefOf, labelOf } from '../row-display.ts';
import { FileFacts } from './file-facts.tsx';
import { VersionList } from './version-list.tsx';

/** Running down a list by keyboard, or a double click, reads no file. */
const SETTLE_MS = 250;
const WIDE = '(min-width: 64rem)';

function Details({ row }: { row: Row }): ReactNode {
  const container = useContainer();
  const [newest] = row.versions;
  const [settled, setSettled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(matchMedia(WIDE).matches), SETTLE_MS);
    return () => clearTimeout(timer);
  }, []);
  const { data: head, error } = useHeader(row.containerId, settled ? newest?.objectId : undefined);
  return (
    <>
      <div className="relative grid h-40 place-items-center overflow-hidden rounded-lg border bg-canvas">
        {settled && <Thumbnail {...newest} containerId={row.containerId} name={row.name} />}
      </div>
      <ErrorCard error={error} />
      {!head && !error && <Skeleton label="Loading the details" />}
      {head && <FileFacts head={head} />}
      {row.versions.length > 1 && <VersionList row={row} versions={row.versions} />}
      <Link href={hrefOf(row, container)} className="link block w-fit">
        All details
      </Link>
    </>
  );
}

/** It stays whatever is selected, so that a click never moves the rows or the tiles. */
export default function DetailsPane({ rows }: { rows: readonly Row[] }): ReactNode {
  const [only] = rows.length === 1 ? rows : [];
  return (
    <aside
      aria-label="Details"
      className="w-80 shrink-0 space-y-4 overflow-y-auto border-l p-4 pt-3 max-lg:hidden"
    >
      <div className="flex items-start gap-2">
        <h2 className="min-w-0 flex-1 pt-1 font-semibold wrap-anywhere">
          {only ? <VisibleText text={labelOf(only)} /> : 'Details'}
        </h2>
        <IconButton size="sm" label="Hide the details" icon={X} onClick={toggle('details')} />
      </div>
      {only?.versions[0] ? (
        <Details key={only.key} row={only} />
      ) : (
        <p className="text-muted">Select one file to see its details and versions.</p>
      )}
    </aside>
  );
}
