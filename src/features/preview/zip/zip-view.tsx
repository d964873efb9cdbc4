import { useQuery } from '@tanstack/react-query';
import { ChevronRight } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { foldersTo, nameOf } from '../../../files/paths.ts';
import { ENCODINGS } from '../../../files/text/encodings.ts';
import { entriesIn, totalSize } from '../../../links/tree.ts';
import { readRange } from '../../../neofs/objects/read-range.ts';
import { useClientFor, useContainer } from '../../../shared/container/open-container.tsx';
import { QuietSelect } from '../../../ui/encoding-choice.tsx';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { factLine, formatCount, formatSize } from '../../../ui/format.ts';
import { usePaged } from '../../../ui/pager.tsx';
import { Frame, Pending } from '../frame.tsx';
import type { ViewProps } from '../use-bytes.ts';
import { EntryLine } from './entry-line.tsx';
import { DOS_WESTERN, entryPath, guessNameEncoding } from './entry-paths.ts';
import { listZip, type ZipSource } from './read-zip.ts';

const LINES_PER_PAGE = 200;
/** A zip can nest thousands of folders. */
const MAX_TRAIL = 8;
const NAME_ENCODINGS = new Map([
  [DOS_WESTERN, 'Western (DOS 437)'],
  ...[...ENCODINGS].filter(([encoding]) => !encoding.startsWith('utf-')),
]);

export default function ZipView(view: ViewProps): ReactNode {
  const { head, name } = view;
  const client = useClientFor()(head.containerId);
  const { data, error, refetch } = useQuery({
    queryKey: ['zip', ...useContainer().scope, head.objectId],
    staleTime: Infinity,
    gcTime: 0,
    async queryFn({ signal }) {
      const source: ZipSource = {
        size: Number(head.header.payloadLength),
        read: (offset, length) =>
          readRange(
            client,
            head,
            { offset: BigInt(offset), length: BigInt(length) },
            { signal, keepOpen: true },
          ),
      };
      const entries = await listZip(source, signal);
      return { entries, guessed: await guessNameEncoding(entries) };
    },
  });
  const [chosen, choose] = useState<string>();
  const [folder, setFolder] = useState('');
  const encoding = chosen ?? data?.guessed;
  const all = useMemo(
    () =>
      (data?.entries ?? []).map((entry) => ({
        entry,
        path: entryPath(entry, encoding),
        size: BigInt(entry.uncompressedSize),
      })),
    [data, encoding],
  );
  const lines = useMemo(() => {
    const { subfolders, files } = entriesIn(all, folder);
    return [...subfolders, ...files.filter(({ path }) => path !== folder)];
  }, [all, folder]);
  const summary = useMemo(
    () =>
      factLine(
        formatCount(all.filter(({ entry }) => !entry.directory).length, 'file'),
        formatSize(totalSize(all)),
      ),
    [all],
  );
  const [shown, pager] = usePaged(lines, LINES_PER_PAGE, 'files', folder);
  const trail = useRef<HTMLElement>(null);
  if (!data) return <Pending view={view} error={error} retry={() => void refetch()} />;

  function open(path: string): void {
    setFolder(path);
    // The line that had the focus goes with its folder.
    trail.current?.focus();
  }
  const tools = (
    <>
      <p className="mr-auto">{summary}</p>
      {encoding && (
        <QuietSelect
          label="Alphabet of the names"
          value={encoding}
          guessed={!chosen}
          options={NAME_ENCODINGS}
          onChange={(value) => {
            choose(value);
            setFolder('');
          }}
        />
      )}
      {pager}
    </>
  );
  return (
    <Frame view={view} doubt="only ranges of it are read" tools={tools} scrollKey={shown[0]}>
      <div className="mx-auto max-w-4xl">
        <nav
          ref={trail}
          tabIndex={-1}
          aria-label="Folder in the zip"
          className="flex flex-wrap items-center border-b px-1.5 py-2 outline-none"
        >
          {['', ...foldersTo(folder).slice(-MAX_TRAIL)].map((path) => (
            <span key={path} className="flex min-w-0 items-center">
              {path && <ChevronRight className="size-3.5! text-muted" />}
              <button
                type="button"
                aria-current={path === folder ? 'location' : undefined}
                onClick={() => open(path)}
                className="max-w-56 rounded px-1.5 leading-7 text-muted hover:bg-hover aria-[current]:font-semibold aria-[current]:text-ink"
              >
                <FileName name={nameOf(path) || name} />
              </button>
            </span>
          ))}
        </nav>
        {lines.length === 0 && <p className="py-10 text-center text-muted">There are no files here.</p>}
        <ul aria-label="Contents" className="divide-y">
          {shown.map((line, index) =>
            'files' in line ? (
              <li key={line.path}>
                <button
                  type="button"
                  onClick={() => open(line.path)}
                  className="flex h-11 w-full items-center gap-3 pr-12 pl-3 -outline-offset-2 hover:bg-hover sm:h-10"
                >
                  <FileIcon kind="folder" />
                  <FileName name={nameOf(line.path)} className="flex-1" />
                  <span className="text-muted tabular-nums">{formatSize(totalSize(line.files))}</span>
                </button>
              </li>
            ) : (
              !line.entry.directory && (
                <EntryLine key={`${index} ${line.path}`} name={nameOf(line.path)} entry={line.entry} />
              )
            ),
          )}
        </ul>
      </div>
    </Frame>
  );
}
