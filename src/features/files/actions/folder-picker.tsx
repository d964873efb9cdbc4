import { useInfiniteQuery } from '@tanstack/react-query';
import { CornerLeftUp, Folder } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { type FolderPage, listFolder } from '../../../files/listing/list.ts';
import { folderFrom, nameOf, parentOf, storedPath } from '../../../files/paths.ts';
import { fold } from '../../../files/query/words.ts';
import { useListed, useMyContainers, usePins } from '../../../shared/container/container-lists.ts';
import { containerName, useClientFor, useContainer } from '../../../shared/container/open-container.tsx';
import { Field, Input, Select } from '../../../ui/field.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { ignoreSecondClick, lastInput } from '../../../ui/pointer.ts';
import type { Icon } from '../../../ui/tone.ts';
import { visibleText } from '../../../ui/visible-text.tsx';

const OFFERED_FOLDERS = 200;
const MAX_PAGES = 20;

export interface Destination {
  containerId: string;
  /** As typed. */
  path: string;
}

export function FolderPicker({
  value,
  onChange,
}: {
  value: Destination;
  onChange: (value: Destination) => void;
}): ReactNode {
  const open = useContainer();
  const { containerId, path } = value;
  const client = useClientFor()(containerId);
  const known = [
    { id: open.containerId, name: containerName(open.info) },
    ...useMyContainers().containers,
    ...useListed(usePins().ids),
  ];
  // What follows the last slash is still being typed, and narrows the list.
  const typed = path.trim();
  const begun = typed.slice(typed.lastIndexOf('/') + 1);
  const folder = folderFrom(typed.slice(0, typed.length - begun.length));
  const field = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLDivElement>(null);
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops = [field.current, ...(list.current?.querySelectorAll('button') ?? [])];
    stops[stops.indexOf(event.target as HTMLInputElement) + step]?.focus();
  }
  // Subfolders lie anywhere among a folder's files, so its pages are read on.
  const { data, hasNextPage, isFetching, error, fetchNextPage } = useInfiniteQuery({
    queryKey: [...open.scope, 'subfolders', containerId, folder],
    initialPageParam: undefined as FolderPage['next'],
    queryFn: ({ pageParam: after, signal }) =>
      listFolder(client, { containerId, folder, namedBy: 'FilePath', after }, { signal }),
    getNextPageParam: ({ next }) => next,
  });
  const pages = data?.pages ?? [];
  const readsOn = hasNextPage && !isFetching && !error && pages.length < MAX_PAGES;
  useEffect(() => {
    if (readsOn) void fetchNextPage();
  }, [readsOn, fetchNextPage, pages.length]);
  const step = (to: string, Glyph: Icon, label: string): ReactNode => (
    <button
      key={to}
      type="button"
      className="flex h-8 w-full items-center gap-2 px-3 text-left -outline-offset-2 hover:bg-hover pointer-coarse:h-11"
      onKeyDown={onKeyDown}
      onClick={() => {
        ignoreSecondClick();
        onChange({ containerId, path: storedPath(to) });
        if (lastInput() !== 'touch') field.current?.focus();
      }}
    >
      <Glyph className="text-accent" />
      <FileName name={label} />
    </button>
  );
  const matches = pages
    .flatMap(({ entries }) => entries)
    .filter((entry) => entry.kind === 'folder' && fold(nameOf(entry.path)).includes(fold(begun)));
  const subfolders = matches.slice(0, OFFERED_FOLDERS);
  function remark(): string | undefined {
    if (isFetching || readsOn) return 'Looking for folders…';
    if (error || hasNextPage || matches.length > subfolders.length)
      return 'There may be more. Type the name of yours.';
    if (matches.length === 0) return begun ? 'This will be a new folder.' : 'No folders in here.';
    return undefined;
  }
  return (
    <>
      <div className="grid gap-x-2 gap-y-3 sm:grid-cols-[11rem_1fr]">
        <Field label="Container">
          <Select
            value={containerId}
            onChange={({ target }) => onChange({ containerId: target.value, path: '/' })}
          >
            {[...new Map(known.map(({ id, name }) => [id, name]))].map(([id, name]) => (
              <option key={id} value={id}>
                {visibleText(name)}
              </option>
            ))}
          </Select>
        </Field>
        <Field label="Folder" hint="Pick one below, or type a new one">
          <Input
            ref={field}
            data-autofocus={lastInput() === 'touch' ? undefined : true}
            onFocus={({ target }) => target.setSelectionRange(path.length, path.length)}
            onKeyDown={onKeyDown}
            value={path}
            onChange={({ target }) => onChange({ containerId, path: target.value })}
          />
        </Field>
      </div>
      <div ref={list} role="group" aria-label="Folders" className="card h-56 overflow-y-auto">
        {folder && !begun && step(parentOf(folder), CornerLeftUp, 'Up one folder')}
        {subfolders.map((entry) => step(entry.path, Folder, nameOf(entry.path) || '(no name)'))}
        <p className="px-3 leading-8 text-muted empty:hidden">{remark()}</p>
      </div>
    </>
  );
}
