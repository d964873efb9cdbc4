import { useQuery } from '@tanstack/react-query';
import { ChevronRight } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useParams } from 'wouter';
import { listedHeader, objectsOf } from '../../../files/entries.ts';
import { headerRow, specialKind } from '../../../files/folder/row.ts';
import { fileRulesOf, historiesOf, historyWith, includesId } from '../../../files/history.ts';
import { findFile } from '../../../files/listing/list.ts';
import { parentOf } from '../../../files/paths.ts';
import { VerificationError } from '../../../neofs/errors.ts';
import { parseId } from '../../../neofs/messages/ids.ts';
import type { VerifiedHeader } from '../../../neofs/objects/verify.ts';
import { useHeader } from '../../../shared/container/object-header.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { folderQuery } from '../../../shared/container/row-place.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { goTo } from '../../../shared/shell/location.ts';
import { useOverlay } from '../../../shared/shell/overlay.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { Slot } from '../../../shared/views/slots.tsx';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Page, useTitle } from '../../../ui/page.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { visibleText, VisibleText } from '../../../ui/visible-text.tsx';
import { CommandButtons } from '../actions/command-buttons.tsx';
import { useCommands } from '../actions/commands.tsx';
import { Breadcrumb } from '../breadcrumb.tsx';
import { FileFacts } from '../details/file-facts.tsx';
import { VersionList } from '../details/version-list.tsx';
import { RowMarks } from '../list/row-marks.tsx';
import { viewFile } from '../list/view-file.tsx';
import { preferences } from '../preferences.ts';
import { iconKindOf, labelOf } from '../row-display.ts';
import { useCommandKeys } from '../shortcuts.ts';
import { HeaderSection } from './header-section.tsx';
import { ObjectViewer } from './object-viewer.tsx';

const PROMINENT_HERE = ['Open', 'Edit'];

function Summary({ head }: { head: VerifiedHeader }): ReactNode {
  const { client, containerId, info, scope, href } = useContainer();
  const changeFiles = useChangeFiles();
  const { objectId } = head;
  const row = useMemo(() => headerRow(head), [head]);
  const folder = parentOf(row.path ?? '');
  const isViewing = useOverlay('view') !== undefined;
  const { commands, dialog } = useCommands([row], {
    onChanged: () => goTo(href('', folderQuery(folder))),
    onView: viewFile,
    onEdited: (saved) => location.pathname.endsWith(objectId) && goTo(href(`/o/${saved}`), { replace: true }),
  });
  // Someone who may read a file but not list its neighbours simply sees no versions.
  const path = row.path ?? '';
  const { data: stored } = useQuery({
    queryKey: [...scope, 'versions', path],
    queryFn: async ({ signal }) =>
      (await findFile(client, containerId, path, { signal, deleted: true })) ?? null,
    enabled: row.path !== undefined,
  });
  const history = historyWith(
    stored ? historiesOf(path, objectsOf(stored), fileRulesOf(info)) : [],
    objectId,
  );
  const isTrashed = history !== undefined && !includesId(history.live, objectId);
  const versions = isTrashed ? [] : (history?.live ?? []);
  const isOlder = versions.length > 1 && versions[0]?.objectId !== objectId;
  const restore = (): void =>
    void changeFiles(({ restoreChange, restoreVersionChange }) =>
      isTrashed
        ? restoreChange(containerId, [{ path, objectId }])
        : restoreVersionChange(containerId, { path, objectId }),
    );
  const offered = commands
    .filter(({ key, label }) => label !== 'Details' && (key !== 'Delete' || !(isTrashed || isOlder)))
    .map((command) => (PROMINENT_HERE.includes(command.label) ? { ...command, prominent: true } : command));
  useCommandKeys(offered);
  useTitle(visibleText(labelOf(row)));
  return (
    <div className="space-y-3">
      <Breadcrumb folder={folder} />
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="flex min-w-0 flex-1 basis-40 items-center gap-2 text-lg font-semibold tracking-tight wrap-anywhere">
          <FileIcon kind={iconKindOf(row)} className="size-5!" />
          <VisibleText text={labelOf(row)} />
          <RowMarks row={row} />
        </h2>
        <div className="flex flex-wrap gap-1.5">
          <CommandButtons commands={offered} />
        </div>
      </div>
      {(isTrashed || isOlder) && (
        <Notice tone={isTrashed ? 'warn' : undefined} action={{ label: 'Restore', onClick: restore }}>
          {isTrashed
            ? 'This file is in the trash. It is still stored and paid for, and links to its ID still open it.'
            : 'A newer version is stored under this name.'}
        </Notice>
      )}
      <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_17rem]">
        <div className="min-w-0">
          {!isViewing && (
            <Slot name="object.preview" containerId={containerId} objectId={objectId} technical />
          )}
        </div>
        <div className="space-y-4">
          <FileFacts head={head} />
          {versions.length > 1 && <VersionList row={row} versions={versions} shownId={objectId} />}
        </div>
      </div>
      {isViewing && <ObjectViewer folder={folder} />}
      {dialog}
    </div>
  );
}

/** For a file these are folded away, and not even asked for. A part, link, lock or tombstone has nothing else. */
function Technical({ head }: { head: VerifiedHeader }): ReactNode {
  const { header: unfolded = false } = useStore(preferences);
  const isFile = !specialKind(listedHeader(head));
  return (
    <>
      {isFile && (
        <button
          type="button"
          aria-expanded={unfolded}
          onClick={() => preferences.update((all) => ({ ...all, header: !unfolded }))}
          className="flex min-h-8 items-center gap-1.5 rounded-md font-medium text-muted hover:text-ink"
        >
          <ChevronRight className={unfolded ? 'rotate-90' : undefined} />
          Header and checks
        </button>
      )}
      {(unfolded || !isFile) && (
        <>
          <HeaderSection head={head} />
          <Slot name="object.section" containerId={head.containerId} objectId={head.objectId} />
        </>
      )}
    </>
  );
}

export default function ObjectPage(): ReactNode {
  const { containerId } = useContainer();
  const objectId = parseId(useParams().object ?? '', 'object ID');
  const { data: head, error, refetch } = useHeader(containerId, objectId);
  return (
    <Page key={objectId}>
      <ErrorCard error={error} onRetry={() => void refetch()} />
      {!head && !error && <Skeleton lines={5} className="max-w-xl" />}
      {/* It stays through an error: deleting the file causes one, and must still lead back to the folder. */}
      {head && (
        <div hidden={error !== null}>
          <Summary head={head} />
        </div>
      )}
      {head && !error && <Technical head={head} />}
      {error instanceof VerificationError && (
        <Slot name="object.section" containerId={containerId} objectId={objectId} />
      )}
    </Page>
  );
}
