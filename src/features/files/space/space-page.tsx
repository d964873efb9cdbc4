import { useQuery } from '@tanstack/react-query';
import { HardDrive, History } from 'lucide-react';
import { type ReactNode, useEffect, useSyncExternalStore } from 'react';
import { Link } from 'wouter';
import { bytesOf, type Space, type SpaceReport, type SpaceUser } from '../../../files/index/space.ts';
import { type FileKind, kindOf } from '../../../files/kinds.ts';
import type { KeptObject } from '../../../files/listing/kept.ts';
import { folderFrom, isFolderPath } from '../../../files/paths.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { folderQuery } from '../../../shared/container/row-place.ts';
import { indexOf } from '../../../shared/index/indexes.ts';
import { useQueryParams } from '../../../shared/shell/location.ts';
import { useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { Button } from '../../../ui/button.tsx';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { formatCount, formatSize } from '../../../ui/format.ts';
import { EmptyState } from '../../../ui/notice.tsx';
import { Page, Section } from '../../../ui/page.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { Breadcrumb } from '../breadcrumb.tsx';
import { IndexProgress } from '../list/index-progress.tsx';
import { OutOfReach } from '../out-of-reach.tsx';
import { useKeptForLinks } from '../use-kept-for-links.ts';
import { type Share, SpaceBar, SpaceChart } from './space-bar.tsx';

const KIND_GROUPS: [label: string, look: string, kinds: FileKind[]][] = [
  ['Images', 'bg-violet', ['image']],
  ['Video', 'bg-danger', ['video']],
  ['Audio', 'bg-warn', ['audio']],
  [
    'Documents',
    'bg-info',
    ['pdf', 'document', 'spreadsheet', 'slides', 'markdown', 'json', 'csv', 'html', 'text'],
  ],
  ['Archives', 'bg-muted', ['archive']],
  ['Other', 'bg-edge', ['other']],
];

interface HeldSpace extends Space {
  linked: number;
}

/** Counts what is kept for links at a path, or below a folder, apart from the trash and the older versions. */
function withKept(space: Space, path: string, kept: readonly KeptObject[]): HeldSpace {
  const held = { ...space, linked: 0 };
  const isFolder = path === '' || isFolderPath(path);
  for (const { size, as } of kept.filter((each) =>
    isFolder ? each.path.startsWith(path) : each.path === path,
  )) {
    const bytes = Math.min(Number(size), held[as]);
    held[as] -= bytes;
    held.linked += bytes;
  }
  return held;
}

const sharesOf = ({ current, older, trashed, linked }: HeldSpace, trash: ReactNode = 'Trash'): Share[] => [
  { label: 'Files', bytes: current, look: 'bg-accent' },
  { label: 'Older versions', bytes: older, look: 'bg-accent/40' },
  { label: trash, bytes: trashed, look: 'bg-edge' },
  ...(linked > 0 ? [{ label: 'Kept for links', bytes: linked, look: 'bg-info' }] : []),
];

function UserLine({ user, scale }: { user: SpaceUser & HeldSpace; scale: number }): ReactNode {
  const { href } = useContainer();
  const { name, path, files, objectId, older, trashed, linked } = user;
  const isFolder = files !== undefined;
  const withoutFile = trashed === 0 && linked > 0 ? '/links' : href('/trash');
  const notes = [
    isFolder && formatCount(files, 'file'),
    older > 0 && `${formatSize(older)} in older versions`,
    trashed > 0 && `${formatSize(trashed)} in the trash`,
    linked > 0 && `${formatSize(linked)} kept for links`,
  ];
  return (
    <li>
      <Link
        href={isFolder ? href('/space', folderQuery(path)) : objectId ? href(`/o/${objectId}`) : withoutFile}
        className="block space-y-1.5 px-3 py-2 -outline-offset-2 hover:bg-canvas"
      >
        <span className="flex flex-wrap items-center gap-x-2">
          <FileIcon kind={isFolder ? 'folder' : kindOf(name, user.contentType)} />
          <FileName name={name || '(no name)'} className="max-sm:flex-1" />
          <span className="truncate text-xs text-muted max-sm:order-last max-sm:w-full sm:flex-1">
            {notes.filter(Boolean).join(' · ')}
          </span>
          <span className="tabular-nums">{formatSize(bytesOf(user) + linked)}</span>
        </span>
        <SpaceBar shares={sharesOf(user)} scale={scale} className="h-1.5" />
      </Link>
    </li>
  );
}

function Report({
  folder,
  report: { total, largest, others, kinds },
}: {
  folder: string;
  report: SpaceReport;
}): ReactNode {
  const { href, containerId } = useContainer();
  const changeFiles = useChangeFiles();
  const kept = [...(useKeptForLinks()?.values() ?? [])];
  const held = withKept(total, folder, kept);
  const byKind = KIND_GROUPS.map(([label, look, members]) => ({
    label,
    look,
    bytes: kinds.reduce((sum, [kind, bytes]) => sum + (members.includes(kind) ? bytes : 0), 0),
  })).filter(({ bytes }) => bytes > 0);
  const trash = (
    <Link href={href('/trash')} className="link">
      Trash
    </Link>
  );
  return (
    <>
      <Section
        title={`${formatSize(bytesOf(total))} in ${formatCount(total.files, 'file')}`}
        description="Older versions and the trash are stored, and paid for, until they are deleted for good."
        actions={
          <Link href={href('', folderQuery(folder))} className="link">
            Show the files
          </Link>
        }
      >
        <SpaceChart label="Space" shares={sharesOf(held, trash)} />
        {held.linked > 0 && (
          <p className="text-muted">
            A shared file that you move stays stored for its link, until that ends or you withdraw it under{' '}
            <Link href="/links" className="link">
              Links
            </Link>
            .
          </p>
        )}
        {held.older > 0 && (
          <Button
            icon={History}
            onClick={() =>
              void changeFiles((changes) => changes.dropOlderVersionsChange(containerId, folder))
            }
          >
            {folder ? 'Delete all older versions in this folder' : 'Delete all older versions'}
          </Button>
        )}
      </Section>
      {byKind.length > 0 && (
        <Section title="Files by kind">
          <SpaceChart label="Kinds" shares={byKind.sort((a, b) => b.bytes - a.bytes)} />
        </Section>
      )}
      <Section title="Largest first">
        <ul className="card divide-y overflow-hidden">
          {largest.map((user) => (
            <UserLine
              key={user.objectId ?? user.path}
              user={{ ...user, ...withKept(user, user.path, user.name ? kept : []) }}
              scale={bytesOf(largest[0] ?? user)}
            />
          ))}
          {others > 0 && <li className="px-3 py-2 text-muted">And {formatCount(others, 'smaller one')}</li>}
        </ul>
      </Section>
    </>
  );
}

export default function SpacePage(): ReactNode {
  const folder = folderFrom(useQueryParams().get('path') ?? '');
  const { client, containerId, scope } = useContainer();
  const index = indexOf(client, containerId);
  const status = useSyncExternalStore(index.watch, index.status.get);
  const { state, objects, incomplete, revision } = status;
  useEffect(() => index.want({}), [index]);
  const { data: report } = useQuery({
    queryKey: ['space', ...scope, revision, folder],
    queryFn: () => index.call('space', folder),
    enabled: state === 'read' || objects > 0,
    gcTime: 0,
    placeholderData: (previous, query) =>
      query?.queryKey.at(-1) === folder && revision > 0 ? previous : undefined,
  });
  const empty = report && bytesOf(report.total) === 0;
  return (
    <>
      <IndexProgress
        indexes={[index]}
        statuses={[status]}
        unread={['On this network, adding up the space reads every file’s header.', 'Add it up']}
      />
      <Page>
        {folder && <Breadcrumb folder={folder} page="/space" current />}
        {report && !empty && <Report folder={folder} report={report} />}
        {state === 'reading' && (!report || empty) && <Skeleton lines={5} className="max-w-xl" />}
        {state === 'read' && empty && incomplete && <OutOfReach />}
        {state === 'read' && empty && !incomplete && (
          <EmptyState icon={HardDrive} title="Nothing takes space here">
            Once there are files, this shows the largest, and how much their older versions and the trash
            hold.
          </EmptyState>
        )}
      </Page>
    </>
  );
}
