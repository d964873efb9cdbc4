import { useQuery } from '@tanstack/react-query';
import { CornerLeftUp, Folder } from 'lucide-react';
import type { ReactNode } from 'react';
import { listFolder } from '../../../files/listing/list.ts';
import { folderFrom, nameOf, parentOf, storedPath } from '../../../files/paths.ts';
import { useListed, useMyContainers, usePins } from '../../../shared/container/container-lists.ts';
import { containerName, useClientFor, useContainer } from '../../../shared/container/open-container.tsx';
import { Field, Input, Select } from '../../../ui/field.tsx';
import type { Icon } from '../../../ui/tone.ts';
import { VisibleText, visibleText } from '../../../ui/visible-text.tsx';

const OFFERED_FOLDERS = 200;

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
  const folder = folderFrom(path.trim());
  const { data } = useQuery({
    queryKey: [...open.scope, 'subfolders', containerId, folder],
    queryFn: ({ signal }) =>
      listFolder(client, { containerId, folder, namedBy: 'FilePath', count: OFFERED_FOLDERS }, { signal }),
  });
  const step = (to: string, Glyph: Icon, label: string): ReactNode => (
    <button
      key={to}
      type="button"
      className="flex h-8 w-full items-center gap-2 px-3 text-left -outline-offset-2 hover:bg-hover"
      onClick={() => onChange({ containerId, path: storedPath(to) })}
    >
      <Glyph className="text-accent" />
      <span className="truncate">
        <VisibleText text={label} />
      </span>
    </button>
  );
  const subfolders = data?.entries.filter(({ kind }) => kind === 'folder') ?? [];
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
            data-autofocus
            value={path}
            onChange={({ target }) => onChange({ containerId, path: target.value })}
          />
        </Field>
      </div>
      <div role="group" aria-label="Folders" className="card h-40 overflow-y-auto">
        {folder && step(parentOf(folder), CornerLeftUp, 'Up one folder')}
        {subfolders.map((entry) => step(entry.path, Folder, nameOf(entry.path) || '(no name)'))}
        {data && subfolders.length === 0 && <p className="px-3 leading-8 text-muted">No folders in here.</p>}
      </div>
    </>
  );
}
