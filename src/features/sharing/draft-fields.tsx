import type { ReactNode } from 'react';
import type { Gathered, Source } from '../../links/gather.ts';
import { totalSize } from '../../links/tree.ts';
import { MAX_SHARED_FILES } from '../../neofs/acl/share.ts';
import { Choices, Field, Input } from '../../ui/field.tsx';
import { formatCount, formatNumber, formatSize } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Spinner } from '../../ui/progress.tsx';
import { type Draft, onlyFolder } from './draft.ts';
import type { LinkForm } from './make-link.ts';

export interface DraftProps {
  draft: Draft;
  onChange: (changes: Partial<Draft>) => void;
}

export function KindChoice({
  draft,
  onChange,
  sources,
  tooMany,
}: DraftProps & { sources: readonly Source[]; tooMany: boolean }): ReactNode {
  const folder = onlyFolder(sources);
  const options = [
    (folder === '' || tooMany) && {
      value: 'container' as const,
      label: 'Read everything',
      hint: 'They see every file in the container, with older versions, the trash and what is added later.',
    },
    {
      value: 'files' as const,
      label: folder === undefined ? 'Read these files' : 'Read the files that are in it now',
      hint: 'They see nothing else, and nothing that is added later.',
    },
    folder !== undefined && {
      value: 'upload' as const,
      label: 'Upload',
      hint: 'They can only add files. You pay for storing them.',
    },
  ].filter((option) => option !== false);
  return (
    options.length > 1 && (
      <Choices<Draft['kind']>
        label="What may they do?"
        value={draft.kind}
        onChange={(kind) => onChange({ kind })}
        options={options}
      />
    )
  );
}

/** How many files a link would name, against the limit. `soFar` is shown while they are counted. */
export function FileCount({ gathered, soFar }: { gathered?: Gathered; soFar: number }): ReactNode {
  if (!gathered) return <Spinner label={`Counting the files… ${soFar > 0 ? formatNumber(soFar) : ''}`} />;
  const { count, files } = gathered;
  if (count === 0) return <Notice tone="warn">There are no files in it to share.</Notice>;
  if (count > MAX_SHARED_FILES)
    return (
      <Notice
        tone="warn"
        title={`These are ${formatCount(count, 'file')}, and a link holds up to ${MAX_SHARED_FILES}`}
      >
        Share the subfolders one by one, or choose “Read everything”. To share just these in one link, copy
        them to a container of their own, or store them as a zip.
      </Notice>
    );
  return (
    <p className="text-muted">
      They can view and download {formatCount(count, 'file')}, {formatSize(totalSize(files))}.
      {count > 1 && ` A link holds up to ${MAX_SHARED_FILES} files.`}
    </p>
  );
}

export function UploadFields({ draft, onChange, form }: DraftProps & { form: LinkForm }): ReactNode {
  return (
    <>
      <div className="grid gap-x-2 gap-y-3 sm:grid-cols-[1fr_9rem]">
        <Field label="Title" className={form === 'plain' ? 'sm:col-span-2' : undefined}>
          <Input
            maxLength={100}
            placeholder="Photos of the trip"
            value={draft.title}
            onValue={(title) => onChange({ title })}
          />
        </Field>
        {form !== 'plain' && (
          <Field label="Largest file">
            <Input placeholder="No limit" value={draft.limit} onValue={(limit) => onChange({ limit })} />
          </Field>
        )}
      </div>
      <Field
        label="Into the folder"
        hint="Each sender gets a folder in it. This is not enforced: with another program, they can add files anywhere in the container."
      >
        <Input value={draft.folder} onValue={(folder) => onChange({ folder })} />
      </Field>
    </>
  );
}
