import { type ReactNode, useState } from 'react';
import * as v from 'valibot';
import { Link } from 'wouter';
import { storedPath } from '../../../files/paths.ts';
import { persistedStore } from '../../../lib/store.ts';
import type { LinkedFile } from '../../../links/content.ts';
import { totalSize } from '../../../links/tree.ts';
import { MAX_SENDER_NAME, type VisitFolder, visitsAmong } from '../../../links/visits.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { formatCount, formatNumber, formatSize } from '../../../ui/format.ts';
import { Badge } from '../../../ui/notice.tsx';
import { Disclosure } from '../../../ui/page.tsx';
import { ErrorLine } from '../../../ui/status-chip.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { useFilesNow } from './link-news.tsx';

const MAX_REMEMBERED = 30_000;
const MAX_NAMED_SENDERS = 3;

/** A guest sets a file's dates, so what is new is told by the starts of the IDs that the owner has seen. */
const seenUploads = persistedStore<string[]>('seen-uploads', 1, [], (stored) =>
  v.parse(v.array(v.string()), stored),
);
const markOf = ({ objectId }: LinkedFile): string => objectId.slice(0, 8);

/** A guest's words stand in quotes, so that they cannot pass for the page's. */
const Sender = ({ sender }: Pick<VisitFolder, 'sender'>): ReactNode =>
  sender ? (
    <q>
      <VisibleText text={[...sender].slice(0, MAX_SENDER_NAME).join('')} />
    </q>
  ) : (
    'Unnamed sender'
  );

/** The visits in an upload link's folder. Their files count as new until the list has been unfolded in this browser. */
export function WhatCameIn({ folder }: { folder: string }): ReactNode {
  const { href } = useContainer();
  const { data, error } = useFilesNow([{ path: folder }], { partial: true });
  const [seen] = useState(() => new Set(seenUploads.get()));
  if (error)
    return (
      <p className="text-xs text-muted">
        Its folder could not be read. <ErrorLine error={error} />
      </p>
    );
  if (!data) return null;
  const visits = visitsAmong(data.files)
    .map((visit) => ({ ...visit, unseen: visit.files.filter((file) => !seen.has(markOf(file))).length }))
    .sort((a, b) => Math.sign(b.unseen) - Math.sign(a.unseen));
  if (visits.length === 0) return <p className="text-xs text-muted">Nothing has come in.</p>;
  const files = visits.flatMap((visit) => visit.files);
  const fresh = visits.filter(({ unseen }) => unseen > 0);
  const senders = [...new Set(fresh.map(({ sender }) => sender))];
  const atLeast = data.count > data.files.length || data.mayLack ? 'at least ' : '';
  const markSeen = (): void =>
    seenUploads.update((marks) => [...new Set([...files.map(markOf), ...marks])].slice(0, MAX_REMEMBERED));
  return (
    <div className="space-y-1" onClick={({ target }) => (target as Element).closest('details') && markSeen()}>
      {fresh.length > 0 && (
        <p className="flex flex-wrap items-center gap-x-2 wrap-anywhere">
          <Badge tone="info">
            {formatCount(
              fresh.reduce((sum, { unseen }) => sum + unseen, 0),
              'new file',
            )}
          </Badge>
          <span className="min-w-0">
            From:{' '}
            {senders.slice(0, MAX_NAMED_SENDERS).map((sender, index) => (
              <span key={sender}>
                {index > 0 && ', '}
                <Sender sender={sender} />
              </span>
            ))}
            {senders.length > MAX_NAMED_SENDERS && ', …'}
          </span>
        </p>
      )}
      <Disclosure
        summary={`In its folder: ${atLeast}${formatCount(files.length, 'file')} from ${formatCount(visits.length, 'visit')}`}
      >
        <ul className="max-h-64 overflow-y-auto">
          {visits.map(({ path, files, sender, time, unseen }) => (
            <li key={path}>
              <Link
                href={href('', { path: storedPath(folder + path) })}
                className="flex min-h-8 flex-wrap items-center gap-x-2 rounded-md px-2 py-1 -outline-offset-2 hover:bg-hover"
              >
                <FileIcon kind="folder" />
                <span className="min-w-0 flex-1 basis-28 truncate">
                  <Sender sender={sender} />
                </span>
                {unseen > 0 && <Badge tone="info">{formatNumber(unseen)} new</Badge>}
                <span className="text-xs text-muted">
                  {formatCount(files.length, 'file')}, {formatSize(totalSize(files))} · {time}
                </span>
              </Link>
            </li>
          ))}
        </ul>
      </Disclosure>
    </div>
  );
}
