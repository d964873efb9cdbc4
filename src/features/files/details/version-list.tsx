import { Download, OctagonX, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type ListedObject, versionDate } from '../../../files/entries.ts';
import { objectRow, type Row } from '../../../files/folder/row.ts';
import { useClientFor, useContainer } from '../../../shared/container/open-container.tsx';
import { goTo } from '../../../shared/shell/location.ts';
import { downloadObject } from '../../../shared/transfers/transfers.ts';
import { useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { formatDate, formatSize, shortId } from '../../../ui/format.ts';
import { Menu } from '../../../ui/menu.tsx';
import type { MenuItem } from '../../../ui/menu-popup.tsx';
import { Badge } from '../../../ui/notice.tsx';
import { usePaged } from '../../../ui/pager.tsx';
import { hrefOf } from '../row-display.ts';

const VERSIONS_PER_PAGE = 10;

function dateOf(version: ListedObject): string {
  const date = versionDate(version);
  return date === undefined ? 'No date' : formatDate(date);
}

interface Props {
  row: Row;
  /** Newest first. */
  versions: readonly ListedObject[];
  /** The one whose page this is. */
  shownId?: string;
}

export function VersionList({ row: { containerId, name, path = '' }, versions, shownId }: Props): ReactNode {
  const container = useContainer();
  const client = useClientFor()(containerId);
  const changeFiles = useChangeFiles();
  const [shown, pager] = usePaged(versions, VERSIONS_PER_PAGE, 'versions');
  const [current] = versions;
  const pageOf = (version: ListedObject): string => hrefOf(objectRow(containerId, version), container);

  async function remove(objectId: string): Promise<void> {
    const outcome = await changeFiles(({ deleteChange }) =>
      deleteChange([{ containerId, kind: 'version', name, path, objectId }]),
    );
    const next = versions.find((each) => each.objectId !== objectId);
    if (outcome?.state === 'done' && next && location.pathname.endsWith(objectId)) goTo(pageOf(next));
  }

  async function restore(objectId: string): Promise<void> {
    const outcome = await changeFiles((changes) =>
      changes.restoreVersionChange(containerId, { path, objectId }),
    );
    const written = outcome?.record?.progress.get(0)?.stored?.objectId;
    if (current && written && shownId && location.pathname.endsWith(shownId))
      goTo(pageOf({ ...current, objectId: written }), { replace: true });
  }

  function actionsFor({ objectId }: ListedObject): MenuItem[] {
    return [
      {
        label: 'Download',
        icon: Download,
        onSelect: () => downloadObject({ client, containerId, objectId, name }),
      },
      ...(objectId === current?.objectId
        ? []
        : [{ label: 'Restore', icon: RotateCcw, onSelect: () => void restore(objectId) }]),
      { label: 'Delete for good', icon: OctagonX, danger: true, onSelect: () => void remove(objectId) },
    ];
  }

  return (
    <section aria-label="Versions" className="space-y-1.5">
      <h3 className="font-medium">Versions</h3>
      <ul className="card divide-y overflow-hidden">
        {shown.map((version) => (
          <li
            key={version.objectId}
            className="flex items-center pr-1 hover:bg-canvas has-[[aria-current]]:bg-hover"
          >
            <Link
              href={pageOf(version)}
              aria-current={version.objectId === shownId ? 'page' : undefined}
              className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 py-1.5 pr-1 pl-3 -outline-offset-2"
            >
              <span className="w-full">{dateOf(version)}</span>
              {version === current && <Badge tone="ok">Current</Badge>}
              <span className="text-xs leading-5 text-muted">
                {formatSize(version.size)}
                {version.owner !== current?.owner && `, by another account: ${shortId(version.owner)}`}
              </span>
            </Link>
            <Menu
              label={`Actions for version ${versions.length - versions.indexOf(version)}`}
              items={actionsFor(version)}
            />
          </li>
        ))}
      </ul>
      {pager}
    </section>
  );
}
