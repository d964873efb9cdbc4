import { Maximize2, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Row } from '../../../files/folder/row.ts';
import { useHeader } from '../../../shared/container/object-header.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Slot } from '../../../shared/views/slots.tsx';
import { IconButton, LinkButton } from '../../../ui/button.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { preferences } from '../preferences.ts';
import { hrefOf, labelOf } from '../row-display.ts';
import { FileFacts } from './file-facts.tsx';
import { VersionList } from './version-list.tsx';

/** Running down a list by keyboard, or a double click, reads no file. */
const SETTLE_MS = 250;
const WIDE = '(min-width: 64rem)';

export default function DetailsPane({ row }: { row: Row }): ReactNode {
  const container = useContainer();
  const [settled, setSettled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(matchMedia(WIDE).matches), SETTLE_MS);
    return () => clearTimeout(timer);
  }, []);
  const { data: head, error } = useHeader(row.containerId, settled ? row.versions[0]?.objectId : undefined);
  return (
    <aside
      aria-label="Details"
      className="w-80 shrink-0 space-y-4 overflow-y-auto border-l p-4 pt-3 max-lg:hidden"
    >
      <div className="flex items-start gap-2">
        <h2 className="min-w-0 flex-1 pt-1 font-semibold wrap-anywhere">
          <VisibleText text={labelOf(row)} />
        </h2>
        <IconButton
          size="sm"
          label="Hide the details"
          icon={X}
          onClick={() => preferences.update((all) => ({ ...all, details: false }))}
        />
      </div>
      <ErrorCard error={error} />
      {!head && !error && <Skeleton label="Loading the details" />}
      {head && (
        <>
          <Slot name="object.preview" containerId={head.containerId} objectId={head.objectId} compact />
          <FileFacts head={head} />
        </>
      )}
      {row.versions.length > 1 && <VersionList row={row} versions={row.versions} />}
      <LinkButton href={hrefOf(row, container)} icon={Maximize2}>
        Open
      </LinkButton>
    </aside>
  );
}
